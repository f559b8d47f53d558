package org.dwellpoint.io.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Locale;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.ValueText;

/**
 * Parquet's stored values as times, and as the text that a CSV file would hold. Logs and tables
 * both follow this rule: numbers are plain decimals, NaN is blank, dates and times are ISO 8601,
 * and a timestamp ends in {@code Z} if it is an instant.
 */
public final class ParquetValues {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  /** Farther from 1970 than any valid time, and near enough to count in microseconds. */
  private static final long MOST_DAYS = 100_000_000;

  /** A decimal is written out in full, so a damaged scale must not ask for a billion zeros. */
  private static final int MOST_DECIMALS = 1_000;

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
  public static long micros(Binary int96) {
    ByteBuffer bytes = littleEndian(int96);
    long day = bytes.getInt(Long.BYTES) - JULIAN_DAY_OF_1970;
    return Math.max(-MOST_DAYS, Math.min(day, MOST_DAYS)) * Micros.DAY + bytes.getLong(0) / 1_000;
  }

  /**
   * Returns whether the text of such a value, if it is finite, is a number with a decimal point.
   */
  public static boolean isNumber(PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case FLOAT, DOUBLE -> true;
      case BOOLEAN, INT96 -> false;
      case INT32, INT64 ->
          logical == null
              || logical instanceof IntLogicalTypeAnnotation
              || logical instanceof DecimalLogicalTypeAnnotation;
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          logical instanceof DecimalLogicalTypeAnnotation
              || logical instanceof Float16LogicalTypeAnnotation;
    };
  }

  /** Returns the text of a value within a record. */
  public static String text(Group record, int field, int index) {
    PrimitiveType type = record.getType().getType(field).asPrimitiveType();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> text(record.getBoolean(field, index) ? 1 : 0, type);
      case INT32 -> text(record.getInteger(field, index), type);
      case INT64 -> text(record.getLong(field, index), type);
      case FLOAT -> text(Double.doubleToRawLongBits(record.getFloat(field, index)), type);
      case DOUBLE -> text(Double.doubleToRawLongBits(record.getDouble(field, index)), type);
      case INT96 -> text(record.getInt96(field, index), type);
      case BINARY, FIXED_LEN_BYTE_ARRAY -> text(record.getBinary(field, index), type);
    };
  }

  /** Returns the text of an integer, or of the bits of a floating-point value as a double. */
  public static String text(long number, PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    if (physical == PrimitiveTypeName.DOUBLE) {
      return ValueText.of(Double.longBitsToDouble(number));
    } else if (physical == PrimitiveTypeName.FLOAT) {
      return text((float) Double.longBitsToDouble(number));
    } else if (physical == PrimitiveTypeName.BOOLEAN) {
      return Boolean.toString(number != 0);
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return text(BigInteger.valueOf(number), decimal);
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(number).toString();
    } else if (logical instanceof TimeLogicalTypeAnnotation time) {
      return clock(micros(number, time.getUnit()));
    } else if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
      String utc = Micros.toInstant(micros(number, stamp.getUnit())).toString();
      return stamp.isAdjustedToUTC() ? utc : utc.substring(0, utc.length() - 1);
    } else if (logical instanceof IntLogicalTypeAnnotation whole && !whole.isSigned()) {
      return physical == PrimitiveTypeName.INT32
          ? Integer.toUnsignedString((int) number)
          : Long.toUnsignedString(number);
    }
    return Long.toString(number);
  }

  public static String text(Binary value, PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
      return Micros.toInstant(micros(value)).toString();
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return text(new BigInteger(value.getBytes()), decimal);
    } else if (logical instanceof IntervalLogicalTypeAnnotation) {
      return interval(littleEndian(value));
    } else if (logical instanceof Float16LogicalTypeAnnotation) {
      return text(Float.parseFloat(type.stringifier().stringify(value)));
    } else if (logical instanceof UUIDLogicalTypeAnnotation) {
      return type.stringifier().stringify(value);
    }
    return ValueText.of(value.getBytesUnsafe());
  }

  /** A fraction gets the fewest digits that tell it from other floats: 0.1, not 0.100000001. */
  private static String text(float number) {
    boolean fraction = Float.isFinite(number) && number != Math.rint(number);
    return fraction
        ? ValueText.of(new BigDecimal(Float.toString(number)))
        : ValueText.of((double) number);
  }

  private static String text(BigInteger digits, DecimalLogicalTypeAnnotation decimal) {
    if (decimal.getScale() > MOST_DECIMALS) {
      throw new ArithmeticException("A decimal has a scale of " + decimal.getScale());
    }
    return ValueText.of(new BigDecimal(digits, decimal.getScale()));
  }

  /**
   * An interval holds months, days and milliseconds. Without months, it is a time since midnight.
   */
  private static String interval(ByteBuffer bytes) {
    long months = Integer.toUnsignedLong(bytes.getInt());
    long days = Math.min(MOST_DAYS, Integer.toUnsignedLong(bytes.getInt()));
    String clock = clock(days * Micros.DAY + 1_000 * Integer.toUnsignedLong(bytes.getInt()));
    return months == 0 ? clock : months + " months " + clock;
  }

  /** Writes a time since midnight. 24:00 stays so, since 00:00 would be a day earlier. */
  private static String clock(long micros) {
    if (micros >= 0 && micros < Micros.DAY) {
      return LocalTime.ofNanoOfDay(1_000 * micros).toString();
    }
    Duration time = Duration.ofSeconds(micros / Micros.SECOND).abs();
    return String.format(
        Locale.ROOT,
        "%s%02d:%02d:%02d",
        micros < 0 ? "-" : "",
        time.toHours(),
        time.toMinutesPart(),
        time.toSecondsPart());
  }

  private static ByteBuffer littleEndian(Binary value) {
    return value.toByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
  }
}
