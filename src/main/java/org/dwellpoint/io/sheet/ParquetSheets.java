package org.dwellpoint.io.sheet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.dwellpoint.Limits;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.parquet.ParquetFile;
import org.dwellpoint.io.parquet.ParquetValues;

/**
 * Reads a small table from Parquet, turning each value into the text that a CSV file would have.
 */
final class ParquetSheets {
  private static final String UTC_MIDNIGHT = "T00:00:00Z";
  private static final Pattern LONG_TIME = Pattern.compile("(\\d{2,9}):(\\d\\d):(\\d\\d)");

  private ParquetSheets() {}

  static Sheet read(InputFile file, Configuration conf, Sheet.Wanted wanted) {
    try (ParquetFile parquet = ParquetFile.open(file, conf)) {
      Sheet sheet =
          new Sheet(file.display(), "Parquet", "row", parquet.schema().names(), file, wanted);
      try {
        readRows(parquet, sheet);
      } catch (RuntimeException e) {
        throw parquet.explain(e);
      }
      return sheet;
    }
  }

  private static void readRows(ParquetFile parquet, Sheet sheet) {
    List<Integer> kept = sheet.keptColumns();
    if (IntStream.range(0, parquet.groups()).mapToLong(parquet::rows).sum() > Limits.TABLE_ROWS) {
      throw Sheet.tooManyRows(sheet.name());
    } else if (kept.isEmpty()) {
      return;
    }
    int width = parquet.schema().names().size();
    MessageType schema = new MessageType("table", kept.stream().map(parquet::type).toList());
    long number = 0;
    for (int group = 0; group < parquet.groups(); group++) {
      if (parquet.rows(group) == 0) {
        continue;
      }
      RecordReader<Group> records =
          new ColumnIOFactory()
              .getColumnIO(schema)
              .getRecordReader(parquet.group(group), new GroupRecordConverter(schema));
      for (long i = 0; i < parquet.rows(group); i++) {
        Group record = records.read();
        List<Cell> cells = new ArrayList<>(Collections.nCopies(width, Cell.BLANK));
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
        values.add(cell(ParquetValues.text(group, field, i), type.asPrimitiveType()));
      } else {
        for (int inner = 0; inner < type.asGroupType().getFieldCount(); inner++) {
          gather(group.getGroup(field, i), inner, values);
        }
      }
    }
  }

  private static Cell cell(String text, PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (ParquetValues.isNumber(type) && NumberUtils.isParsable(text)) {
      return Cell.of(new BigDecimal(text));
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      return Cell.of(LocalDate.parse(text));
    } else if (logical instanceof TimestampLogicalTypeAnnotation
        || type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
      return timestamp(text);
    }
    Matcher time = LONG_TIME.matcher(text);
    if (logical instanceof IntervalLogicalTypeAnnotation && time.matches()) {
      return Cell.ofSeconds(
          3_600 * Long.parseLong(time.group(1))
              + 60 * Long.parseLong(time.group(2))
              + Long.parseLong(time.group(3)));
    }
    return Cell.of(text);
  }

  /** The wall clock that an instant stood for is lost, so it must not pass for a local time. */
  private static Cell timestamp(String text) {
    if (!text.endsWith("Z")) {
      return Cell.of(LocalDateTime.parse(text));
    }
    return text.endsWith(UTC_MIDNIGHT)
        ? Cell.of(LocalDate.parse(text.replace(UTC_MIDNIGHT, "")))
        : Cell.of("a timestamp in UTC");
  }
}
