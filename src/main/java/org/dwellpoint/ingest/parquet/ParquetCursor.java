package org.dwellpoint.ingest.parquet;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.parquet.ParquetCodecs;
import org.jspecify.annotations.Nullable;

/** The rows of some row groups of a Parquet file. Only the columns asked for are read. */
public final class ParquetCursor extends RowCursor {
  private final InputFile file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final int endGroup;
  private final SortedMap<Integer, ParquetField> byColumn = new TreeMap<>();
  private ParquetField[] fields = new ParquetField[0];
  private @Nullable PageReadStore pages;
  private int nextGroup;
  private long leftInGroup;
  private long rowsBeforeBatch;
  private int batchSize;

  public ParquetCursor(InputFile file, Configuration hadoop, int firstGroup, int endGroup) {
    this.file = file;
    this.nextGroup = firstGroup;
    this.endGroup = endGroup;
    try {
      reader = reader(file, hadoop);
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
    schema = reader.getFileMetaData().getSchema();
    rowsBeforeBatch =
        reader.getRowGroups().stream()
            .limit(firstGroup)
            .mapToLong(BlockMetaData::getRowCount)
            .sum();
  }

  public static ParquetFileReader reader(InputFile file, Configuration hadoop) throws IOException {
    return ParquetFileReader.open(
        file.parquet(hadoop),
        HadoopReadOptions.builder(hadoop)
            .withCodecFactory(new ParquetCodecs())
            .usePageChecksumVerification(true)
            .build());
  }

  public static DwellException damaged(InputFile file, Throwable cause) {
    if (cause instanceof DwellException known) {
      return known;
    }
    if (cause instanceof FileSystemException unreadable) {
      return file.unreadable(unreadable);
    }
    return DwellException.of(
        DwellException.Kind.DATA,
        file.display()
            + " is a truncated or damaged Parquet file, or uses a codec or encryption that is not set up here.",
        "Copy or export it again, or wait until it has been written completely.",
        cause);
  }

  @Override
  public FieldReader field(int column) {
    return byColumn.computeIfAbsent(
        column,
        unused ->
            new ParquetField(
                this, schema.getColumnDescription(new String[] {schema.getFieldName(column)})));
  }

  @Override
  public int nextBatch() {
    rowsBeforeBatch += batchSize;
    batchSize = 0;
    try {
      while (leftInGroup == 0) {
        if (nextGroup == endGroup) {
          return 0;
        }
        openGroup(nextGroup++);
      }
      batchSize = (int) Math.min(leftInGroup, RequestBatch.CAPACITY);
      leftInGroup -= batchSize;
      for (ParquetField field : fields) {
        field.decode(batchSize);
      }
      return batchSize;
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  private void openGroup(int group) throws IOException {
    if (fields.length == 0) {
      fields = byColumn.values().toArray(ParquetField[]::new);
      List<Type> wanted = byColumn.keySet().stream().map(schema::getType).toList();
      reader.setRequestedSchema(new MessageType(schema.getName(), wanted));
    }
    leftInGroup = reader.getRowGroups().get(group).getRowCount();
    if (leftInGroup > 0) {
      if (pages != null) {
        pages.close();
      }
      pages = reader.readRowGroup(group);
      for (ParquetField field : fields) {
        field.open(pages);
      }
    }
  }

  @Override
  public long row() {
    return rowsBeforeBatch + at + 1;
  }

  @Override
  public String text() {
    return Arrays.stream(fields)
        .map(field -> field.name() + "=" + field.text())
        .collect(Collectors.joining(", "));
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
