package org.dwellpoint.ingest.parquet;

import java.io.IOException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.StringDictionary;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.ParsedTimes;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.io.parquet.ColumnDecoder;
import org.dwellpoint.io.parquet.ParquetValues;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** A Parquet column as a field. A dictionary entry is turned into text once, not once a row. */
final class ParquetField extends FieldReader {
  /** Numbers below this, such as bays and levels, find their codes without becoming text. */
  private static final int SMALL_NUMBERS = 1 << 12;

  /** Added to each remembered code, the least of which is -1, so that 0 means "not looked up". */
  private static final int CODE_OFFSET = 2;

  private final ParquetCursor cursor;
  private final PrimitiveType type;
  private final ColumnDecoder column;
  private final int[] ids;
  private final @Nullable TimeUnit unit;
  private final boolean instant;
  private final StringDictionary dictionary = new StringDictionary();

  /**
   * The remembered code of each entry of the row group's dictionary. The index is the entry's id
   * plus 2, which leaves room for {@link ColumnDecoder#PLAIN} and {@link ColumnDecoder#NULL}.
   */
  private int[] codesById = new int[0];

  private final int[] codesBySmallNumber = new int[SMALL_NUMBERS];

  ParquetField(ParquetCursor cursor, ColumnDescriptor descriptor) {
    this.cursor = cursor;
    type = descriptor.getPrimitiveType();
    column = new ColumnDecoder(descriptor, RequestBatch.CAPACITY);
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
    codesById = new int[column.open(pages) - ColumnDecoder.PLAIN];
  }

  void decode(int rows) throws IOException {
    column.decode(rows);
  }

  @Override
  public int code() {
    int id = ids[cursor.at];
    if (id != ColumnDecoder.PLAIN) {
      return code(codesById, id - ColumnDecoder.PLAIN);
    }
    long number = column.isBinary() ? -1 : column.number(cursor.at);
    return number >= 0 && number < SMALL_NUMBERS
        ? code(codesBySmallNumber, (int) number)
        : dictionary.code(text());
  }

  @Override
  public void codes(RowCursor rows, int size, int[] into) {
    int[] known = codesById;
    int signs = 0;
    for (int row = 0; row < size; row++) {
      int code = known[ids[row] - ColumnDecoder.PLAIN];
      into[row] = code - CODE_OFFSET;
      signs |= code - 1;
    }
    if (signs < 0) { // Some row's code was not remembered.
      super.codes(rows, size, into);
    }
  }

  @Override
  public boolean storedTimes(int size, ParsedTimes into) {
    if (unit == null) {
      return false;
    }
    int kind = instant ? ParsedTimes.INSTANT : ParsedTimes.LOCAL;
    for (int row = 0; row < size; row++) {
      if (ids[row] == ColumnDecoder.NULL) {
        into.kinds[row] = ParsedTimes.EMPTY;
      } else {
        long time = ParquetValues.micros(column.number(row), unit);
        into.micros[row] = time;
        into.kinds[row] = ParsedTime.isInRange(time) ? kind : ParsedTimes.OUT_OF_RANGE;
      }
    }
    return true;
  }

  private int code(int[] known, int index) {
    int code = known[index];
    if (code == 0) {
      code = dictionary.code(text()) + CODE_OFFSET;
      known[index] = code;
    }
    return code - CODE_OFFSET;
  }

  @Override
  public String text() {
    int row = cursor.at;
    if (ids[row] == ColumnDecoder.NULL) {
      return "";
    }
    try {
      return Names.strip(
          column.isBinary()
              ? ParquetValues.text(column.binary(row), type)
              : ParquetValues.text(column.number(row), type));
    } catch (RuntimeException e) {
      throw cursor.explain(e);
    }
  }

  @Override
  public void time(TimeParser parser, ParsedTime into) {
    int row = cursor.at;
    if (ids[row] == ColumnDecoder.NULL) {
      into.kind = ParsedTime.Kind.EMPTY;
    } else if (unit != null) {
      into.set(instant, ParquetValues.micros(column.number(row), unit));
    } else if (type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96) {
      into.set(true, ParquetValues.micros(column.binary(row)));
    } else {
      super.time(parser, into);
    }
  }
}
