package org.dwellpoint.ingest.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.TimeSpan;
import org.dwellpoint.scope.RunScope;

/** Cuts large log files into slices, so that one file can keep every core busy. */
public final class FileSplitter {
  /** Slices are smaller than tasks, so that tasks can be made even. */
  private static final int SLICES_PER_TASK = 8;

  private FileSplitter() {}

  /** Returns the ranges of CSV files that must be surveyed before they can be cut. */
  public static List<CsvChunk> chunks(
      List<ReadableLog> logs, long taskBytes, Configuration hadoop) {
    List<CsvChunk> chunks = new ArrayList<>();
    for (ReadableLog log : logs) {
      if (log.file() instanceof CsvLogFile text && text.work() > taskBytes / 2) {
        chunks.addAll(text.chunks(sliceBytes(taskBytes)));
      }
    }
    return chunks;
  }

  /** Returns slices that hold each row once, given the surveys of {@link #chunks} in order. */
  public static List<FileSplit> of(
      List<ReadableLog> logs, List<CsvChunk.ChunkSurvey> surveys, long taskBytes, RunScope scope) {
    Map<String, List<CsvChunk.ChunkSurvey>> byFile =
        surveys.stream()
            .collect(Collectors.groupingBy(survey -> survey.chunk().file().file().path()));
    TimeSpan wanted = TimeSpan.of(scope);
    List<FileSplit> splits = new ArrayList<>();
    for (ReadableLog log : logs) {
      List<CsvChunk.ChunkSurvey> own = byFile.get(log.file().file().path());
      List<LogFile.Slice> slices = List.of(log.file().whole());
      if (log.file() instanceof ParquetLogFile parquet) {
        slices = parquet.slices(sliceBytes(taskBytes), wanted);
      } else if (own != null && log.file() instanceof CsvLogFile text) {
        slices = text.slices(own);
      }
      slices.forEach(slice -> splits.add(log.split(slice)));
    }
    return splits;
  }

  /** Returns the size of the portions that tasks of the given size are made of. */
  public static long sliceBytes(long taskBytes) {
    return Math.max(1, taskBytes / SLICES_PER_TASK);
  }
}
