package org.dwellpoint.draft.source;

import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.HeaderMatcher;
import org.dwellpoint.text.Names;

/** Reads from the paths of a log's files what its columns leave out. */
final class PathGuesser {
  private static final String WAREHOUSE = "MAIN";
  private static final Pattern DAY = Pattern.compile("(20\\d\\d-?[01]\\d-?[0-3]\\d)[^/]*$");
  private static final Pattern DAY_FOLDER =
      Pattern.compile("/(20\\d\\d[-/]?[01]\\d[-/]?[0-3]\\d)/");

  private PathGuesser() {}

  /** Returns whether folders such as {@code aisle=01} give a field. */
  static boolean isInFolders(SampledLog sample, LogField field) {
    return sample.files().get(0).partitions().keySet().stream()
        .anyMatch(HeaderMatcher.known(List.of(field), List.of()));
  }

  /** Finds the day for a log whose rows hold only a time of day. */
  static void guessDate(SampledLog sample, SourceDraft source) {
    if (sample.files().get(0).partitions().values().stream().anyMatch(DAY.asPredicate())) {
      return;
    }
    for (Pattern day : List.of(DAY, DAY_FOLDER)) {
      if (sample.files().stream().allMatch(file -> day.matcher(file.display()).find())) {
        source.set(
            "date_from_path",
            day.pattern(),
            Remark.guess(
                "the rows hold only a time of day, and the date in each file's path is their day."));
        return;
      }
    }
    source.lacks(
        "the rows hold only a time of day, and the files' paths hold no date.",
        "Export the dates too, or put each file's day in its name, as in tasks_2026-03-01.csv.");
  }

  /** Names the warehouse of a log that has no column for it. */
  static void guessWarehouse(SampledLog sample, SourceDraft source) {
    String prefix =
        StringUtils.getCommonPrefix(
            sample.files().stream().map(InputFile::display).toArray(String[]::new));
    // Back up to the start of a word, so that DC1 and DC2 keep their letters.
    String stem = prefix.replaceFirst("[\\p{L}\\p{N}]*$", "");
    // What comes before the name: its folder, or the start of the file's own name.
    String lead =
        stem.endsWith("/")
            ? stem.substring(stem.lastIndexOf('/', stem.length() - 2) + 1)
            : stem.substring(stem.lastIndexOf('/'));
    Pattern inPath =
        Pattern.compile(
            ".*" + lead.replaceAll("[\\\\.\\[\\]{}()*+?^$|]", "\\\\$0") + "(\\p{L}[\\p{L}0-9]*)");
    Map<String, LongSummaryStatistics> spans = spansByName(sample, source, inPath);
    if (spans.size() > 1 && overlap(spans)) {
      source.set(
          "warehouse_from_path",
          inPath.pattern(),
          Remark.guess(
              "the log has no column for the warehouse, and %s in its paths are warehouses: their"
                  + " files cover the same time.",
              Remark.list(new TreeSet<>(spans.keySet()))));
    } else {
      source.set(
          "warehouse",
          WAREHOUSE,
          Remark.guess(
              "the log names no warehouse, so all of it is one, called %s. To rename it, change the"
                  + " tables too.",
              Names.quote(WAREHOUSE)));
    }
  }

  /**
   * Returns the time that the files of each name cover, or nothing unless every file has a name.
   */
  private static Map<String, LongSummaryStatistics> spansByName(
      SampledLog sample, SourceDraft source, Pattern inPath) {
    SampledColumn times = source.column(LogField.REQUESTED_DATE);
    times = times == null ? source.column(LogField.REQUESTED_AT) : times;
    Map<String, LongSummaryStatistics> spans = new HashMap<>();
    if (times == null
        || !sample.files().stream().map(InputFile::display).allMatch(inPath.asPredicate())) {
      return spans;
    }
    for (int row = 0; row < sample.rows(); row++) {
      Matcher name = inPath.matcher(sample.fileOfRow().get(row).display());
      SampledColumn.Value time = times.values().get(row);
      if (name.find() && time.kind() != SampledColumn.TimeKind.NONE) {
        spans
            .computeIfAbsent(name.group(1), unused -> new LongSummaryStatistics())
            .accept(time.micros());
      }
    }
    return spans;
  }

  /** Files named for weekdays or months follow one another, while warehouses work side by side. */
  private static boolean overlap(Map<String, LongSummaryStatistics> spans) {
    long start =
        spans.values().stream().mapToLong(LongSummaryStatistics::getMin).max().orElseThrow();
    long end = spans.values().stream().mapToLong(LongSummaryStatistics::getMax).min().orElseThrow();
    long shortest =
        spans.values().stream().mapToLong(s -> s.getMax() - s.getMin()).min().orElseThrow();
    return 2 * (end - start) >= shortest && end >= start;
  }
}
