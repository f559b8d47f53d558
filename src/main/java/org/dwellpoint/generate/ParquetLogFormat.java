package org.dwellpoint.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dwellpoint.io.parquet.ParquetCodecs;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Port;

/**
 * The log as common tools export it to Parquet: nullable columns, dictionaries, Snappy and UTC
 * microseconds. A block is a row group.
 */
final class ParquetLogFormat implements LogFormat<ParquetLogFormat.Block> {
  private static final String BASIC_COLUMNS =
      """
      optional binary warehouse (STRING);
      optional binary aisle (STRING);
      optional int64 requested_at (TIMESTAMP(MICROS,true));
      optional binary operation (STRING);
      optional binary port (STRING);
      """;
  private static final String FULL_COLUMNS =
      """
      optional int64 completed_at (TIMESTAMP(MICROS,true));
      optional int32 bay;
      optional int32 level;
      """;

  /** A row group's compressed pages. */
  record Block(ColumnChunkPageWriteStore pages, int rows) {}

  /** An aisle's texts, encoded once. */
  private record Labels(Binary warehouse, Binary aisle, Binary[] ports, Grid grid) {}

  private final boolean full;
  private final MessageType schema;
  private final Labels[] labels;
  private final Binary[] operations;

  ParquetLogFormat(List<SyntheticSite.Member> members, boolean full) {
    this.full = full;
    schema =
        MessageTypeParser.parseMessageType(
            "message log {" + BASIC_COLUMNS + (full ? FULL_COLUMNS : "") + "}");
    // Sharing equal texts keeps them in the processor's cache. Binary.fromString is slower to hash.
    Map<String, Binary> shared = new HashMap<>();
    Function<String, Binary> text =
        name -> shared.computeIfAbsent(name, n -> Binary.fromConstantByteArray(n.getBytes(UTF_8)));
    operations = LogRows.operationWords().stream().map(text).toArray(Binary[]::new);
    labels =
        members.stream()
            .map(
                m ->
                    new Labels(
                        text.apply(m.warehouse()),
                        text.apply(m.aisle().name()),
                        m.aisle().ports().stream().map(Port::name).map(text).toArray(Binary[]::new),
                        Objects.requireNonNull(m.aisle().rack().grid())))
            .toArray(Labels[]::new);
  }

  @Override
  public String extension() {
    return ".parquet";
  }

  @Override
  public int blockRows() {
    return 1_000_000;
  }

  @Override
  public Block encode(List<LogRows> batches) {
    ParquetProperties properties = properties();
    ParquetCodecs codecs = new ParquetCodecs();
    ColumnChunkPageWriteStore pages =
        new ColumnChunkPageWriteStore(
            codecs.getCompressor(CompressionCodecName.SNAPPY),
            schema,
            HeapByteBufferAllocator.getInstance(),
            properties.getColumnIndexTruncateLength());
    ColumnWriteStore store = properties.newColumnWriteStore(schema, pages);
    ColumnWriter[] columns =
        schema.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
    int count = 0;
    for (LogRows rows : batches) {
      for (int row = 0; row < rows.size(); row++) {
        write(rows, row, columns);
        store.endRecord();
      }
      count += rows.size();
    }
    store.flush();
    store.close();
    codecs.release();
    return new Block(pages, count);
  }

  private void write(LogRows rows, int row, ColumnWriter[] columns) {
    Labels aisle = labels[rows.aisle(row)];
    columns[0].write(aisle.warehouse, 0, 1);
    columns[1].write(aisle.aisle, 0, 1);
    columns[2].write(rows.requested(row) * 1000, 0, 1);
    columns[3].write(operations[rows.operation(row)], 0, 1);
    if (rows.port(row) == LogRows.NO_PORT) {
      columns[4].writeNull(0, 0);
    } else {
      columns[4].write(aisle.ports[rows.port(row)], 0, 1);
    }
    if (full) {
      columns[5].write(rows.completed(row) * 1000, 0, 1);
      columns[6].write(aisle.grid.bay(rows.cell(row)), 0, 1);
      columns[7].write(aisle.grid.level(rows.cell(row)), 0, 1);
    }
  }

  @Override
  public Appender<Block> create(Path file) throws IOException {
    ParquetFileWriter writer =
        new ParquetFileWriter(
            new LocalOutputFile(file),
            schema,
            ParquetFileWriter.Mode.CREATE,
            0,
            0,
            null,
            properties());
    writer.start();
    return new Appender<>() {
      @Override
      public void append(Block block) throws IOException {
        writer.startBlock(block.rows);
        block.pages.flushToFileWriter(writer);
        writer.endBlock();
      }

      @Override
      public void close() throws IOException {
        writer.end(Map.of());
        sortEncodings(file);
      }
    };
  }

  private static ParquetProperties properties() {
    return ParquetProperties.builder()
        .withDictionaryEncoding("requested_at", false)
        .withDictionaryEncoding("completed_at", false)
        .build();
  }

  /**
   * Puts each column's list of encodings in a fixed order. Parquet takes it from a hash set of enum
   * constants, so the footer's bytes would differ from one JVM to the next.
   */
  private static void sortEncodings(Path file) throws IOException {
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
      long footerEnd = bytes.length() - Integer.BYTES - ParquetFileWriter.MAGIC.length;
      bytes.seek(footerEnd);
      byte[] stored = new byte[Integer.reverseBytes(bytes.readInt())];
      bytes.seek(footerEnd - stored.length);
      bytes.readFully(stored);
      FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(stored));
      for (RowGroup group : footer.getRow_groups()) {
        for (ColumnChunk column : group.getColumns()) {
          column.getMeta_data().getEncodings().sort(Comparator.comparing(Encoding::name));
        }
      }
      ByteArrayOutputStream sorted = new ByteArrayOutputStream(stored.length);
      Util.writeFileMetaData(footer, sorted);
      bytes.seek(footerEnd - stored.length);
      bytes.write(sorted.toByteArray());
    }
  }
}
