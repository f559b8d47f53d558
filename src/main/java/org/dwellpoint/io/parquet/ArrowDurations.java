package org.dwellpoint.io.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * pandas and Polars give a database's time of day as a duration since midnight. Parquet has no such
 * type, so they store a bare integer, and put the real type in a copy of Arrow's schema in the
 * footer. The distribution leaves Arrow's library out, so the few fields that are needed are read
 * here, as Arrow's Message.fbs and Schema.fbs number them.
 */
final class ArrowDurations {
  private static final int MESSAGE_HEADER = 2;
  private static final int SCHEMA_FIELDS = 1;
  private static final int FIELD_NAME = 0;
  private static final int FIELD_TYPE_TAG = 2;
  private static final int FIELD_TYPE = 3;
  private static final int DURATION_TAG = 18;
  private static final int DURATION_UNIT = 0;

  private static final int MILLISECONDS = 1;
  private static final int MICROSECONDS = 2;
  private static final int NANOSECONDS = 3;

  /** In place of a position: the table leaves the field out, so that it has its default. */
  private static final int ABSENT = -1;

  private final ByteBuffer bytes;

  private ArrowDurations(String base64) {
    bytes = ByteBuffer.wrap(Base64.getDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Gives each duration in a footer a type that is read as a time of day. */
  static void annotate(FileMetaData footer) {
    if (!footer.isSetKey_value_metadata()) {
      return;
    }
    for (KeyValue note : footer.getKey_value_metadata()) {
      if (note.getKey().equals("ARROW:schema") && note.isSetValue()) {
        try {
          new ArrowDurations(note.getValue()).annotate(footer.getSchema());
        } catch (IllegalArgumentException | IndexOutOfBoundsException damagedNote) {
          // The file is sound without the note, and its durations stay numbers.
        }
      }
    }
  }

  private void annotate(List<SchemaElement> columns) {
    // The message follows its length, and in all but old files a marker of -1 before that.
    int message = follow(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
    int schema = follow(field(message, MESSAGE_HEADER));
    int fields = follow(field(schema, SCHEMA_FIELDS));
    for (int index = 1; index <= bytes.getInt(fields); index++) {
      int column = follow(fields + Integer.BYTES * index);
      if (bytes.get(field(column, FIELD_TYPE_TAG)) == DURATION_TAG) {
        int unit = field(follow(field(column, FIELD_TYPE)), DURATION_UNIT);
        LogicalType type = timeOfDay(unit == ABSENT ? MILLISECONDS : bytes.getShort(unit));
        String name = text(follow(field(column, FIELD_NAME)));
        columns.stream()
            .filter(element -> element.getName().equals(name) && isBareInteger(element))
            .forEach(element -> element.setLogicalType(type));
      }
    }
  }

  /** Returns null for seconds, which no type of Parquet's counts in. */
  private static @Nullable LogicalType timeOfDay(int unit) {
    return switch (unit) {
      case NANOSECONDS -> LogicalType.TIME(new TimeType(false, TimeUnit.NANOS(new NanoSeconds())));
      case MICROSECONDS ->
          LogicalType.TIME(new TimeType(false, TimeUnit.MICROS(new MicroSeconds())));
      // A time in milliseconds must have 32 bits, so this becomes a time on 1 January 1970.
      case MILLISECONDS ->
          LogicalType.TIMESTAMP(new TimestampType(false, TimeUnit.MILLIS(new MilliSeconds())));
      default -> null;
    };
  }

  private static boolean isBareInteger(SchemaElement element) {
    return element.getType() == Type.INT64
        && !element.isSetConverted_type()
        && !element.isSetLogicalType();
  }

  /** Returns the position of a field of a FlatBuffers table, which lists its fields' offsets. */
  private int field(int table, int number) {
    int offsets = table - bytes.getInt(table);
    int entry = Short.BYTES * (2 + number);
    int offset = entry < bytes.getChar(offsets) ? bytes.getChar(offsets + entry) : 0;
    return offset == 0 ? ABSENT : table + offset;
  }

  /** Returns the position to which the offset at a position leads. */
  private int follow(int position) {
    return position + bytes.getInt(position);
  }

  private String text(int position) {
    int start = bytes.arrayOffset() + position + Integer.BYTES;
    return new String(bytes.array(), start, bytes.getInt(position), StandardCharsets.UTF_8);
  }
}
