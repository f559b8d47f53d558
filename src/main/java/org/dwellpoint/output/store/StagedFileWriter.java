package org.dwellpoint.output.store;

import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.dwellpoint.io.parquet.ParquetCodecs;

/** A Parquet file being written into the staging folder, one row group at a time. */
final class StagedFileWriter implements AutoCloseable {
  private static final int INDEX_BYTES = 64;

  private final OutputStore store;
  private final String name;
  private final MessageType schema;
  private final FSDataOutputStream out;
  private final ParquetFileWriter writer;
  private final BytesInputCompressor compressor =
      new ParquetCodecs().getCompressor(CompressionCodecName.SNAPPY);
  private long rows;
  private boolean closed;

  StagedFileWriter(OutputStore store, String folder, MessageType schema) throws IOException {
    this.store = store;
    this.name = OutputLayout.stagedName(folder);
    this.schema = schema;
    out = store.create(name, false);
    try {
      writer =
          new ParquetFileWriter(
              new Target(out),
              schema,
              ParquetFileWriter.Mode.CREATE,
              0,
              0,
              INDEX_BYTES,
              Integer.MAX_VALUE,
              true);
      writer.start();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  String name() {
    return name;
  }

  long rows() {
    return rows;
  }

  /** Returns a place in memory for the pages of a row group. Each page gets a checksum. */
  ColumnChunkPageWriteStore newGroup() {
    return new ColumnChunkPageWriteStore(
        compressor, schema, HeapByteBufferAllocator.getInstance(), INDEX_BYTES, true);
  }

  void add(ColumnChunkPageWriteStore group, long size) throws IOException {
    writer.startBlock(size);
    group.flushToFileWriter(writer);
    writer.endBlock();
    rows += size;
  }

  /** Copies a row group of another file without decoding it. */
  void copy(StoredFile from, BlockMetaData group) throws IOException {
    from.copy(group, writer);
    rows += group.getRowCount();
  }

  /** Completes the file. Only a file that will be published needs to be durable. */
  void finish(boolean durable) throws IOException {
    writer.end(
        Map.of(
            OutputLayout.VERSION_KEY,
            Integer.toString(OutputLayout.VERSION),
            OutputLayout.TABLE_KEY,
            schema.getName()));
    if (durable) {
      store.sync(out);
    }
    out.close();
    closed = true;
  }

  /** Discards the file unless it was finished, so that a failed task gives its space back. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      BestEffort.run(() -> store.abandon(out));
      BestEffort.run(() -> store.delete(name));
    }
  }

  /** Parquet's view of the stream. Closing is left to us, because the sync must come first. */
  private static final class Target extends PositionOutputStream implements OutputFile {
    private final FSDataOutputStream out;

    Target(FSDataOutputStream out) {
      this.out = out;
    }

    @Override
    public long getPos() {
      return out.getPos();
    }

    @Override
    public void write(int b) throws IOException {
      out.write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
