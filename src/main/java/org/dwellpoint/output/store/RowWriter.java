package org.dwellpoint.output.store;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.dwellpoint.io.parquet.ParquetCodecs;
import org.dwellpoint.output.table.OutputTable;
import org.dwellpoint.output.table.ParquetSchemas;
import org.jspecify.annotations.Nullable;

/** Writes rows of a table to a new staged file. Closing it unfinished discards the file. */
public final class RowWriter<R> implements AutoCloseable {
  private static final long GROUP_BYTES = 16 << 20;

  private final String table;
  private final StagedOutput out;
  private final ParquetWriter<R> writer;
  private long rows;

  public RowWriter(OutputStore store, String folder, OutputTable<R> table) throws IOException {
    this.table = table.name();
    out = new StagedOutput(store, folder);
    try {
      writer = new Builder<>(out, table).build();
    } catch (IOException | RuntimeException e) {
      out.close();
      throw e;
    }
  }

  public void write(R row) throws IOException {
    writer.write(row);
    rows++;
  }

  /**
   * Completes the file.
   *
   * @param target where it will be published, or null if the commit chooses
   * @param replaces the file that is there now
   * @param carried how many of the rows are other warehouses', carried over from that file
   */
  public StagedFile finish(
      @Nullable String target, OutputStore.@Nullable Entry replaces, long carried)
      throws IOException {
    writer.close();
    out.finish(true);
    return new StagedFile(table, out.name(), target, replaces, rows - carried, carried);
  }

  @Override
  public void close() {
    out.close();
  }

  private static final class Builder<R> extends ParquetWriter.Builder<R, Builder<R>> {
    private final OutputTable<R> table;

    Builder(StagedOutput out, OutputTable<R> table) {
      super(out);
      this.table = table;
      // An empty configuration, so that a cluster's Parquet settings cannot change our format.
      withConf(new Configuration(false));
      withCodecFactory(new ParquetCodecs());
      withCompressionCodec(CompressionCodecName.SNAPPY);
      withRowGroupSize(GROUP_BYTES);
      for (ColumnDescriptor column : ParquetSchemas.of(table).getColumns()) {
        // Computed numbers seldom repeat, so their dictionary would be built only to be dropped.
        Class<?> type = column.getPrimitiveType().getPrimitiveTypeName().javaType;
        boolean computed = type == double.class || type == float.class;
        withDictionaryEncoding(String.join(".", column.getPath()), !computed);
      }
    }

    @Override
    protected Builder<R> self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Deprecated, but still the one that must be implemented.
    protected WriteSupport<R> getWriteSupport(Configuration conf) {
      return new RowWriteSupport<>(table);
    }
  }
}
