package org.dwellpoint.output.store;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.dwellpoint.output.table.SweepBlock;
import org.dwellpoint.output.table.SweepColumns;

/** Decodes one row group of the sweep into blocks. */
final class SweepBlockReader {
  private static final int BLOCK_ROWS = 1 << 13;
  private static final int AISLE = SweepColumns.TEXTS.indexOf("aisle");
  private static final int RUN_ID = SweepColumns.TEXTS.indexOf("run_id");
  private static final int DWELL_AISLE = SweepColumns.TEXTS.indexOf(SweepColumns.DWELL_AISLE);

  private final List<ColumnReader> texts;
  private final ColumnReader configuration;
  private final List<ColumnReader> decimals;
  private final Binary[] current;
  private final long[] configurations;
  private final double[][] values;
  private long left;

  private SweepBlockReader(StoredFile file, int group) throws IOException {
    MessageType known = file.known(SweepColumns.SCHEMA);
    ColumnReadStore store =
        new ColumnReadStoreImpl(
            file.pages(group, SweepColumns.SCHEMA),
            new GroupRecordConverter(known).getRootConverter(),
            known,
            null);
    Function<String, ColumnReader> column =
        name -> store.getColumnReader(known.getColumnDescription(new String[] {name}));
    texts =
        SweepColumns.TEXTS.stream()
            .filter(name -> known.containsField(name) || !name.equals(SweepColumns.DWELL_AISLE))
            .map(column)
            .toList();
    current = new Binary[texts.size()];
    configuration = column.apply(SweepColumns.CONFIGURATION);
    decimals = SweepColumns.DECIMALS.stream().map(column).toList();
    left = file.groups().get(group).getRowCount();
    configurations = new long[(int) Math.min(left, BLOCK_ROWS)];
    values = new double[decimals.size()][configurations.length];
  }

  /** Passes on each block, in arrays of its own, with the run that wrote it. */
  static void read(StoredFile file, int group, BiConsumer<SweepBlock, String> action) {
    if (file.groups().get(group).getRowCount() > 0) {
      SweepBlockReader reader = file.decode(() -> new SweepBlockReader(file, group));
      while (reader.left > 0) {
        SweepBlock block = file.decode(reader::next);
        action.accept(block, reader.text(RUN_ID));
      }
    }
  }

  private SweepBlock next() {
    Arrays.setAll(current, c -> present(texts.get(c)).getBinary().copy());
    int size = 0;
    do {
      for (ColumnReader text : texts) {
        text.consume();
      }
      configurations[size] = present(configuration).getLong();
      configuration.consume();
      for (int c = 0; c < values.length; c++) {
        values[c][size] = present(decimals.get(c)).getDouble();
        decimals.get(c).consume();
      }
      size++;
    } while (--left > 0 && size < configurations.length && sameTexts());
    int rows = size;
    IntFunction<double[]> decimal = c -> Arrays.copyOf(values[c], rows);
    return new SweepBlock(
        text(0),
        text(1),
        text(2),
        text(3),
        size,
        Arrays.copyOf(configurations, size),
        decimal.apply(0),
        decimal.apply(1),
        decimal.apply(2),
        decimal.apply(3),
        decimal.apply(4),
        decimal.apply(5),
        decimal.apply(6),
        decimal.apply(7),
        decimal.apply(8),
        text(current.length > DWELL_AISLE ? DWELL_AISLE : AISLE));
  }

  private boolean sameTexts() {
    for (int c = 0; c < current.length; c++) {
      if (!current[c].equals(present(texts.get(c)).getBinary())) {
        return false;
      }
    }
    return true;
  }

  private String text(int column) {
    return current[column].toStringUsingUTF8();
  }

  private static ColumnReader present(ColumnReader column) {
    if (column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel()) {
      throw new ParquetDecodingException("a row has no " + column.getDescriptor().getPath()[0]);
    }
    return column;
  }
}
