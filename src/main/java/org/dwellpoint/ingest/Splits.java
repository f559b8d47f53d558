package org.dwellpoint.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/** Cuts large log files into slices, so that one file can keep every core busy. */
public final class Splits {
  /** Slices are smaller than tasks, so that tasks can be made even. */
  private static final int SLICES_PER_TASK = 8;

  private Splits() {}

  /** Returns the ranges of CSV files that must be surveyed before they can be cut. */
  public static List<TextChunk> chunks(List<KnownLog> logs, long taskBytes, Configuration hadoop) {
    List<TextChunk> chunks = new ArrayList<>();
    for (KnownLog log : logs) {
      if (log.file() instanceof TextLog text && text.work() > taskBytes / 2) {
        chunks.addAll(text.chunks(sliceBytes(taskBytes), hadoop));
      }
    }
    return chunks;
  }

  /** Returns slices that hold each row once, given the surveys of {@link #chunks} in order. */
  public static List<FileSplit> of(
      List<KnownLog> logs, List<TextChunk.Survey> surveys, long taskBytes, Window window) {
    Map<String, List<TextChunk.Survey>> byFile =
        surveys.stream()
            .collect(Collectors.groupingBy(survey -> survey.chunk().file().file().path()));
    long start = Long.MAX_VALUE;
    long end = Long.MIN_VALUE;
    for (Timeline timeline : window.allTimelines()) {
      start = Math.min(start, timeline.start() - window.lead());
      end = Math.max(end, timeline.end());
    }
    List<FileSplit> splits = new ArrayList<>();
    for (KnownLog log : logs) {
      List<TextChunk.Survey> own = byFile.get(log.file().file().path());
      List<LogFile.Slice> slices = List.of(log.file().whole());
      if (log.file() instanceof ParquetLog parquet) {
        slices = parquet.slices(sliceBytes(taskBytes), start, end);
      } else if (own != null && log.file() instanceof TextLog text) {
        slices = text.slices(own);
      }
      slices.forEach(slice -> splits.add(log.split(slice)));
    }
    return splits;
  }

  private static long sliceBytes(long taskBytes) {
    return Math.max(1, taskBytes / SLICES_PER_TASK);
  }
}
