package org.dwellpoint.ingest.parquet;

import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.TextField;
import org.dwellpoint.io.parquet.ParquetFile;

/** The rows of some row groups of a Parquet file. Only the columns asked for are read. */
public final class ParquetCursor extends RowCursor {
  private final SortedMap<Integer, ParquetField> fields = new TreeMap<>();
  private ParquetFile file;
  private IntPredicate wanted;
  private int nextGroup;
  private long leftInGroup;
  private long rowsBeforeBatch;
  private int batchSize;

  /** Reads the row groups whose numbers are {@code wanted}, and closes the file when closed. */
  public ParquetCursor(ParquetFile file, IntPredicate wanted) {
    this.file = file;
    this.wanted = wanted;
  }

  /** Returns whether a column has one value in each row, and so can be a field. */
  public static boolean isFlat(Type type) {
    return type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED);
  }

  /** Goes on with another file of the same schema. The fields keep their codes. */
  public void continueWith(ParquetFile next, IntPredicate wantedOfNext) {
    file = next;
    wanted = wantedOfNext;
    nextGroup = 0;
    leftInGroup = 0;
    rowsBeforeBatch = 0;
    batchSize = 0;
  }

  /** Returns a column. One that is nested, or of an unknown type, is always empty. */
  @Override
  public FieldReader field(int column) {
    FieldReader known = fields.get(column);
    if (known != null) {
      return known;
    }
    Type type = file.schema().type(column).filter(ParquetCursor::isFlat).orElse(null);
    if (type == null) {
      return new TextField();
    }
    ParquetField field = new ParquetField(this, new MessageType("log", type).getColumns().get(0));
    fields.put(column, field);
    return field;
  }

  @Override
  public int nextBatch() {
    rowsBeforeBatch += batchSize;
    batchSize = 0;
    try {
      for (; leftInGroup == 0; nextGroup++) {
        if (nextGroup == file.groups()) {
          return 0;
        } else if (wanted.test(nextGroup) && file.rows(nextGroup) > 0) {
          open(file.group(nextGroup));
        } else {
          rowsBeforeBatch += file.rows(nextGroup);
        }
      }
      batchSize = (int) Math.min(leftInGroup, RequestBatch.CAPACITY);
      leftInGroup -= batchSize;
      for (ParquetField field : fields.values()) {
        field.decode(batchSize);
      }
      return batchSize;
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }
  }

  @Override
  public boolean hasTypedColumns() {
    return true;
  }

  @Override
  public long row() {
    return rowsBeforeBatch + at + 1;
  }

  @Override
  public String text() {
    return fields.values().stream()
        .map(field -> field.name() + "=" + field.text())
        .collect(Collectors.joining(", "));
  }

  @Override
  public void close() {
    file.close();
  }

  DwellException explain(Exception thrown) {
    return file.explain(thrown);
  }

  private void open(PageReadStore group) throws IOException {
    leftInGroup = group.getRowCount();
    for (ParquetField field : fields.values()) {
      field.open(group);
    }
  }
}
