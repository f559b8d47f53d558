package org.dwellpoint.output.store;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.Syncable;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Hadoop's local file system, made fit for publishing. The stock one leaves checksum files beside
 * the data, forks {@code chmod} for each new file, takes an unreadable file for a missing one, and
 * falls back to copying when a rename fails.
 */
public final class LocalDisk extends RawLocalFileSystem {
  /** The capability of a file system whose paths are local files and whose rename replaces. */
  public static final String POSIX = "org.dwellpoint.posix";

  public LocalDisk() {
    statistics = new Statistics("file");
    setConf(new Configuration(false));
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return capability.equals(POSIX);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    try {
      return status(local(path), path);
    } catch (FileSystemException e) {
      // As on HDFS, there is nothing below a file.
      throw e instanceof NoSuchFileException || Files.isRegularFile(local(path).getParent())
          ? missing(e)
          : e;
    }
  }

  /** Also lists names that the locale cannot spell, which the stock method cannot look up. */
  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    List<FileStatus> found = new ArrayList<>();
    try (DirectoryStream<java.nio.file.Path> files = Files.newDirectoryStream(local(folder))) {
      for (java.nio.file.Path file : files) {
        try {
          found.add(status(file, new Path(null, null, file.toString())));
        } catch (NoSuchFileException e) {
          // It was deleted or renamed after it was listed.
        }
      }
    } catch (NoSuchFileException e) {
      throw missing(e);
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return found.toArray(FileStatus[]::new);
  }

  @Override
  public FSDataOutputStream createNonRecursive(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    if (!overwrite) {
      Files.createFile(local(path));
    }
    return new FSDataOutputStream(
        new SyncableFile(new FileOutputStream(pathToFile(path)), bufferSize), statistics);
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    if (!Files.isDirectory(local(path))) {
      Files.createDirectories(local(path));
      sync(local(path.getParent()));
    }
    return true;
  }

  @Override
  public boolean mkdirs(Path path, FsPermission permission) throws IOException {
    return mkdirs(path);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Files.move(local(from), local(to), StandardCopyOption.ATOMIC_MOVE);
    sync(local(to.getParent()));
    return true;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    return recursive ? super.delete(path, true) : Files.deleteIfExists(local(path));
  }

  public static java.nio.file.Path local(Path path) throws IOException {
    try {
      return java.nio.file.Path.of(new File(path.toUri().getPath()).getPath());
    } catch (InvalidPathException e) {
      throw new IOException(
          "the path has characters that Java cannot use here; for letters beyond ASCII, set LC_ALL=C.UTF-8",
          e);
    }
  }

  private static FileStatus status(java.nio.file.Path local, Path path) throws IOException {
    BasicFileAttributes file =
        Files.readAttributes(local, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    // A link to nothing still takes up its name, and must not be overwritten.
    if (file.isSymbolicLink() && Files.exists(local)) {
      file = Files.readAttributes(local, BasicFileAttributes.class);
    }
    return new FileStatus(
        file.size(), file.isDirectory(), 1, 0, file.lastModifiedTime().toMillis(), path);
  }

  private static IOException missing(FileSystemException e) {
    return (IOException) new FileNotFoundException(e.getMessage()).initCause(e);
  }

  private static void sync(java.nio.file.Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException e) {
      // Not every system can sync a folder. A power cut may then undo the rename, but it cannot
      // leave it half done.
    }
  }

  private static final class SyncableFile extends BufferedOutputStream implements Syncable {
    private final FileOutputStream file;

    SyncableFile(FileOutputStream file, int bufferSize) {
      super(file, bufferSize);
      this.file = file;
    }

    @Override
    public void hflush() throws IOException {
      flush();
    }

    @Override
    public void hsync() throws IOException {
      flush();
      file.getFD().sync();
    }
  }
}
