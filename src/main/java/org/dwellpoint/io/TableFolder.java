package org.dwellpoint.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.jspecify.annotations.Nullable;

/**
 * A folder whose own log decides which of its files are live. The rest are replaced, deleted or
 * half written, and reading them would count rows twice.
 *
 * @param log the folder within {@code root} that holds that log
 */
record TableFolder(TableFormat format, FolderEntry root, FolderEntry log) {
  /** How these formats name the files that hold their rows. */
  static final Pattern DATA_FILE = Pattern.compile("(?is).*(/part-[^/]*|\\.(parquet|orc|avro))");

  private static final Pattern BATCH = Pattern.compile("(\\d{1,18})(\\.compact)?");

  /** The formats, each with the name of the folder that gives it away. */
  enum TableFormat {
    DELTA("_delta_log", "a Delta"),
    HUDI(".hoodie", "a Hudi"),
    ICEBERG("metadata", "an Iceberg"),
    /** What Spark's Structured Streaming writes. */
    SINK("_spark_metadata", "a streaming");

    final String logFolder;
    private final String phrase;

    TableFormat(String logFolder, String phrase) {
      this.logFolder = logFolder;
      this.phrase = phrase;
    }
  }

  static final Map<String, TableFormat> BY_LOG_FOLDER =
      Map.of(
          TableFormat.DELTA.logFolder, TableFormat.DELTA,
          TableFormat.HUDI.logFolder, TableFormat.HUDI,
          TableFormat.ICEBERG.logFolder, TableFormat.ICEBERG,
          TableFormat.SINK.logFolder, TableFormat.SINK);

  /** Returns the table of this format at a folder, or null if it is none. */
  static @Nullable TableFolder at(FolderEntry root, TableFormat format) throws IOException {
    FolderEntry log = root.child(format.logFolder);
    FolderEntry.Found found = log.find();
    if (found == null || !found.isFolder()) {
      return null;
    }
    // Any export may have a folder called "metadata".
    boolean table =
        format != TableFormat.ICEBERG
            || log.children().stream().anyMatch(file -> file.name().contains(".metadata.json"));
    return table ? new TableFolder(format, root, log) : null;
  }

  /**
   * Returns those of the table's files that are live, or refuses a format whose log is not read.
   */
  List<InputFile> live(List<InputFile> files, Configuration conf) throws IOException {
    if (format != TableFormat.SINK) {
      throw DwellException.data(
          root.location()
              + " is "
              + format.phrase
              + " table. Its folder also keeps files that were replaced or deleted, so reading it"
              + " as plain files would count rows twice.",
          "Read a log from it as a table: give the source 'format: "
              + format.name().toLowerCase(Locale.ROOT)
              + "' and 'path: "
              + root.location()
              + "'. Or export its current rows to a plain folder.");
    }
    Set<String> committed = committedNames(conf);
    return files.stream().filter(file -> committed.contains(file.hadoopPath().getName())).toList();
  }

  /**
   * Reads a streaming sink's log: one file for each batch, of which every so many is a compaction
   * that repeats all before it. Names alone are compared, since they are unique and the folder may
   * have been moved.
   */
  private Set<String> committedNames(Configuration conf) throws IOException {
    TreeMap<Long, FolderEntry> batches = new TreeMap<>();
    long compacted = 0;
    for (FolderEntry entry : log.children()) {
      Matcher batch = BATCH.matcher(entry.name());
      if (batch.matches()) {
        long number = Long.parseLong(batch.group(1));
        batches.put(number, entry);
        compacted = batch.group(2) == null ? compacted : Math.max(compacted, number);
      }
    }
    Set<String> names = new HashSet<>();
    for (long number = compacted; !batches.isEmpty() && number <= batches.lastKey(); number++) {
      FolderEntry entry = batches.get(number);
      FolderEntry.Found found = entry == null ? null : entry.find();
      InputFile file = found == null ? null : found.file();
      if (file == null) {
        throw unreadableLog("batch " + number + " is missing");
      }
      readBatch(file, conf, names);
    }
    return names;
  }

  private void readBatch(InputFile file, Configuration conf, Set<String> names) {
    ObjectMapper json = new ObjectMapper();
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(file.open(conf, 0), StandardCharsets.UTF_8))) {
      if (!"v1".equals(lines.readLine())) {
        throw unreadableLog(file.display() + " is not of version 1");
      }
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode entry = json.readTree(line);
        String path = entry.path("path").asText();
        String name = path.substring(path.lastIndexOf('/') + 1);
        if (entry.path("action").asText().equals("delete")) {
          names.remove(name);
        } else {
          names.add(name);
        }
      }
    } catch (IOException e) {
      throw unreadableLog(file.display() + " is not JSON");
    }
  }

  private DwellException unreadableLog(String why) {
    return DwellException.data(
        root.location()
            + " is written by a Spark streaming sink, and its "
            + format.logFolder
            + " cannot tell which files are complete: "
            + why
            + ".",
        "Restore that folder, or copy the complete files to a plain one.");
  }
}
