package org.dwellpoint.output.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.Connector;
import org.dwellpoint.io.Locations;
import org.jspecify.annotations.Nullable;

/** An output folder on a Hadoop file system. Every name here is a path relative to that folder. */
public final class OutputStore {
  /** What the file system can promise. */
  public enum Kind {
    LOCAL,
    HDFS,
    OTHER
  }

  /** A file or folder as it was when looked at. */
  public record Entry(String path, boolean folder, long length, long modified)
      implements Serializable {
    public String name() {
      return path.substring(path.lastIndexOf('/') + 1);
    }
  }

  private static final int BUFFER_BYTES = 1 << 16;

  private final FileSystem fs;
  private final Path root;
  private final Kind kind;
  private @Nullable FileContext context;

  private OutputStore(FileSystem fs, Path root) throws IOException {
    this.fs = fs;
    // This names the server in hdfs:///out, for tasks that have another default.
    this.root = root.makeQualified(fs.getUri(), root);
    if (fs.hasPathCapability(this.root, LocalDisk.POSIX)) {
      kind = Kind.LOCAL;
    } else {
      kind = "hdfs".equals(fs.getUri().getScheme()) ? Kind.HDFS : Kind.OTHER;
    }
  }

  /** Finds a folder. Nothing in its name is an escape or a wildcard. */
  public static OutputStore at(String output, Configuration conf) {
    try {
      // Parsing it again drops the slash that ends the URI of a local folder.
      Path root = new Path(Locations.hadoop(output).toString());
      boolean local = "file".equalsIgnoreCase(root.toUri().getScheme());
      return new OutputStore(local ? new LocalDisk() : Connector.fileSystem(root, conf), root);
    } catch (DwellException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw DwellException.of(
          DwellException.Kind.CONFIGURATION,
          "The output " + output + " cannot be opened: " + OutputFailures.cause(e) + ".",
          "Give a folder, or a URI of a file system whose Hadoop connector is on the class path.",
          e);
    }
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the folder in a form that means the same on every machine. */
  public String location() {
    return root.toString();
  }

  /** Returns a name as a user would write it. The empty name is the output folder. */
  public String display(String name) {
    return kind == Kind.LOCAL ? path(name).toUri().getPath() : path(name).toString();
  }

  public Path path(String name) {
    return name.isEmpty() ? root : new Path(root, new Path(null, null, name));
  }

  public @Nullable Entry find(String name) throws IOException {
    try {
      return entry(name, fs.getFileStatus(path(name)));
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  public boolean exists(String name) throws IOException {
    return find(name) != null;
  }

  /** Returns what a folder holds, by name; nothing if there is no such folder. */
  public List<Entry> list(String folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try {
      for (FileStatus status : fs.listStatus(path(folder))) {
        entries.add(entry(folder + "/" + status.getPath().getName(), status));
      }
    } catch (FileNotFoundException e) {
      return List.of();
    }
    entries.sort(Comparator.comparing(Entry::path));
    return entries;
  }

  public FSDataInputStream open(String name) throws IOException {
    return fs.open(path(name), BUFFER_BYTES);
  }

  /** Creates a file in a folder that exists, so that a late task cannot revive a cleared folder. */
  public FSDataOutputStream create(String name, boolean overwrite) throws IOException {
    Path path = path(name);
    return switch (kind) {
      case LOCAL -> fs.createNonRecursive(path, overwrite, BUFFER_BYTES, (short) 1, 0, null);
      case HDFS ->
          fs.createNonRecursive(
              path,
              overwrite,
              BUFFER_BYTES,
              fs.getDefaultReplication(path),
              fs.getDefaultBlockSize(path),
              null);
      case OTHER -> fs.create(path, overwrite);
    };
  }

  /** Forces a file to disk. Object stores have no such call: closing is what stores the object. */
  void sync(FSDataOutputStream out) throws IOException {
    if (kind != Kind.OTHER) {
      out.hsync();
    }
  }

  public void makeFolder(String name) throws IOException {
    if (!fs.mkdirs(path(name))) {
      throw new IOException("the folder " + display(name) + " could not be made");
    }
  }

  /** Renames a file or folder to a name that is free. */
  public void move(String from, String to) throws IOException {
    if (!fs.rename(path(from), path(to))) {
      throw new IOException(display(from) + " could not be renamed to " + display(to));
    }
  }

  /**
   * Renames a file over another in one step. Not for {@link Kind#OTHER}, which has no such step.
   */
  public void replace(String from, String to) throws IOException {
    if (kind == Kind.LOCAL) {
      move(from, to);
      return;
    }
    if (context == null) {
      context = FileContext.getFileContext(fs.getUri(), fs.getConf());
    }
    context.rename(path(from), path(to), Options.Rename.OVERWRITE);
  }

  /** Deletes a file. Nothing in this package deletes recursively. */
  public void delete(String name) throws IOException {
    if (!fs.delete(path(name), false) && exists(name)) {
      throw new IOException(display(name) + " could not be deleted");
    }
  }

  public void deleteIfEmpty(String folder) throws IOException {
    if (list(folder).isEmpty()) {
      delete(folder);
    }
  }

  private static Entry entry(String name, FileStatus status) {
    return new Entry(name, status.isDirectory(), status.getLen(), status.getModificationTime());
  }
}
