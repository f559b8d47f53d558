package org.dwellpoint.ingest.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.ValueText;

/** Parquet's stored values as times, and as the text that a CSV file would hold. */
public final class ParquetValues {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private ParquetValues() {}

  /** Converts a time; one too large for microseconds comes out as large as can be. */
  public static long micros(long value, TimeUnit unit) {
    if (unit == TimeUnit.MICROS) {
      return value;
    }
    return unit == TimeUnit.NANOS
        ? Math.floorDiv(value, 1_000)
        : java.util.concurrent.TimeUnit.MILLISECONDS.toMicros(value);
  }

  /** Converts an INT96: nanoseconds of the day, then the Julian day, in UTC. */
  static long micros(Binary int96) {
    ByteBuffer bytes = int96.toByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
    return (bytes.getInt(Long.BYTES) - JULIAN_DAY_OF_1970) * Micros.DAY + bytes.getLong(0) / 1_000;
  }

  static String text(long number, PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    if (physical == PrimitiveTypeName.DOUBLE || physical == PrimitiveTypeName.FLOAT) {
      return ValueText.of(Double.longBitsToDouble(number));
    } else if (physical == PrimitiveTypeName.BOOLEAN) {
      return Boolean.toString(number != 0);
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return ValueText.of(BigDecimal.valueOf(number, decimal.getScale()));
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(number).toString();
    } else if (logical instanceof TimeLogicalTypeAnnotation time) {
      return LocalTime.MIDNIGHT.plusNanos(1_000 * micros(number, time.getUnit())).toString();
    } else if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
      String utc = Micros.toInstant(micros(number, stamp.getUnit())).toString();
      return stamp.isAdjustedToUTC() ? utc : utc.substring(0, utc.length() - 1);
    }
    return Long.toString(number);
  }

  static String text(Binary value, PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
      return Micros.toInstant(micros(value)).toString();
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return ValueText.of(new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()));
    } else if (logical instanceof UUIDLogicalTypeAnnotation) {
      return type.stringifier().stringify(value);
    }
    return ValueText.of(value.getBytesUnsafe());
  }
}
