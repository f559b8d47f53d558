package org.dwellpoint.publish;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes rows of a table to a new staged file. */
final class RowWriter<R> implements AutoCloseable {
  private static final long GROUP_BYTES = 16 << 20;
  private static final int ROWS_BETWEEN_SIZE_CHECKS = 32;

  private final Table<R> table;
  private final MessageType schema;
  private final NewFile file;
  private @Nullable RowGroup group;

  RowWriter(Store store, String folder, Table<R> table) throws IOException {
    this.table = table;
    schema = Schemas.of(table);
    file = new NewFile(store, folder, schema);
  }

  void write(R row) throws IOException {
    if (group == null) {
      group = new RowGroup(file.newGroup(), schema);
    }
    group.consumer.startMessage();
    group.fields(table.columns(), Column.values(table.columns(), row));
    group.consumer.endMessage();
    if (++group.rows % ROWS_BETWEEN_SIZE_CHECKS == 0
        && group.columns.getBufferedSize() > GROUP_BYTES) {
      flush();
    }
  }

  /**
   * Completes the file.
   *
   * @param target where it will be published, or null if the commit chooses
   * @param replaces the file that is there now
   */
  StagedFile finish(@Nullable String target, Store.@Nullable Entry replaces, long carried)
      throws IOException {
    flush();
    file.finish(true);
    return new StagedFile(
        table.name(), file.name(), target, replaces, file.rows() - carried, carried);
  }

  @Override
  public void close() {
    file.close();
  }

  private void flush() throws IOException {
    if (group != null) {
      group.consumer.flush();
      group.columns.flush();
      file.add(group.pages, group.rows);
      group = null;
    }
  }

  private static final class RowGroup {
    final ColumnChunkPageWriteStore pages;
    final ColumnWriteStore columns;
    final RecordConsumer consumer;
    long rows;

    RowGroup(ColumnChunkPageWriteStore pages, MessageType schema) {
      this.pages = pages;
      ParquetProperties.Builder settings = ParquetProperties.builder();
      for (ColumnDescriptor column : schema.getColumns()) {
        // Computed numbers seldom repeat, so a dictionary of them would be built only to be
        // dropped.
        Class<?> type = column.getPrimitiveType().getPrimitiveTypeName().javaType;
        boolean computed = type == double.class || type == float.class;
        settings.withDictionaryEncoding(String.join(".", column.getPath()), !computed);
      }
      columns = settings.build().newColumnWriteStore(schema, pages);
      consumer = new ColumnIOFactory().getColumnIO(schema).getRecordWriter(columns);
    }

    void fields(List<? extends Column<?>> fields, List<?> values) {
      for (int i = 0; i < fields.size(); i++) {
        Column<?> column = fields.get(i);
        Object value = values.get(i);
        if (value != null) {
          consumer.startField(column.name(), i);
          value(column, value);
          consumer.endField(column.name(), i);
        } else if (!column.nullable()) {
          throw new IllegalArgumentException(column.name() + " is null");
        }
      }
    }

    private void value(Column<?> column, Object value) {
      switch (column.type()) {
        case TEXT -> consumer.addBinary(Binary.fromString((String) value));
        case INT -> consumer.addInteger((Integer) value);
        case LONG -> consumer.addLong((Long) value);
        case FLOAT -> consumer.addFloat((Float) value);
        case DOUBLE -> consumer.addDouble((Double) value);
        case DATE -> consumer.addInteger(Math.toIntExact(((LocalDate) value).toEpochDay()));
        case TIMESTAMP -> consumer.addLong(micros((Instant) value));
        case LIST -> list(column, (List<?>) value);
      }
    }

    private void list(Column<?> column, List<?> elements) {
      consumer.startGroup();
      if (!elements.isEmpty()) {
        consumer.startField(Schemas.LIST, 0);
        for (Object element : elements) {
          consumer.startGroup();
          consumer.startField(Schemas.ELEMENT, 0);
          consumer.startGroup();
          fields(column.fields(), (List<?>) element);
          consumer.endGroup();
          consumer.endField(Schemas.ELEMENT, 0);
          consumer.endGroup();
        }
        consumer.endField(Schemas.LIST, 0);
      }
      consumer.endGroup();
    }

    // ChronoUnit.MICROS.between counts nanoseconds first, and so overflows after the year 2262.
    private static long micros(Instant time) {
      return Math.addExact(
          Math.multiplyExact(time.getEpochSecond(), 1_000_000),
          time.getLong(ChronoField.MICRO_OF_SECOND));
    }
  }
}
