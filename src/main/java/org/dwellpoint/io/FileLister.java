package org.dwellpoint.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.GlobPattern;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.FolderEntry.Found;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files of a location, one level of folders at a time and each level in parallel. Each
 * part of the path is a glob only if nothing has that very name, so a folder called {@code [2026]}
 * needs no escaping.
 */
public final class FileLister {
  private static final Pattern MARKER_FILE =
      Pattern.compile(
          "(?is)~\\$.*|thumbs\\.db|desktop\\.ini|success|done|.*_\\$folder\\$"
              + "|.*\\.(crc|md5|sha1|sha256|done|ok|ready|lock|tmp|part|filepart|_copying_)");
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** Leaves files and whole folders out by their paths, before anything is asked about them. */
  public interface Pruner {
    Pruner NONE = (root, locations) -> Set.of();

    /**
     * Returns those of one level's locations that are not wanted.
     *
     * @param root the part of the user's path that has no wildcard, with which they all start
     */
    Set<String> unwanted(String root, List<String> locations);
  }

  private final Configuration conf;
  private final Pruner pruner;
  private final ParallelRequests requests;
  private final Map<String, TableFolder> tables = new ConcurrentSkipListMap<>();
  private @Nullable Found root;

  private FileLister(Configuration conf, Pruner pruner, ParallelRequests requests) {
    this.conf = conf;
    this.pruner = pruner;
    this.requests = requests;
  }

  /** Does as {@link InputFile#list}, without what a pruner leaves out. */
  public static List<InputFile> list(String path, Configuration conf, Pruner pruner) {
    String location = Locations.absolute(path);
    try (ParallelRequests requests = new ParallelRequests()) {
      FileLister lister = new FileLister(conf, pruner, requests);
      return lister.withoutDeadFiles(lister.files(lister.matches(location)));
    } catch (IOException | RuntimeException e) {
      throw StorageFailures.listing(location, e);
    }
  }

  /** Returns whether a location is a file, a folder or a glob, be there any files in it or not. */
  public static boolean existsOrIsGlob(String path, Configuration conf) {
    String location = Locations.absolute(path);
    try {
      return WILDCARD.matcher(location).find() || FolderEntry.at(location, conf).find() != null;
    } catch (IOException | RuntimeException e) {
      throw StorageFailures.listing(location, e);
    }
  }

  private List<Found> matches(String location) throws IOException {
    Found literal = FolderEntry.at(location, conf).find();
    if (literal != null) {
      root = literal;
      return List.of(literal);
    }
    String parent = Locations.parent(location);
    if (!WILDCARD.matcher(location).find() || parent.equals(location)) {
      return List.of();
    }
    String name = Locations.hadoop(location).getName();
    List<Found> folders = matches(parent).stream().filter(Found::isFolder).toList();
    if (folders.isEmpty()) {
      return folders;
    } else if (name.equals("**")) {
      return walk(folders).stream().filter(Found::isFolder).toList();
    }
    GlobPattern glob = glob(name);
    return children(folders, glob::matches, name);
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

  private List<InputFile> files(List<Found> matches) throws IOException {
    return walk(matches).stream()
        .flatMap(found -> Stream.ofNullable(found.file()))
        .sorted(Comparator.comparing(InputFile::path))
        .toList();
  }

  /** Returns all at and below some entries. What links also lead to keeps its shortest path. */
  private List<Found> walk(List<Found> top) throws IOException {
    Set<Object> seen = new HashSet<>();
    List<Found> all = new ArrayList<>();
    for (List<Found> level = top; !level.isEmpty(); ) {
      List<Found> fresh = level.stream().filter(found -> seen.add(found.identity())).toList();
      all.addAll(fresh);
      level = children(fresh.stream().filter(Found::isFolder).toList(), name -> true, "");
    }
    return all;
  }

  /**
   * Returns what some folders hold, sorted. A marker is left out unless it has the name asked for.
   */
  private List<Found> children(List<Found> folders, Predicate<String> wanted, String askedFor)
      throws IOException {
    List<FolderEntry> entries = new ArrayList<>();
    for (List<FolderEntry> ofFolder : requests.map(folders, this::namesIn)) {
      for (FolderEntry entry : ofFolder) {
        String name = entry.name();
        if (name.equals(askedFor) || (!isHidden(name) && wanted.test(name))) {
          entries.add(entry);
        }
      }
    }
    if (root != null && !entries.isEmpty()) {
      Set<String> unwanted =
          pruner.unwanted(
              root.entry().location(), entries.stream().map(FolderEntry::location).toList());
      entries.removeIf(entry -> unwanted.contains(entry.location()));
    }
    entries.sort(Comparator.comparing(FolderEntry::location));
    return requests.map(entries, entry -> unlessMarker(entry, askedFor)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<FolderEntry> namesIn(Found folder) throws IOException {
    List<FolderEntry> entries = folder.entry().children();
    for (FolderEntry entry : entries) {
      TableFolder.TableFormat format = TableFolder.BY_LOG_FOLDER.get(entry.name());
      TableFolder table = format == null ? null : TableFolder.at(folder.entry(), format);
      if (table != null) {
        tables.put(folder.entry().location(), table);
      }
    }
    return entries;
  }

  private static List<Found> unlessMarker(FolderEntry entry, String askedFor) throws IOException {
    boolean marker = !entry.name().equals(askedFor) && MARKER_FILE.matcher(entry.name()).matches();
    try {
      Found found = entry.find();
      return found == null || (marker && !found.isFolder()) ? List.of() : List.of(found);
    } catch (DwellException e) {
      if (marker) { // A lock is often a link to nowhere, or a pipe.
        return List.of();
      }
      throw e;
    }
  }

  private static boolean isHidden(String name) {
    return name.startsWith(".") || name.startsWith("_");
  }

  /** Lets each table around the path or within it choose among its own files. */
  private List<InputFile> withoutDeadFiles(List<InputFile> listed) throws IOException {
    List<InputFile> files = listed;
    if (files.stream().anyMatch(file -> TableFolder.DATA_FILE.matcher(file.path()).matches())) {
      for (TableFolder table : tablesAbove()) {
        files = table.live(files, conf);
      }
    }
    for (Map.Entry<String, TableFolder> table : tables.entrySet()) {
      String folder = table.getKey().replaceFirst("/?$", "/");
      List<InputFile> own =
          files.stream().filter(file -> file.display().startsWith(folder)).toList();
      if (!own.isEmpty()) {
        Set<InputFile> dead = new HashSet<>(own);
        table.getValue().live(own, conf).forEach(dead::remove);
        files = files.stream().filter(file -> !dead.contains(file)).toList();
      }
    }
    return files;
  }

  private List<TableFolder> tablesAbove() throws IOException {
    List<FolderEntry> folders = new ArrayList<>();
    FolderEntry above = root == null ? null : root.entry().parent();
    for (; above != null; above = above.parent()) {
      folders.add(above);
    }
    return requests.map(folders, FileLister::tableAt).stream().flatMap(List::stream).toList();
  }

  private static List<TableFolder> tableAt(FolderEntry folder) throws IOException {
    for (TableFolder.TableFormat format : TableFolder.TableFormat.values()) {
      try {
        TableFolder table = TableFolder.at(folder, format);
        if (table != null) {
          return List.of(table);
        }
      } catch (IOException e) {
        // A user may be allowed to read a folder and nothing above it.
        if (!StorageFailures.isDenied(e)) {
          throw e;
        }
      } catch (DwellException strayLink) {
        // What lies above the path is not the job's to mend.
      }
    }
    return List.of();
  }
}
