package org.dwellpoint.output.commit;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A real HDFS for tests: one name node and one data node in this JVM, on loopback. */
public final class MiniHdfs implements AutoCloseable {
  private final MiniDFSCluster cluster;

  private MiniHdfs(MiniDFSCluster cluster) {
    this.cluster = cluster;
  }

  /** Starts a cluster that keeps its data in the given folder, and waits until it is ready. */
  public static MiniHdfs start(Path folder) throws IOException {
    Configuration conf = new Configuration();
    conf.set("dfs.datanode.hostname", "127.0.0.1");
    conf.setInt("dfs.namenode.handler.count", 2);
    conf.setInt("dfs.datanode.handler.count", 2);
    // Otherwise a close may wait 400 ms for the data node's report of the last block.
    conf.setInt("dfs.namenode.file.close.num-committed-allowed", 1);
    MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(conf, folder.toFile()).numDataNodes(1).build();
    cluster.waitActive();
    return new MiniHdfs(cluster);
  }

  /** Returns the URI of an absolute path, which any default configuration can open. */
  public String uri(String path) {
    return "hdfs://127.0.0.1:" + cluster.getNameNodePort() + path;
  }

  /** Returns a client, which the cluster closes. */
  public FileSystem fileSystem() throws IOException {
    return cluster.getFileSystem();
  }

  /** Copies a local file or folder into the cluster, and returns its URI there. */
  public String put(Path local, String path) throws IOException {
    fileSystem()
        .copyFromLocalFile(
            new org.apache.hadoop.fs.Path(local.toUri()), new org.apache.hadoop.fs.Path(path));
    return uri(path);
  }

  /** Copies a file or folder out of the cluster to a new local path, for DuckDB to read. */
  public Path get(String path, Path local) throws IOException {
    fileSystem()
        .copyToLocalFile(
            false,
            new org.apache.hadoop.fs.Path(path),
            new org.apache.hadoop.fs.Path(local.toUri()),
            true);
    return local;
  }

  @Override
  public void close() {
    cluster.shutdown();
  }
}
