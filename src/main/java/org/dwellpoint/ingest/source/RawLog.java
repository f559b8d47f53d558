package org.dwellpoint.ingest.source;

import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.parquet.ParquetCursor;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.io.FileKind;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.SideFiles;
import org.dwellpoint.io.csv.CsvDialect;
import org.dwellpoint.io.parquet.ParquetFile;
import org.dwellpoint.job.Source;
import org.jspecify.annotations.Nullable;

/** A log file's columns and rows as they stand, for a caller that has no job or site yet. */
public final class RawLog {
  private final List<String> header;
  private final String format;
  private final Function<Configuration, RowCursor> rows;

  private RawLog(List<String> header, String format, Function<Configuration, RowCursor> rows) {
    this.header = header;
    this.format = format;
    this.rows = rows;
  }

  /** Returns the files that a source with this path would read. */
  public static List<InputFile> list(String path, Configuration hadoop) {
    return SideFiles.dropFrom(InputFile.list(path, hadoop));
  }

  /** Looks into a file. Returns null if there is nothing in it. */
  public static @Nullable RawLog open(InputFile file, Configuration hadoop) {
    FileKind kind = LogFiles.requireLog(file, file.kind(hadoop));
    if (kind == FileKind.EMPTY) {
      return null;
    } else if (kind == FileKind.PARQUET) {
      try (ParquetFile parquet = ParquetFile.open(file, hadoop)) {
        return new RawLog(
            parquet.schema().names(),
            "Parquet",
            conf -> new ParquetCursor(ParquetFile.open(file, conf), group -> true));
      }
    }
    Source source = Source.of(file.display());
    CsvDialect dialect =
        CsvDialect.detect(file, hadoop, source.hints(), CsvLogFile.knownColumns(source));
    return dialect == null
        ? null
        : new RawLog(
            dialect.header(),
            dialect.describe(),
            conf -> CsvLogFile.rows(file, dialect, conf, new RowTally(0)));
  }

  public List<String> header() {
    return header;
  }

  /** Returns how the file is written, in words. */
  public String format() {
    return format;
  }

  /**
   * Opens all the rows. A Parquet column that is nested, or of an unknown type, is always empty.
   */
  public RowCursor rows(Configuration hadoop) {
    return rows.apply(hadoop);
  }
}
