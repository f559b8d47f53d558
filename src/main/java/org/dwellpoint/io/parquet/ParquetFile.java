package org.dwellpoint.io.parquet;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.Type;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.StorageFailures;
import org.dwellpoint.io.StoredBytes;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * An open Parquet file. It stands in for parquet-java's file reader, which refuses a whole file for
 * a type that it does not know in any column, fails on an empty compressed page, and takes longer
 * to set up than a small file takes to read. The footer and the page headers are still parsed by
 * that library.
 */
public final class ParquetFile implements Closeable {
  private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);

  /** A file ends with its footer, the footer's length, and {@link #MAGIC}. */
  private static final int TRAILER_BYTES = Integer.BYTES + 4;

  /** One read of this much nearly always holds the footer. A file no longer is read whole. */
  public static final int TAIL_BYTES = 1 << 18;

  /** parquet-java before 1.2.9 left the dictionary's header out of a column's length. */
  private static final Pattern OLD_WRITER = Pattern.compile("parquet-mr( version 1\\.[0-2]\\..*)?");

  private static final int DICTIONARY_HEADER_BYTES = 100;

  private final InputFile file;
  private final @Nullable StoredBytes stream;
  private final byte[] tail;
  private final long tailStart;
  private final FileMetaData footer;
  private final ParquetSchema schema;
  private final PageDecompressor decompressor;

  /** The least and the greatest value of a column within a row group. */
  public record Bounds(long least, long greatest) {}

  private ParquetFile(
      InputFile file,
      @Nullable StoredBytes stream,
      byte[] tail,
      long tailStart,
      @Nullable ParquetFile previous)
      throws IOException {
    this.file = file;
    this.stream = stream;
    this.tail = tail;
    this.tailStart = tailStart;
    footer = readFooter();
    ArrowDurations.annotate(footer);
    schema =
        previous != null && previous.schema.isSameAs(footer.getSchema())
            ? previous.schema
            : new ParquetSchema(footer.getSchema());
    decompressor = previous == null ? new PageDecompressor() : previous.decompressor;
  }

  public static ParquetFile open(InputFile file, Configuration hadoop) {
    return open(file, hadoop, null);
  }

  /** Opens a file, and takes over from the one read before it whatever can be used again. */
  public static ParquetFile open(
      InputFile file, Configuration hadoop, @Nullable ParquetFile previous) {
    StoredBytes stream = file.open(hadoop);
    try {
      byte[] tail = new byte[(int) Math.min(file.length(), TAIL_BYTES)];
      stream.seek(file.length() - tail.length);
      stream.readFully(tail);
      return new ParquetFile(file, stream, tail, file.length() - tail.length, previous);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      stream.close();
      throw explain(file, e);
    }
  }

  /** Does the same for a file whose bytes are all at hand. */
  public static ParquetFile of(InputFile file, byte[] bytes, @Nullable ParquetFile previous) {
    try {
      return new ParquetFile(file, null, bytes, 0, previous);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw explain(file, e);
    }
  }

  /** Returns the schema: the same instance as the previous file's, if the two are equal. */
  public ParquetSchema schema() {
    return schema;
  }

  /** Returns the type of a column that must be read, or refuses one that is not known. */
  public Type type(int column) {
    return schema
        .type(column)
        .orElseThrow(
            () ->
                unsupported(
                    List.of(schema.names().get(column)),
                    "has a type that is newer than this Parquet reader",
                    "Export it as text, a number or a timestamp."));
  }

  public int groups() {
    return footer.getRow_groupsSize();
  }

  public long rows(int group) {
    return footer.getRow_groups().get(group).getNum_rows();
  }

  /**
   * Returns the bounds of a flat 64-bit column, if the footer proves them and that none is null.
   */
  public Optional<Bounds> bounds(int group, int column) {
    List<String> path = List.of(schema.names().get(column));
    Statistics known =
        chunk(group, path)
            .map(ColumnChunk::getMeta_data)
            .map(ColumnMetaData::getStatistics)
            .orElse(null);
    if (known == null || !known.isSetNull_count() || known.getNull_count() != 0) {
      return Optional.empty();
    }
    byte[] least = known.isSetMin_value() ? known.getMin_value() : known.getMin();
    byte[] most = known.isSetMax_value() ? known.getMax_value() : known.getMax();
    if (least == null || most == null || least.length != Long.BYTES || most.length != Long.BYTES) {
      return Optional.empty();
    }
    return Optional.of(new Bounds(littleEndian(least).getLong(), littleEndian(most).getLong()));
  }

  /** Returns a row group. A column's bytes are read when its pages are asked for. */
  public PageReadStore group(int group) {
    return new PageReadStore() {
      @Override
      public PageReader getPageReader(ColumnDescriptor column) {
        try {
          return pages(group, column);
        } catch (IOException e) {
          throw explain(e);
        }
      }

      @Override
      public long getRowCount() {
        return rows(group);
      }
    };
  }

  /** Explains what was thrown while this file's pages were decoded. */
  public DwellException explain(Throwable thrown) {
    return explain(file, thrown);
  }

  @Override
  public void close() {
    decompressor.release();
    if (stream != null) {
      stream.close();
    }
  }

  /** Returns the refusal of a sound file that uses something which is not read. */
  private DwellException unsupported(List<String> column, String what, String fix) {
    return DwellException.data(
        file.display(),
        "the column " + Names.quote(String.join(".", column)) + " " + what + ".",
        fix);
  }

  private static DwellException explain(InputFile file, Throwable thrown) {
    Optional<DwellException> known = StorageFailures.within(thrown);
    if (known.isPresent()) {
      return known.get();
    }
    // The library takes a number that it has no name for as a missing field.
    if (String.valueOf(thrown.getMessage()).matches("(?s).*Required field '(codec|encoding)'.*")) {
      return DwellException.of(
          DwellException.Kind.DATA,
          file.display() + " uses a codec or an encoding that is newer than this Parquet reader.",
          "Export it with Snappy or Zstandard, and the writer's default encodings.",
          thrown);
    }
    return DwellException.of(
        DwellException.Kind.DATA,
        file.display() + " is a truncated or damaged Parquet file.",
        "Copy or export it again, or wait until it has been written completely.",
        thrown);
  }

  private FileMetaData readFooter() throws IOException {
    int end = tail.length;
    if (end < TRAILER_BYTES
        || !Arrays.equals(tail, end - MAGIC.length, end, MAGIC, 0, MAGIC.length)) {
      throw new IOException("The file does not end as Parquet does");
    }
    int length = littleEndian(tail).getInt(end - TRAILER_BYTES);
    ByteBuffer bytes = read(tailStart + end - TRAILER_BYTES - length, length);
    FileMetaData parsed =
        Util.readFileMetaData(
            new ByteArrayInputStream(
                bytes.array(), bytes.arrayOffset() + bytes.position(), length));
    if (parsed.getRow_groups().stream().anyMatch(group -> group.getNum_rows() < 0)) {
      throw new IOException("A row group has fewer than no rows");
    }
    return parsed;
  }

  private Optional<ColumnChunk> chunk(int group, List<String> path) {
    for (ColumnChunk chunk : footer.getRow_groups().get(group).getColumns()) {
      if (chunk.isSetMeta_data() && chunk.getMeta_data().getPath_in_schema().equals(path)) {
        return Optional.of(chunk);
      }
    }
    return Optional.empty();
  }

  private PageReader pages(int group, ColumnDescriptor column) throws IOException {
    List<String> path = List.of(column.getPath());
    ColumnChunk chunk =
        chunk(group, path).orElseThrow(() -> new IOException("A row group lacks " + path));
    ColumnMetaData about = chunk.getMeta_data();
    if (chunk.isSetCrypto_metadata()) {
      throw unsupported(path, "is encrypted", "Export it without Parquet's encryption.");
    } else if (!PageDecompressor.knows(about.getCodec())) {
      throw unsupported(
          path,
          "is compressed with " + about.getCodec(),
          "Export it with Snappy, Zstandard, gzip, Brotli or LZ4.");
    } else if (column.getMaxRepetitionLevel() == 0 && about.getNum_values() != rows(group)) {
      throw new IOException("A column does not have a value for each row");
    }
    long start = about.getData_page_offset();
    long dictionary = about.getDictionary_page_offset();
    start = dictionary > 0 && dictionary < start ? dictionary : start;
    long left = tailStart + tail.length - start;
    boolean undercounted = OLD_WRITER.matcher(String.valueOf(footer.getCreated_by())).matches();
    long length =
        Math.min(
            left, about.getTotal_compressed_size() + (undercounted ? DICTIONARY_HEADER_BYTES : 0));
    if (length > Integer.MAX_VALUE - Long.BYTES) {
      throw unsupported(path, "takes over 2 GB in one row group", "Export smaller row groups.");
    }
    return new ColumnPages(read(start, Math.toIntExact(length)), about, column, decompressor);
  }

  private ByteBuffer read(long start, int length) throws IOException {
    if (start < 0 || length < 0 || start > tailStart + tail.length - length) {
      throw new IOException("The footer points outside the file");
    } else if (start >= tailStart) {
      return ByteBuffer.wrap(tail, (int) (start - tailStart), length);
    }
    byte[] bytes = new byte[length];
    Objects.requireNonNull(stream).seek(start);
    stream.readFully(bytes);
    return ByteBuffer.wrap(bytes);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
