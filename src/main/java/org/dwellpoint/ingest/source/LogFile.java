package org.dwellpoint.ingest.source;

import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.io.InputFile;

/** A log file whose format and columns are known. */
public sealed interface LogFile extends Serializable permits CsvLogFile, ParquetLogFile {
  InputFile file();

  LogLayout layout();

  /** Returns the effort of reading the file, as the bytes of CSV that would take as long. */
  long work();

  /** Returns how the file is written, in words. */
  String format();

  /** Returns whether every time is stored as a number, and so needs no order of day and month. */
  boolean hasTypedTimes();

  /** Returns all of the file as one part. */
  Slice whole();

  /** Which rows of a file to read. */
  interface Slice extends Serializable {
    long work();

    RowCursor open(Configuration hadoop, RowTally tally);
  }
}
