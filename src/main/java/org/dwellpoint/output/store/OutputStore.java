package org.dwellpoint.output.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.Connector;
import org.dwellpoint.io.Locations;
import org.dwellpoint.io.StoredBytes;
import org.jspecify.annotations.Nullable;

/** An output folder on a Hadoop file system. Every name here is a path relative to that folder. */
public final class OutputStore {
  /** How the file system can replace a file. */
  public enum Kind {
    /** By a rename. The operating system also has locks. */
    LOCAL,
    /** By a rename with overwrite. */
    HDFS,
    /** By one upload, which shows only once it is complete, as on S3. */
    OBJECTS,
    /** Not in one step, as far as we know. */
    OTHER
  }

  /**
   * A file or folder as it was when looked at.
   *
   * @param etag the tag that an object store gives each version of a file's content
   */
  public record Entry(
      String path, boolean folder, long length, long modified, @Nullable String etag)
      implements Serializable {
    public String name() {
      return path.substring(path.lastIndexOf('/') + 1);
    }
  }

  private static final int BUFFER_BYTES = 1 << 16;

  // Options of createFile since Hadoop 3.4.2, spelt out so that this also runs on earlier ones.
  private static final String IF_ABSENT = "fs.option.create.conditional.overwrite";
  private static final String IF_ETAG = "fs.option.create.conditional.overwrite.etag";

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
    } else if (fs.hasPathCapability(this.root, CommonPathCapabilities.ABORTABLE_STREAM)) {
      // Only a file that shows no sooner than it is closed can be aborted.
      kind = Kind.OBJECTS;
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
      throw OutputFailures.unopened(output, e);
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

  /** Opens a file. A failure to open or read it is a {@link DwellException}; see StoredBytes. */
  public StoredBytes open(Entry file) throws IOException {
    Path path = path(file.path());
    // Hadoop's stream for local files takes a refusal for absence, and throws Errors.
    return fs instanceof LocalDisk
        ? StoredBytes.open(LocalDisk.local(path), file.length())
        : StoredBytes.open(fs, path, file.length(), display(file.path()));
  }

  /**
   * Creates a file. Where the file system allows it, the folder must exist, so that a task that
   * outlives its run cannot revive the run's staging folder.
   */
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
      case OBJECTS, OTHER -> fs.create(path, overwrite);
    };
  }

  /**
   * Returns whether the connector can ask for {@link #createIfUnchanged}. The store may not obey.
   */
  public boolean offersConditionalWrites() throws IOException {
    return fs.hasPathCapability(root, IF_ABSENT) && fs.hasPathCapability(root, IF_ETAG);
  }

  /**
   * Starts an upload that the store refuses on closing, unless the name then still has the given
   * tag, or is still free if that is null.
   */
  public FSDataOutputStream createIfUnchanged(String name, @Nullable String etag)
      throws IOException {
    FSDataOutputStreamBuilder<?, ?> upload = fs.createFile(path(name));
    if (etag == null) {
      upload.must(IF_ABSENT, true);
    } else {
      upload.must(IF_ETAG, etag);
    }
    return upload.build();
  }

  /** Ends a file that is not complete. Closing an upload would store the part that was written. */
  public void abandon(FSDataOutputStream out) throws IOException {
    if (kind == Kind.OBJECTS) {
      out.abort();
    } else {
      out.close();
    }
  }

  /** Forces a file to disk. Object stores have no such call: closing is what stores the object. */
  void sync(FSDataOutputStream out) throws IOException {
    if (kind == Kind.LOCAL || kind == Kind.HDFS) {
      out.hsync();
    }
  }

  /** Makes a folder and its parents, except on an object store, which needs none. */
  public void makeFolder(String name) throws IOException {
    if (kind != Kind.OBJECTS && !fs.mkdirs(path(name))) {
      throw new IOException("the folder " + display(name) + " could not be made");
    }
  }

  /** Renames a file or folder to a name that is free. */
  public void move(String from, String to) throws IOException {
    if (!fs.rename(path(from), path(to))) {
      throw new IOException(display(from) + " could not be renamed to " + display(to));
    }
  }

  /** Renames a file over another in one step. For {@link Kind#LOCAL} and {@link Kind#HDFS} only. */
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
    return new Entry(
        name,
        status.isDirectory(),
        status.getLen(),
        status.getModificationTime(),
        status instanceof EtagSource tagged ? tagged.getEtag() : null);
  }
}
