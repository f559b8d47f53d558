package org.dwellpoint.io.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.InputFile;

/**
 * Reads a small table from Parquet, turning each value into the text that a CSV file would have.
 */
final class ParquetSheets {
  private static final long DAY_NANOS = 86_400_000_000_000L;

  private ParquetSheets() {}

  static Sheet read(InputFile file, Configuration conf, Sheet.Wanted wanted) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(file.parquet(conf), HadoopReadOptions.builder(conf).build())) {
      if (reader.getRecordCount() > Limits.TABLE_ROWS) {
        throw Sheet.tooManyRows(file.display());
      }
      List<Type> columns = reader.getFileMetaData().getSchema().getFields();
      Sheet sheet =
          new Sheet(
              file.display(),
              "Parquet",
              "row",
              columns.stream().map(Type::getName).toList(),
              file,
              wanted);
      List<Integer> kept = sheet.keptColumns();
      if (!kept.isEmpty()) {
        readRows(reader, columns, kept, sheet);
      }
      return sheet;
    } catch (DwellException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw DwellException.of(
          DwellException.Kind.DATA,
          file.display() + " is a truncated or damaged Parquet file: " + InputFile.reason(e) + ".",
          "Copy or export it again, or wait until it has been written completely.",
          e);
    }
  }

  private static void readRows(
      ParquetFileReader reader, List<Type> columns, List<Integer> kept, Sheet sheet)
      throws IOException {
    MessageType schema = new MessageType("table", kept.stream().map(columns::get).toList());
    reader.setRequestedSchema(schema);
    long number = 0;
    for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
      RecordReader<Group> records =
          new ColumnIOFactory()
              .getColumnIO(schema)
              .getRecordReader(pages, new GroupRecordConverter(schema));
      for (long i = 0; i < pages.getRowCount(); i++) {
        Group record = records.read();
        List<Cell> cells = new ArrayList<>(Collections.nCopies(columns.size(), Cell.BLANK));
        for (int field = 0; field < kept.size(); field++) {
          List<Cell> values = new ArrayList<>();
          gather(record, field, values);
          cells.set(kept.get(field), values.size() == 1 ? values.get(0) : joined(values));
        }
        sheet.add(++number, cells);
      }
    }
  }

  /** A list, such as one of days, reads as its items with commas and spaces between them. */
  private static Cell joined(List<Cell> values) {
    return Cell.of(values.stream().map(Cell::text).collect(Collectors.joining(", ")));
  }

  private static void gather(Group group, int field, List<Cell> values) {
    Type type = group.getType().getType(field);
    for (int i = 0; i < group.getFieldRepetitionCount(field); i++) {
      if (type.isPrimitive()) {
        values.add(cell(group, field, i, type.asPrimitiveType()));
      } else {
        for (int inner = 0; inner < type.asGroupType().getFieldCount(); inner++) {
          gather(group.getGroup(field, i), inner, values);
        }
      }
    }
  }

  private static Cell cell(Group group, int field, int i, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> Cell.of(String.valueOf(group.getBoolean(field, i)));
      case FLOAT -> floating(Float.toString(group.getFloat(field, i)));
      case DOUBLE -> floating(Double.toString(group.getDouble(field, i)));
      case INT32 -> {
        int value = group.getInteger(field, i);
        yield whole(unsigned ? Integer.toUnsignedLong(value) : value, type);
      }
      case INT64 ->
          unsigned
              ? Cell.of(new BigDecimal(Long.toUnsignedString(group.getLong(field, i))))
              : whole(group.getLong(field, i), type);
      case INT96 -> Cell.of("a timestamp in UTC");
      case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(group.getBinary(field, i), type);
    };
  }

  /** Data frames write a missing number as NaN. */
  private static Cell floating(String shortest) {
    if (shortest.equals("NaN")) {
      return Cell.BLANK;
    }
    return shortest.endsWith("Infinity") ? Cell.of(shortest) : Cell.of(new BigDecimal(shortest));
  }

  private static Cell whole(long value, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return Cell.of(BigDecimal.valueOf(value, decimal.getScale()));
    } else if (meaning instanceof TimeLogicalTypeAnnotation time) {
      return timeOfDay(value, time.getUnit());
    } else if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      // The wall clock that an instant stood for is lost, so it must not pass for a local time.
      return stamp.isAdjustedToUTC()
          ? Cell.of("a timestamp in UTC")
          : timeOfDay(value, stamp.getUnit());
    }
    return Cell.of(BigDecimal.valueOf(value));
  }

  private static Cell timeOfDay(long value, LogicalTypeAnnotation.TimeUnit unit) {
    long nanos =
        switch (unit) {
          case MILLIS -> 1_000_000;
          case MICROS -> 1_000;
          case NANOS -> 1;
        };
    return Cell.of(
        LocalTime.ofNanoOfDay(Math.floorMod(value, DAY_NANOS / nanos) * nanos).toString());
  }

  private static Cell bytes(Binary value, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return Cell.of(new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()));
    } else if (meaning instanceof IntervalLogicalTypeAnnotation) {
      int millis = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN).getInt(8);
      return timeOfDay(millis, LogicalTypeAnnotation.TimeUnit.MILLIS);
    } else if (meaning instanceof Float16LogicalTypeAnnotation) {
      return floating(type.stringifier().stringify(value));
    } else if (meaning instanceof UUIDLogicalTypeAnnotation) {
      return Cell.of(type.stringifier().stringify(value));
    }
    return Cell.of(value.toStringUsingUTF8());
  }
}
