package org.dwellpoint.output.store;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.dwellpoint.output.table.OutputColumn;
import org.dwellpoint.output.table.OutputTable;
import org.dwellpoint.output.table.ParquetSchemas;
import org.jspecify.annotations.Nullable;

/** Hands a table's rows to Parquet's writer, value by value. */
final class RowWriteSupport<R> extends WriteSupport<R> {
  private final OutputTable<R> table;
  private @Nullable RecordConsumer consumer;

  RowWriteSupport(OutputTable<R> table) {
    this.table = table;
  }

  @Override
  @SuppressWarnings("deprecation") // Deprecated, but still the one that must be implemented.
  public WriteContext init(Configuration conf) {
    return new WriteContext(ParquetSchemas.of(table), OutputLayout.marks(table.name()));
  }

  @Override
  public void prepareForWrite(RecordConsumer consumer) {
    this.consumer = consumer;
  }

  @Override
  public void write(R row) {
    RecordConsumer to = Objects.requireNonNull(consumer);
    to.startMessage();
    fields(to, table.columns(), OutputColumn.values(table.columns(), row));
    to.endMessage();
  }

  private static void fields(
      RecordConsumer to, List<? extends OutputColumn<?>> columns, List<?> values) {
    for (int i = 0; i < columns.size(); i++) {
      OutputColumn<?> column = columns.get(i);
      Object value = values.get(i);
      if (value != null) {
        to.startField(column.name(), i);
        value(to, column, value);
        to.endField(column.name(), i);
      } else if (!column.nullable()) {
        throw new IllegalArgumentException(column.name() + " is null");
      }
    }
  }

  private static void value(RecordConsumer to, OutputColumn<?> column, Object value) {
    switch (column.type()) {
      case TEXT ->
          to.addBinary(
              Binary.fromConstantByteArray(((String) value).getBytes(StandardCharsets.UTF_8)));
      case INT -> to.addInteger((int) value);
      case LONG -> to.addLong((long) value);
      case FLOAT -> to.addFloat((float) value);
      case DOUBLE -> to.addDouble((double) value);
      case DATE -> to.addInteger(Math.toIntExact(((LocalDate) value).toEpochDay()));
      case TIMESTAMP -> to.addLong(micros((Instant) value));
      case LIST -> list(to, column, (List<?>) value);
    }
  }

  /** Writes Parquet's three levels: the column, its repeated "list", and each "element". */
  private static void list(RecordConsumer to, OutputColumn<?> column, List<?> elements) {
    to.startGroup();
    if (!elements.isEmpty()) {
      to.startField("list", 0);
      for (Object element : elements) {
        to.startGroup();
        to.startField("element", 0);
        to.startGroup();
        fields(to, column.fields(), (List<?>) element);
        to.endGroup();
        to.endField("element", 0);
        to.endGroup();
      }
      to.endField("list", 0);
    }
    to.endGroup();
  }

  // ChronoUnit.MICROS.between counts nanoseconds first, and so overflows after the year 2262.
  private static long micros(Instant time) {
    return Math.addExact(
        Math.multiplyExact(time.getEpochSecond(), 1_000_000),
        time.getLong(ChronoField.MICRO_OF_SECOND));
  }
}
