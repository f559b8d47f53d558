package org.dwellpoint.run.table;

import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.TypeDescription;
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
 *
 * <p>ORC's other type, {@code timestamp with local time zone}, is an instant. Spark gives it the
 * same type, but reads it rightly.
 */
final class OrcTimes {
  private static final String SPARK_MARK = "org.apache.spark.version";

  private OrcTimes() {}

  /** Takes the first file that has rows to stand for all. */
  static DatasetRows mend(DatasetRows rows, Configuration hadoop) throws IOException {
    if (rows.columns().stream().noneMatch(OrcTimes::isTimestamp)) {
      return rows;
    }
    for (String file : Stream.of(rows.dataset().inputFiles()).sorted().toList()) {
      try (Reader reader =
          OrcFile.createReader(new Path(URI.create(file)), OrcFile.readerOptions(hadoop))) {
        if (!reader.getStripes().isEmpty()) {
          return mend(rows, instantColumns("", reader.getSchema()), sparkWritersZone(reader));
        }
      }
    }
    return rows;
  }

  private static DatasetRows mend(DatasetRows rows, Set<String> instants, @Nullable ZoneId writer) {
    return rows.withColumns(
        rows.columns().stream()
            .map(
                column ->
                    isTimestamp(column) && !instants.contains(column.name())
                        ? column.readAs(column.fetched(), micros -> restore((Long) micros, writer))
                        : column)
            .toList());
  }

  private static boolean isTimestamp(TableColumn column) {
    return column.type().equals(DataTypes.TimestampType);
  }

  /** Returns the names of the columns, nested ones too, that ORC itself stores as instants. */
  private static Set<String> instantColumns(String prefix, TypeDescription record) {
    Set<String> names = new HashSet<>();
    for (int i = 0; i < record.getFieldNames().size(); i++) {
      String name = prefix + record.getFieldNames().get(i);
      TypeDescription type = record.getChildren().get(i);
      if (type.getCategory() == TypeDescription.Category.TIMESTAMP_INSTANT) {
        names.add(name);
      } else if (type.getCategory() == TypeDescription.Category.STRUCT) {
        names.addAll(instantColumns(name + ".", type));
      }
    }
    return names;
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

  /** Returns the zone of the JVM in which Spark wrote a file; null if another program wrote it. */
  private static @Nullable ZoneId sparkWritersZone(Reader file) throws IOException {
    if (!file.hasMetadataValue(SPARK_MARK)) {
      return null;
    }
    try (RecordReader records = file.rows()) {
      String zone =
          ((RecordReaderImpl) records)
              .readStripeFooter(file.getStripes().get(0))
              .getWriterTimezone();
      return TimeZone.getTimeZone(zone).toZoneId();
    }
  }
}
