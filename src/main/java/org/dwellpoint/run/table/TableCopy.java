package org.dwellpoint.run.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.dwellpoint.ingest.source.ValueRows;
import org.dwellpoint.job.TableSource;

/** Copies a table into a gzipped CSV file, each value as the text that a run would judge. */
public final class TableCopy {
  private TableCopy() {}

  /**
   * Streams the rows through one task, so Spark must be running on this machine.
   *
   * @param path empty if the source has none
   */
  public static void write(JavaSparkContext spark, TableSource source, String path, Path file) {
    TableSource table = source.expand(System::getenv);
    String target = file.toString();
    try {
      DatasetRows rows = DataSources.load(spark, table, path, target);
      List<String> header = rows.header();
      rows.values(rows.columns())
          .coalesce(1)
          .foreachPartition(values -> write(header, values, Path.of(target)));
    } catch (Exception | LinkageError | ServiceConfigurationError e) {
      // As in TableLog.open.
      throw TableFailures.explain(table, table.name(path), e);
    }
  }

  private static void write(List<String> header, Iterator<ValueRows.Values> rows, Path file)
      throws IOException {
    try (CsvWriter csv =
        CsvWriter.builder().build(new GZIPOutputStream(Files.newOutputStream(file)))) {
      csv.writeRecord(header);
      rows.forEachRemaining(row -> csv.writeRecord(row.texts()));
    }
  }
}
