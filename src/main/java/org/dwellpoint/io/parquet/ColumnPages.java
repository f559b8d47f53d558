package org.dwellpoint.io.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column within one row group, checked and decompressed one at a time. */
final class ColumnPages implements PageReader {
  private final ByteBuffer bytes;
  private final ColumnMetaData about;
  private final Statistics<?> noStatistics;
  private final PageDecompressor decompressor;
  private final @Nullable DictionaryPage dictionary;
  private @Nullable PageHeader waiting;
  private long valuesLeft;

  ColumnPages(
      ByteBuffer bytes,
      ColumnMetaData about,
      ColumnDescriptor column,
      PageDecompressor decompressor)
      throws IOException {
    this.bytes = bytes;
    this.about = about;
    this.decompressor = decompressor;
    noStatistics = Statistics.createStats(column.getPrimitiveType());
    valuesLeft = about.getNum_values();
    PageHeader first = valuesLeft > 0 ? header() : null;
    if (first != null && first.getType() == PageType.DICTIONARY_PAGE) {
      DictionaryPageHeader page = first.getDictionary_page_header();
      dictionary =
          new DictionaryPage(
              decompress(body(first), first.getUncompressed_page_size()),
              page.getNum_values(),
              encoding(page.getEncoding()));
    } else {
      dictionary = null;
      waiting = first;
    }
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    return dictionary;
  }

  @Override
  public long getTotalValueCount() {
    return about.getNum_values();
  }

  @Override
  public @Nullable DataPage readPage() {
    try {
      while (valuesLeft > 0) {
        PageHeader header = waiting == null ? header() : waiting;
        waiting = null;
        ByteBuffer body = body(header);
        if (header.getType() == PageType.DATA_PAGE) {
          return version1(header.getData_page_header(), body, header.getUncompressed_page_size());
        } else if (header.getType() == PageType.DATA_PAGE_V2) {
          return version2(
              header.getData_page_header_v2(), body, header.getUncompressed_page_size());
        }
      }
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataPage version1(DataPageHeader page, ByteBuffer body, int size) throws IOException {
    return new DataPageV1(
        decompress(body, size),
        count(page.getNum_values()),
        size,
        noStatistics,
        encoding(page.getRepetition_level_encoding()),
        encoding(page.getDefinition_level_encoding()),
        encoding(page.getEncoding()));
  }

  /** Here only the values are compressed, and the levels stand before them. */
  private DataPage version2(DataPageHeaderV2 page, ByteBuffer body, int size) throws IOException {
    ByteBuffer repetitions = take(body, page.getRepetition_levels_byte_length());
    ByteBuffer definitions = take(body, page.getDefinition_levels_byte_length());
    int valuesSize = size - repetitions.remaining() - definitions.remaining();
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        count(page.getNum_values()),
        BytesInput.from(repetitions),
        BytesInput.from(definitions),
        encoding(page.getEncoding()),
        page.isIs_compressed()
            ? decompress(body.slice(), valuesSize)
            : BytesInput.from(body.slice()),
        noStatistics);
  }

  private int count(int values) throws IOException {
    if (values < 0 || values > valuesLeft) {
      throw new IOException("A page has more values than its column");
    }
    valuesLeft -= values;
    return values;
  }

  private PageHeader header() throws IOException {
    ByteArrayInputStream in =
        new ByteArrayInputStream(
            bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
    try {
      PageHeader header = Util.readPageHeader(in);
      bytes.position(bytes.limit() - in.available());
      return header;
    } catch (StackOverflowError e) {
      throw new IOException("A page header is nested without end", e);
    }
  }

  private ByteBuffer body(PageHeader header) throws IOException {
    ByteBuffer body = take(bytes, header.getCompressed_page_size());
    if (header.isSetCrc()) {
      CRC32 sum = new CRC32();
      sum.update(body.duplicate());
      if ((int) sum.getValue() != header.getCrc()) {
        throw new IOException("A page does not have the checksum that its header gives");
      }
    }
    return body;
  }

  private BytesInput decompress(ByteBuffer body, int size) throws IOException {
    return BytesInput.from(decompressor.decompress(about.getCodec(), body, size));
  }

  private static ByteBuffer take(ByteBuffer from, int length) {
    ByteBuffer part = from.slice(from.position(), length);
    from.position(from.position() + length);
    return part;
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}
