package org.dwellpoint.ingest;

import java.io.IOException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.dwellpoint.table.Names;
import org.jspecify.annotations.Nullable;

/** A Parquet column as a field. A dictionary entry is turned into text once, not once a row. */
final class ParquetField extends Field {

  private static final int SMALL_NUMBERS = 1 << 12;

  private final ParquetCursor cursor;
  private final PrimitiveType type;
  private final ParquetColumn column;
  private final int[] ids;
  private final @Nullable TimeUnit unit;
  private final boolean instant;
  private final Lexicon lexicon = new Lexicon();

  /** Each code plus 2, so that 0 means not yet looked up; before the ids come plain and null. */
  private int[] codesById = new int[0];

  private final int[] codesBySmallNumber = new int[SMALL_NUMBERS];

  ParquetField(ParquetCursor cursor, ColumnDescriptor descriptor) {
    this.cursor = cursor;
    type = descriptor.getPrimitiveType();
    column = new ParquetColumn(descriptor, RowCursor.BATCH);
    ids = column.ids;
    TimestampLogicalTypeAnnotation stamp =
        type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation annotation
            ? annotation
            : null;
    unit = stamp == null ? null : stamp.getUnit();
    instant = stamp != null && stamp.isAdjustedToUTC();
  }

  String name() {
    return type.getName();
  }

  void open(PageReadStore pages) throws IOException {
    codesById = new int[column.open(pages) - ParquetColumn.PLAIN];
  }

  void decode(int rows) throws IOException {
    column.decode(rows);
  }

  @Override
  int code() {
    int id = ids[cursor.at];
    if (id != ParquetColumn.PLAIN) {
      return code(codesById, id - ParquetColumn.PLAIN);
    }
    long number = column.isBinary() ? -1 : column.number(cursor.at);
    return number >= 0 && number < SMALL_NUMBERS
        ? code(codesBySmallNumber, (int) number)
        : lexicon.code(text());
  }

  @Override
  void codes(RowCursor rows, int size, int[] into) {
    int[] known = codesById;
    int signs = 0;
    for (int row = 0; row < size; row++) {
      int code = known[ids[row] - ParquetColumn.PLAIN];
      into[row] = code - 2;
      signs |= code - 1;
    }
    if (signs < 0) {
      super.codes(rows, size, into);
    }
  }

  @Override
  boolean storedTimes(int size, Stamps into) {
    if (unit == null) {
      return false;
    }
    int kind = instant ? Stamps.INSTANT : Stamps.LOCAL;
    for (int row = 0; row < size; row++) {
      if (ids[row] == ParquetColumn.NULL) {
        into.kinds[row] = Stamps.EMPTY;
      } else {
        long time = ParquetValues.micros(column.number(row), unit);
        into.micros[row] = time;
        into.kinds[row] = Stamp.isInRange(time) ? kind : Stamps.OUT_OF_RANGE;
      }
    }
    return true;
  }

  private int code(int[] known, int index) {
    int code = known[index];
    if (code == 0) {
      code = lexicon.code(text()) + 2;
      known[index] = code;
    }
    return code - 2;
  }

  @Override
  String text() {
    int row = cursor.at;
    if (ids[row] == ParquetColumn.NULL) {
      return "";
    }
    return Names.strip(
        column.isBinary()
            ? ParquetValues.text(column.binary(row), type)
            : ParquetValues.text(column.number(row), type));
  }

  @Override
  void time(TimeParser parser, Stamp into) {
    int row = cursor.at;
    if (ids[row] == ParquetColumn.NULL) {
      into.kind = Stamp.Kind.EMPTY;
    } else if (unit != null) {
      into.set(instant, ParquetValues.micros(column.number(row), unit));
    } else if (type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96) {
      into.set(true, ParquetValues.micros(column.binary(row)));
    } else {
      super.time(parser, into);
    }
  }
}
