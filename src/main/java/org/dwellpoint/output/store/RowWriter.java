package org.dwellpoint.output.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.dwellpoint.output.table.OutputColumn;
import org.dwellpoint.output.table.OutputTable;
import org.dwellpoint.output.table.ParquetSchemas;
import org.jspecify.annotations.Nullable;

/** Writes rows of a table to a new staged file. */
public final class RowWriter<R> implements AutoCloseable {
  private static final long GROUP_BYTES = 16 << 20;
  private static final int ROWS_BETWEEN_SIZE_CHECKS = 32;

  private final OutputTable<R> table;
  private final MessageType schema;
  private final StagedFileWriter file;
  private @Nullable RowGroup group;

  public RowWriter(OutputStore store, String folder, OutputTable<R> table) throws IOException {
    this.table = table;
    schema = ParquetSchemas.of(table);
    file = new StagedFileWriter(store, folder, schema);
  }

  public void write(R row) throws IOException {
    if (group == null) {
      group = new RowGroup(file.newGroup(), schema);
    }
    group.add(table.columns(), OutputColumn.values(table.columns(), row));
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
  public StagedFile finish(
      @Nullable String target, OutputStore.@Nullable Entry replaces, long carried)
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

      group.columns.flush();
      file.add(group.pages, group.rows);
      group = null;
    }
  }

  /**
   * Writes straight to the columns, which for lists one deep is simpler than assembling records.
   */
  private static final class RowGroup {
    final ColumnChunkPageWriteStore pages;
    final ColumnWriteStore columns;
    private final List<ColumnDescriptor> leaves;
    private final ColumnWriter[] writers;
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
      leaves = schema.getColumns();
      writers = leaves.stream().map(columns::getColumnWriter).toArray(ColumnWriter[]::new);
    }

    void add(List<? extends OutputColumn<?>> fields, List<?> values) {
      int leaf = 0;
      for (int i = 0; i < fields.size(); i++) {
        OutputColumn<?> column = fields.get(i);
        if (values.get(i) instanceof List<?> elements) {
          for (int field = 0; field < column.fields().size(); field++) {
            list(leaf++, column.fields().get(field), field, elements);
          }
        } else {
          value(leaf++, column, values.get(i), 0);
        }
      }
      columns.endRecord();
    }

    /**
     * Writes one field of each element. A list is never null, so level 0 means that it is empty.
     */
    private void list(int leaf, OutputColumn<?> column, int field, List<?> elements) {
      if (elements.isEmpty()) {
        writers[leaf].writeNull(0, 0);
      }
      for (int i = 0; i < elements.size(); i++) {
        value(leaf, column, ((List<?>) elements.get(i)).get(field), i == 0 ? 0 : 1);
      }
    }

    private void value(int leaf, OutputColumn<?> column, @Nullable Object value, int repeated) {
      ColumnWriter writer = writers[leaf];
      int defined = leaves.get(leaf).getMaxDefinitionLevel();
      if (value == null) {
        if (!column.nullable()) {
          throw new IllegalArgumentException(column.name() + " is null");
        }
        writer.writeNull(repeated, defined - 1);
        return;
      }
      switch (column.type()) {
        case TEXT ->
            writer.write(
                Binary.fromConstantByteArray(((String) value).getBytes(StandardCharsets.UTF_8)),
                repeated,
                defined);
        case INT -> writer.write((int) value, repeated, defined);
        case LONG -> writer.write((long) value, repeated, defined);
        case FLOAT -> writer.write((float) value, repeated, defined);
        case DOUBLE -> writer.write((double) value, repeated, defined);
        case DATE ->
            writer.write(Math.toIntExact(((LocalDate) value).toEpochDay()), repeated, defined);
        case TIMESTAMP -> writer.write(micros((Instant) value), repeated, defined);
        case LIST -> throw new IllegalArgumentException(column.name() + " is a list within a list");
      }
    }

    // ChronoUnit.MICROS.between counts nanoseconds first, and so overflows after the year 2262.
    private static long micros(Instant time) {
      return Math.addExact(
          Math.multiplyExact(time.getEpochSecond(), 1_000_000),
          time.getLong(ChronoField.MICRO_OF_SECOND));
    }
  }
}
