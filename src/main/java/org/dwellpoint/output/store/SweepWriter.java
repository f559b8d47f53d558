package org.dwellpoint.output.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.dwellpoint.output.table.SweepBlock;
import org.dwellpoint.output.table.SweepColumns;
import org.dwellpoint.output.table.TableNames;

/**
 * Streams one task's part of the sweep to a staged file. Closing it unfinished discards the file.
 *
 * <p>A row group holds one warehouse, so that it can later be kept or dropped without being
 * decoded. Blocks should therefore come warehouse by warehouse.
 */
public final class SweepWriter implements AutoCloseable {
  private static final int GROUP_ROWS = 1 << 17;

  private final OutputStore store;
  private final String runId;
  private final RowGroupWriter file;
  private final PageEncoder encoder = new PageEncoder();

  // The row group being gathered. Each block adds one stretch of rows with the same texts.
  private final List<List<String>> texts = new ArrayList<>();
  private final List<Integer> stretches = new ArrayList<>();
  private final double[][] decimals = new double[SweepColumns.DECIMALS.size()][0];
  private long[] configurations = {};
  private int size;

  SweepWriter(OutputStore store, String folder, String runId) {
    this.store = store;
    this.runId = runId;
    try {
      file = new RowGroupWriter(store, folder, SweepColumns.SCHEMA);
    } catch (IOException e) {
      throw OutputFailures.unwritable(store, e);
    }
  }

  /** Adds a block's rows. They are copied, so the caller may reuse the arrays. */
  public void write(SweepBlock block) {
    write(block, runId);
  }

  void write(SweepBlock block, String writtenBy) {
    if (size > 0 && !texts.get(0).get(0).equals(block.warehouse())) {
      flush();
    }
    double[][] columns = block.decimals();
    for (int from = 0; from < block.size(); ) {
      int count = Math.min(block.size() - from, GROUP_ROWS - size);
      reserve(size + count);
      System.arraycopy(block.configuration(), from, configurations, size, count);
      for (int c = 0; c < columns.length; c++) {
        System.arraycopy(columns[c], from, decimals[c], size, count);
      }
      texts.add(
          List.of(
              block.warehouse(),
              block.aisle(),
              block.shift(),
              block.layout(),
              writtenBy,
              block.dwellAisle()));
      stretches.add(count);
      size += count;
      from += count;
      if (size == GROUP_ROWS) {
        flush();
      }
    }
  }

  /** Completes the part. */
  public StagedFile finish() {
    flush();
    try {
      file.finish(false);
    } catch (IOException e) {
      throw OutputFailures.unwritable(store, e);
    }
    return new StagedFile(TableNames.SWEEP, file.name(), null, null, file.rows(), 0);
  }

  @Override
  public void close() {
    file.close();
  }

  private void reserve(int rows) {
    if (rows > configurations.length) {
      int capacity = Math.min(2 * rows, GROUP_ROWS);
      configurations = Arrays.copyOf(configurations, capacity);
      Arrays.setAll(decimals, c -> Arrays.copyOf(decimals[c], capacity));
    }
  }

  private void flush() {
    if (size == 0) {
      return;
    }
    try {
      ColumnChunkPageWriteStore group = file.newGroup();
      for (int c = 0; c < SweepColumns.TEXTS.size(); c++) {
        int column = c;
        encoder.texts(
            chunk(group, SweepColumns.TEXTS.get(c)),
            texts.stream().map(row -> row.get(column)).toList(),
            stretches);
      }
      encoder.ascending(chunk(group, SweepColumns.CONFIGURATION), configurations, size);
      for (int c = 0; c < decimals.length; c++) {
        PageEncoder.Chunk chunk = chunk(group, SweepColumns.DECIMALS.get(c));
        if (c < SweepColumns.PARAMETERS) {
          encoder.repeating(chunk, decimals[c], size);
        } else {
          encoder.plain(chunk, decimals[c], size);
        }
      }
      file.add(group, size);
    } catch (IOException e) {
      throw OutputFailures.unwritable(store, e);
    }
    texts.clear();
    stretches.clear();
    size = 0;
  }

  private static PageEncoder.Chunk chunk(ColumnChunkPageWriteStore group, String name) {
    ColumnDescriptor column = SweepColumns.SCHEMA.getColumnDescription(new String[] {name});
    return new PageEncoder.Chunk(
        group.getPageWriter(column), Statistics.createStats(column.getPrimitiveType()));
  }
}
