package org.dwellpoint.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.dwellpoint.DwellException;
import org.jspecify.annotations.Nullable;

/**
 * A name on a file system, which costs nothing until it is looked at. Local files bypass Hadoop,
 * which takes long to start, forks processes and cannot list a name with a colon.
 */
sealed interface FolderEntry {
  /**
   * An entry that exists.
   *
   * @param file null for a folder
   * @param identity the same by whichever link the entry is reached
   */
  record Found(FolderEntry entry, @Nullable InputFile file, Object identity) {
    boolean isFolder() {
      return file == null;
    }
  }

  static FolderEntry at(String location, Configuration conf) throws IOException {
    if (!Locations.isRemote(location)) {
      return new Local(Locations.local(location), null, null);
    }
    org.apache.hadoop.fs.Path path = Locations.hadoop(location);
    return new Remote(Connector.fileSystem(path, conf), path, null);
  }

  String location();

  String name();

  /** Returns what is there, or null if nothing is. */
  @Nullable Found find() throws IOException;

  /** Returns the names in a folder, in any order. */
  List<FolderEntry> children() throws IOException;

  FolderEntry child(String name);

  /** Returns the folder that really holds this entry, after links; null at the root. */
  @Nullable FolderEntry parent() throws IOException;

  /**
   * An entry of the local disk. The real path of its folder, if known, saves resolving links. In an
   * entry that was {@link Found}, {@code real} is its own.
   */
  record Local(Path path, @Nullable Path realFolder, @Nullable Path real) implements FolderEntry {
    @Override
    public String location() {
      return path.toString();
    }

    @Override
    public String name() {
      String location = location();
      return location.substring(location.lastIndexOf(java.io.File.separatorChar) + 1);
    }

    @Override
    public @Nullable Found find() throws IOException {
      BasicFileAttributes about;
      try {
        about = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      } catch (NoSuchFileException e) {
        return null;
      } catch (AccessDeniedException e) {
        throw e;
      } catch (FileSystemException e) {
        // A path through a plain file leads nowhere. Any other complaint may be the disk's.
        for (Path above = path.getParent(); above != null; above = above.getParent()) {
          if (Files.isRegularFile(above)) {
            return null;
          }
        }
        throw e;
      }
      boolean link = about.isSymbolicLink();
      about = link ? target() : about;
      if (about.isOther()) {
        throw DwellException.configuration(
            path + " is a pipe or a device, which cannot be read twice.",
            "Save the data to a file.");
      }
      Path resolved =
          link || realFolder == null ? path.toRealPath() : realFolder.resolve(path.getFileName());
      return new Found(
          new Local(path, realFolder, resolved),
          about.isDirectory() ? null : InputFile.local(path, about.size()),
          resolved);
    }

    @Override
    public List<FolderEntry> children() throws IOException {
      Path resolved = real != null ? real : path.toRealPath();
      List<FolderEntry> children = new ArrayList<>();
      try (DirectoryStream<Path> paths = Files.newDirectoryStream(path)) {
        paths.forEach(child -> children.add(new Local(child, resolved, null)));
      } catch (DirectoryIteratorException e) {
        throw e.getCause();
      }
      return children;
    }

    @Override
    public FolderEntry child(String name) {
      return new Local(path.resolve(name), null, null);
    }

    @Override
    public @Nullable FolderEntry parent() throws IOException {
      Path parent = path.toRealPath().getParent();
      return parent == null ? null : new Local(parent, null, null);
    }

    /** Passing over a link that leads nowhere would leave its rows out without a word. */
    private BasicFileAttributes target() throws IOException {
      try {
        return Files.readAttributes(path, BasicFileAttributes.class);
      } catch (FileSystemException e) {
        boolean loops = String.valueOf(e.getReason()).contains("symbolic link");
        if (!(e instanceof NoSuchFileException) && !loops) {
          throw e;
        }
        throw DwellException.configuration(
            path
                + " is a link to "
                + Files.readSymbolicLink(path)
                + (loops ? ", which leads round in a circle." : ", which does not exist."),
            "Restore or mount what it points to, or remove the link.");
      }
    }
  }

  /** An entry of a Hadoop file system, with its status if a listing has already given it. */
  record Remote(FileSystem system, org.apache.hadoop.fs.Path path, @Nullable FileStatus listed)
      implements FolderEntry {
    @Override
    public String location() {
      return path.toString();
    }

    @Override
    public String name() {
      return path.getName();
    }

    @Override
    public @Nullable Found find() throws IOException {
      FileStatus status;
      try {
        status = listed != null ? listed : system.getFileStatus(path);
      } catch (FileNotFoundException e) {
        return null;
      }
      String uri = status.getPath().toUri().toString();
      return new Found(
          new Remote(system, status.getPath(), status),
          status.isDirectory() ? null : new InputFile(uri, status.getLen()),
          uri);
    }

    @Override
    public List<FolderEntry> children() throws IOException {
      List<FolderEntry> children = new ArrayList<>();
      for (FileStatus status : system.listStatus(path)) {
        children.add(new Remote(system, status.getPath(), status));
      }
      return children;
    }

    @Override
    public FolderEntry child(String name) {
      return new Remote(system, new org.apache.hadoop.fs.Path(path, name), null);
    }

    @Override
    public @Nullable FolderEntry parent() {
      return path.isRoot() ? null : new Remote(system, path.getParent(), null);
    }
  }
}
