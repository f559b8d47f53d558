package org.dwellpoint.run.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.FileLister;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.Locations;

/**
 * The files of a source such as a folder of JSON, found in the way that CSV and Parquet logs are.
 * Spark's own listing would pass over subfolders in silence, read half-written and marker files,
 * and take a folder called {@code [2026]} for a pattern.
 *
 * @param root the folder below which names such as {@code warehouse=01} supply a column
 */
record SourceFiles(List<InputFile> files, String root) {
  /** Lists a file, a folder or a glob, without the job's output. */
  static SourceFiles list(String path, String output, Configuration hadoop) {
    String own = Locations.canonical(output, hadoop);
    List<InputFile> files =
        FileLister.list(
            path,
            hadoop,
            (top, locations) ->
                locations.stream()
                    .filter(location -> Locations.canonical(location, hadoop).equals(own))
                    .collect(Collectors.toSet()));
    if (files.isEmpty()) {
      throw DwellException.configuration(
          "logs",
          "there is no file at " + path + ".",
          "Give a file, a folder or a glob. A path in the job file is relative to that file.");
    }
    requireSameFolderColumns(files);
    String first = files.get(0).hadoopPath().toString();
    // The part of the user's path before any wildcard, which is how each file's path starts.
    int literal = StringUtils.indexOfDifference(Locations.hadoop(path).toString(), first);
    int end = first.lastIndexOf('/', literal < 0 ? first.length() : literal);
    return new SourceFiles(files, first.substring(0, end + 1));
  }

  /** Returns the files as Spark takes them, which is as patterns, so with wildcards escaped. */
  String[] paths() {
    return files.stream()
        .map(file -> file.hadoopPath().toString().replaceAll("[\\\\*?{}\\[\\]]", "\\\\$0"))
        .toArray(String[]::new);
  }

  /** Returns the options under which Spark reads exactly these files. */
  Map<String, String> options() {
    Map<String, String> options = new HashMap<>();
    options.put("basePath", root);
    if (files.stream()
        .anyMatch(file -> file.isLocal() && file.hadoopPath().getName().contains(":"))) {
      // Hadoop's usual local file system fails to name the checksum file of one like 06:00.json.
      options.put("fs.file.impl", RawLocalFileSystem.class.getName());
      options.put("fs.file.impl.disable.cache", "true");
    }
    return options;
  }

  /** Where only some files are in folders such as {@code warehouse=01}, Spark drops the others. */
  private static void requireSameFolderColumns(List<InputFile> files) {
    InputFile first = files.get(0);
    for (InputFile other : files) {
      if (!other.partitions().keySet().equals(first.partitions().keySet())) {
        throw DwellException.data(
            other.display(),
            "its folders name other columns than those of " + first.display() + ".",
            "Put all files in folders of one form, such as warehouse=01, or list the two kinds as separate sources.");
      }
    }
  }
}
