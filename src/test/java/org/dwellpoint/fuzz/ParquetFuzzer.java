package org.dwellpoint.fuzz;

import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.parquet.ParquetCursor;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.parquet.ParquetFile;

/** Any bytes, taken as a Parquet file, end in rows or in a clear error. */
public final class ParquetFuzzer {
  /** A few sound bytes can hold billions of equal rows. */
  private static final int MOST_ROWS = 3_000;

  private static final int MOST_COLUMNS = 16;

  private ParquetFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    InputFile file = new InputFile("file:///log.parquet", data.length);
    try (ParquetFile parquet = ParquetFile.of(file, data, null)) {
      ParquetCursor rows = new ParquetCursor(parquet, group -> true);
      int columns = Math.min(MOST_COLUMNS, parquet.schema().names().size());
      List<FieldReader> fields = IntStream.range(0, columns).mapToObj(rows::field).toList();
      for (int group = 0; group < parquet.groups() && columns > 0; group++) {
        parquet.bounds(group, columns - 1);
      }
      TimeParser parser = new TimeParser(null, null);
      ParsedTime time = new ParsedTime();
      for (int row = 0; row < MOST_ROWS && rows.next(); row++) {
        for (FieldReader field : fields) {
          field.code();
          field.time(parser, time);
        }
      }
    } catch (DwellException refused) {
      // A clear error is a right answer.
    }
  }
}
