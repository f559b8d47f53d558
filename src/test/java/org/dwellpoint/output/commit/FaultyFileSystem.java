package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.EnumSet;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.Syncable;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.dwellpoint.output.store.LocalDisk;

/**
 * The local disk behind a hook that sees each operation first, and may fail it. Under the scheme
 * {@code faulty} it is a local disk; under {@code plain} it is a file system that promises little:
 * no AbstractFileSystem, and no rename over a file.
 */
public final class FaultyFileSystem extends FilterFileSystem {
  /** Sees an operation before it happens. */
  interface Hook {
    void before(String operation, String path) throws IOException;
  }

  /** The operations that change nothing. */
  static final Set<String> READS = Set.of("stat", "list", "open", "seek", "read");

  private static final Hook NONE = (operation, path) -> {};
  private static final int PART_OF_A_FILE = 60;
  private static volatile Hook hook = NONE;

  private URI uri;

  public FaultyFileSystem() {
    super(new LocalDisk());
  }

  static Configuration conf() {
    Configuration conf = new Configuration();
    conf.setClass("fs.faulty.impl", FaultyFileSystem.class, FileSystem.class);
    conf.setClass("fs.plain.impl", FaultyFileSystem.class, FileSystem.class);
    return conf;
  }

  static void with(Hook during, Runnable action) {
    hook = during;
    try {
      action.run();
    } finally {
      hook = NONE;
    }
  }

  @Override
  public void initialize(URI name, Configuration conf) {
    uri = URI.create(name.getScheme() + ":///");
  }

  @Override
  public URI getUri() {
    return uri;
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return uri.getScheme().equals("faulty") && capability.equals(LocalDisk.POSIX);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    return fs.getFileStatus(on("stat", path));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    return fs.listStatus(on("list", path));
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    return new FSDataInputStream(new WatchedInput(path, fs.open(on("open", path), bufferSize)));
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    return fs.mkdirs(on("mkdirs", path));
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    assertThat(recursive).isFalse();
    return fs.delete(on("delete", path), false);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Path target = on("rename", to);
    if (uri.getScheme().equals("plain") && fs.exists(target)) {
      return false;
    }
    fs.rename(Path.getPathWithoutSchemeAndAuthority(from), target);
    // A remote file system can do the work and still fail to say so.
    on("renamed", to);
    return true;
  }

  @Override
  public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
    fs.mkdirs(Path.getPathWithoutSchemeAndAuthority(path.getParent()));
    return watched(path, overwrite);
  }

  @Override
  public FSDataOutputStream createNonRecursive(
      Path path,
      FsPermission permission,
      EnumSet<CreateFlag> flags,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    return watched(path, flags.contains(CreateFlag.OVERWRITE));
  }

  private FSDataOutputStream watched(Path path, boolean overwrite) throws IOException {
    return new FSDataOutputStream(
        new Watched(
            path, fs.createNonRecursive(on("create", path), overwrite, 4096, (short) 1, 0, null)),
        null);
  }

  private static Path on(String operation, Path path) throws IOException {
    hook.before(operation, path.toUri().getPath());
    return Path.getPathWithoutSchemeAndAuthority(path);
  }

  /** Shows the hook each seek, and each read of more than a byte. */
  private static final class WatchedInput extends FSInputStream {
    private final Path path;
    private final FSDataInputStream in;

    WatchedInput(Path path, FSDataInputStream in) {
      this.path = path;
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return in.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      on("read", path);
      return in.read(into, offset, length);
    }

    @Override
    public void seek(long position) throws IOException {
      on("seek", path);
      in.seek(position);
    }

    @Override
    public long getPos() throws IOException {
      return in.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /** Shows the hook a write at the start of a file and one part of the way through. */
  private static final class Watched extends OutputStream implements Syncable {
    private final Path path;
    private final FSDataOutputStream out;

    Watched(Path path, FSDataOutputStream out) {
      this.path = path;
      this.out = out;
    }

    @Override
    public void write(int b) throws IOException {
      if (out.getPos() == 0 || out.getPos() == PART_OF_A_FILE) {
        on("write", path);
      }
      out.write(b);
    }

    @Override
    public void hflush() throws IOException {
      out.hflush();
    }

    @Override
    public void hsync() throws IOException {
      on("sync", path);
      out.hflush();
    }

    @Override
    public void close() throws IOException {
      out.close();
      on("close", path);
    }
  }
}
