package org.dwellpoint.ingest.source;

import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.csv.CsvRange;

/** Some bytes of a large CSV log, which a task surveys for where the file can be cut. */
public record CsvChunk(CsvLogFile file, long start, long end) implements Serializable {
  /** What the survey of a chunk found. */
  public record ChunkSurvey(CsvChunk chunk, CsvRange.RecordSpan records) implements Serializable {}

  public ChunkSurvey survey(Configuration hadoop) {
    return new ChunkSurvey(this, CsvRange.survey(file.file(), file.dialect(), start, end, hadoop));
  }
}
