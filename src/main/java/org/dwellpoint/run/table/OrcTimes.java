package org.dwellpoint.run.table;

import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.impl.RecordReaderImpl;
import org.apache.spark.sql.types.DataTypes;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/**
 * Makes ORC's timestamps independent of the JVM's time zone.
 *
 * <p>An ORC timestamp is a wall-clock time, which Spark places in the zone of the JVM that reads
 * it. That is undone here. If Spark also wrote the file, the value began as an instant, and the
 * file names the zone of the clock. In any other writer's file it is a time without a zone.
 */
final class OrcTimes {
  private static final String SPARK_MARK = "org.apache.spark.version";

  private OrcTimes() {}

  /** Takes the first file that has rows to stand for all. */
  static DatasetRows mend(DatasetRows rows, Configuration hadoop) throws IOException {
    if (rows.columns().stream().noneMatch(OrcTimes::isOrcTimestamp)) {
      return rows;
    }
    ZoneId writer = sparkWritersZone(rows.dataset().inputFiles(), hadoop);
    return rows.withColumns(
        rows.columns().stream()
            .map(
                column ->
                    isOrcTimestamp(column)
                        ? column.readAs(column.fetched(), micros -> restore((Long) micros, writer))
                        : column)
            .toList());
  }

  private static boolean isOrcTimestamp(TableColumn column) {
    return column.type().equals(DataTypes.TimestampType);
  }

  private static Object restore(long micros, @Nullable ZoneId writer) {
    Instant read = Micros.toInstant(micros);
    ZoneId reader = ZoneId.systemDefault();
    if (reader.equals(writer)) {
      return read;
    }
    LocalDateTime clock = LocalDateTime.ofInstant(read, reader);
    return writer == null ? clock : clock.atZone(writer).toInstant();
  }

  private static @Nullable ZoneId sparkWritersZone(String[] files, Configuration hadoop)
      throws IOException {
    for (String file : Stream.of(files).sorted().toList()) {
      try (Reader reader =
          OrcFile.createReader(new Path(URI.create(file)), OrcFile.readerOptions(hadoop))) {
        if (reader.getStripes().isEmpty()) {
          continue;
        }
        if (!reader.hasMetadataValue(SPARK_MARK)) {
          return null;
        }
        try (RecordReader records = reader.rows()) {
          String zone =
              ((RecordReaderImpl) records)
                  .readStripeFooter(reader.getStripes().get(0))
                  .getWriterTimezone();
          return TimeZone.getTimeZone(zone).toZoneId();
        }
      }
    }
    return null;
  }
}
