package org.dwellpoint.output.store;

import java.io.IOException;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.dwellpoint.io.parquet.ParquetCodecs;

/** Writes a staged file from whole row groups: encoded by the caller, or copied from a file. */
final class RowGroupWriter implements AutoCloseable {
  private static final int INDEX_BYTES = 64;

  private final MessageType schema;
  private final StagedOutput out;
  private final ParquetFileWriter writer;
  private final BytesInputCompressor compressor =
      new ParquetCodecs().getCompressor(CompressionCodecName.SNAPPY);
  private long rows;

  RowGroupWriter(OutputStore store, String folder, MessageType schema) throws IOException {
    this.schema = schema;
    out = new StagedOutput(store, folder);
    try {
      writer =
          new ParquetFileWriter(
              out,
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
    return out.name();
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
    writer.end(OutputLayout.marks(schema.getName()));
    out.finish(durable);
  }

  @Override
  public void close() {
    out.close();
  }
}
