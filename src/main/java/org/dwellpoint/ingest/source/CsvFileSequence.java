package org.dwellpoint.ingest.source;

import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvDialect;
import org.dwellpoint.job.Source;
import org.jspecify.annotations.Nullable;

/** Reads the small CSV files of one source in turn. */
final class CsvFileSequence {
  private final Configuration hadoop = new Configuration();
  private final Source source;
  private final RowTally tally;
  private List<String> header = List.of();

  CsvFileSequence(Source source, RowTally tally) {
    this.source = source;
    this.tally = tally;
  }

  /** Returns the rows of a file, or null if there is nothing in it. */
  @Nullable RowCursor open(InputFile file, byte[] stored, int length) {
    CsvDialect dialect =
        CsvDialect.detect(file, hadoop, source.hints(), CsvLogFile.knownColumns(source));
    if (dialect == null) {
      return null;
    }
    header = dialect.header();
    return CsvLogFile.rows(file, dialect, hadoop, tally);
  }

  /** Returns the header of the file last opened. */
  List<String> header() {
    return header;
  }
}
