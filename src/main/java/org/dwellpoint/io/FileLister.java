package org.dwellpoint.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;
import org.dwellpoint.DwellException;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files of a location. Each part of the path is a glob only if nothing has that very
 * name, so a folder called {@code [2026]} needs no escaping. Local files bypass Hadoop, which takes
 * long to start, forks processes and cannot list a name with a colon.
 */
final class FileLister {
  private static final Pattern MARKER =
      Pattern.compile(
          "(?is)[._].*|~\\$.*|thumbs\\.db|desktop\\.ini|success|done|.*_\\$folder\\$"
              + "|.*\\.(crc|md5|sha1|sha256|done|ok|ready|lock|tmp|part|filepart|_copying_)");
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** A file or folder. Its {@code identity} is the same by whichever link it is reached. */
  private record Entry(String location, String name, @Nullable InputFile file, Object identity) {}

  private final Configuration conf;

  private FileLister(Configuration conf) {
    this.conf = conf;
  }

  static List<InputFile> of(String path, Configuration conf) {
    String location = Locations.absolute(path);
    FileLister listing = new FileLister(conf);
    try {
      return listing.files(listing.matches(location));
    } catch (IOException | IllegalArgumentException e) {
      throw DwellException.of(
          DwellException.Kind.CONFIGURATION,
          "Cannot list " + location + ": " + InputFile.reason(e) + ".",
          "Check the path, and that this user may read it.",
          e);
    }
  }

  private List<Entry> matches(String location) throws IOException {
    Entry literal = find(location);
    if (literal != null) {
      return List.of(literal);
    }
    String parent = Locations.parent(location);
    if (!WILDCARD.matcher(location).find() || parent.equals(location)) {
      return List.of();
    }
    String name = Locations.hadoop(location).getName();
    List<Entry> matches = new ArrayList<>();
    for (Entry folder : matches(parent)) {
      if (folder.file() != null) {
        continue;
      }
      if (name.equals("**")) {
        descend(folder, new HashSet<>(), matches);
      } else {
        GlobPattern glob = glob(name);
        for (Entry child : children(folder)) {
          if (child.name().equals(name) || (glob.matches(child.name()) && !isMarker(child))) {
            matches.add(child);
          }
        }
      }
    }
    return matches;
  }

  private static GlobPattern glob(String name) {
    try {
      return new GlobPattern(name);
    } catch (RuntimeException e) { // Hadoop throws its shaded regex library's exception.
      throw DwellException.configuration(
          Names.quote(name) + " is neither a file nor a valid glob.",
          "Check the name, and close each [ and {.");
    }
  }

  private void descend(Entry folder, Set<Object> visited, List<Entry> folders) throws IOException {
    if (visited.add(folder.identity())) {
      folders.add(folder);
      for (Entry child : children(folder)) {
        if (child.file() == null && !isMarker(child)) {
          descend(child, visited, folders);
        }
      }
    }
  }

  /** Goes level by level, so that a file that links also lead to keeps its shortest path. */
  private List<InputFile> files(List<Entry> roots) throws IOException {
    Set<Object> seen = new HashSet<>();
    Map<String, InputFile> found = new TreeMap<>();
    for (Queue<Entry> queue = new ArrayDeque<>(roots); !queue.isEmpty(); ) {
      Entry entry = queue.remove();
      if (entry.file() == null && seen.add(entry.identity())) {
        children(entry).stream().filter(child -> !isMarker(child)).forEach(queue::add);
      } else if (entry.file() != null && seen.add(entry.identity())) {
        found.put(entry.file().path(), entry.file());
      }
    }
    return List.copyOf(found.values());
  }

  private static boolean isMarker(Entry entry) {
    return entry.file() == null
        ? entry.name().startsWith(".") || entry.name().startsWith("_")
        : MARKER.matcher(entry.name()).matches();
  }

  private @Nullable Entry find(String location) throws IOException {
    if (!Locations.isRemote(location)) {
      return entry(Locations.local(location));
    }
    Path path = Locations.hadoop(location);
    FileSystem system = path.getFileSystem(conf);
    try {
      return entry(system.getFileStatus(path));
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  private List<Entry> children(Entry folder) throws IOException {
    Map<String, Entry> children = new TreeMap<>();
    if (Locations.isRemote(folder.location())) {
      Path path = Locations.hadoop(folder.location());
      for (FileStatus status : path.getFileSystem(conf).listStatus(path)) {
        children.put(status.getPath().toString(), entry(status));
      }
    } else {
      try (DirectoryStream<java.nio.file.Path> paths =
          Files.newDirectoryStream(Locations.local(folder.location()))) {
        for (java.nio.file.Path path : paths) {
          Entry child = entry(path);
          if (child != null) {
            children.put(path.toUri().toString(), child);
          }
        }
      }
    }
    return List.copyOf(children.values());
  }

  private static Entry entry(FileStatus status) {
    Path path = status.getPath();
    InputFile file =
        status.isDirectory() ? null : new InputFile(path.toUri().toString(), status.getLen());
    return new Entry(path.toString(), path.getName(), file, path);
  }

  private static @Nullable Entry entry(java.nio.file.Path path) throws IOException {
    BasicFileAttributes about;
    try {
      about = Files.readAttributes(path, BasicFileAttributes.class);
    } catch (AccessDeniedException e) {
      throw e;
    } catch (FileSystemException e) {
      return null;
    }
    String name = String.valueOf(path.getFileName());
    if (about.isOther() && !MARKER.matcher(name).matches()) {
      throw DwellException.configuration(
          path + " is a pipe or a device, which cannot be read twice.", "Save the data to a file.");
    }
    InputFile file =
        about.isDirectory() ? null : new InputFile(path.toUri().toString(), about.size());
    return new Entry(path.toString(), name, file, path.toRealPath());
  }
}
