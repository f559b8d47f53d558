package org.dwellpoint.io.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a flat Parquet column a batch at a time, leaving dictionary ids as they are. Ids, nulls
 * and plain 64-bit values, which are nearly all of a log, are decoded in bulk; every other encoding
 * goes through parquet-java's readers.
 */
public final class ColumnDecoder {
  /** In place of a dictionary id: the row has no value. */
  public static final int NULL = -1;

  /** In place of a dictionary id: the row's value is stored in full. */
  public static final int PLAIN = -2;

  /** Each row's dictionary id, or {@link #NULL}, or {@link #PLAIN} if its value is held here. */
  public final int[] ids;

  private final ColumnDescriptor descriptor;
  private final PrimitiveTypeName type;
  private final long[] numbers;
  private final Binary[] binaries;
  private final int[] present;
  private long[] dictionaryNumbers = new long[0];
  private Binary[] dictionaryBinaries = new Binary[0];
  private int dictionarySize;
  private @Nullable PageReader pages;
  private @Nullable NullDecoder levels;
  private ValueDecoder values = (from, count) -> {};
  private int leftInPage;

  private interface NullDecoder {
    /** Reads whether each of the next rows has a value, as 1 or 0, to the start of an array. */
    void read(int[] into, int count);
  }

  private interface ValueDecoder {
    /** Reads the next values to consecutive rows of the batch. */
    void read(int from, int count);
  }

  public ColumnDecoder(ColumnDescriptor descriptor, int batch) {
    this.descriptor = descriptor;
    type = descriptor.getPrimitiveType().getPrimitiveTypeName();
    ids = new int[batch];
    present = new int[batch];
    numbers = new long[isBinary() ? 0 : batch];
    binaries = new Binary[isBinary() ? batch : 0];
  }

  public boolean isBinary() {
    return type == PrimitiveTypeName.BINARY
        || type == PrimitiveTypeName.INT96
        || type == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
  }

  /** Returns a row's integer, or the bits of its floating-point value. */
  public long number(int row) {
    return ids[row] == PLAIN ? numbers[row] : dictionaryNumbers[ids[row]];
  }

  public Binary binary(int row) {
    return ids[row] == PLAIN ? binaries[row] : dictionaryBinaries[ids[row]];
  }

  /** Moves to a row group, and returns the size of its dictionary. */
  public int open(PageReadStore group) throws IOException {
    pages = group.getPageReader(descriptor);
    leftInPage = 0;
    DictionaryPage page = pages.readDictionaryPage();
    dictionarySize = page == null ? 0 : page.getDictionarySize();
    if (page != null) {
      Objects.checkIndex(dictionarySize, Byte.SIZE * page.getBytes().size() + 1);
      // A dictionary page holds plain values.
      ValuesReader reader = Encoding.PLAIN.getValuesReader(descriptor, ValuesType.VALUES);
      reader.initFromPage(dictionarySize, page.getBytes().toInputStream());
      dictionaryNumbers = new long[isBinary() ? 0 : dictionarySize];
      dictionaryBinaries = new Binary[isBinary() ? dictionarySize : 0];
      read(reader, dictionaryNumbers, dictionaryBinaries, 0, dictionarySize);
    }
    return dictionarySize;
  }

  public void decode(int rows) throws IOException {
    for (int from = 0, count; from < rows; from += count) {
      while (leftInPage == 0) {
        openPage(Objects.requireNonNull(pages).readPage());
      }
      count = Math.min(rows - from, leftInPage);
      leftInPage -= count;
      int filled = count;
      if (levels != null) {
        levels.read(present, count);
        filled = 0;
        for (int i = 0; i < count; i++) {
          filled += present[i];
        }
      }
      values.read(from, filled);
      if (filled < count) {
        spread(from, count, filled);
      }
    }
  }

  /** Moves values from the front of a stretch of rows to the rows that are not null. */
  private void spread(int from, int count, int filled) {
    boolean plain = filled > 0 && ids[from] == PLAIN;
    int source = from + filled;
    for (int row = from + count - 1; row >= from; row--) {
      int has = present[row - from];
      source -= has;
      if (plain && isBinary()) {
        binaries[row] = binaries[source];
      } else if (plain) {
        numbers[row] = numbers[source];
      }
      // Gives NULL where has is 0. A branch would be slow, as nulls follow no pattern.
      ids[row] = ids[source] | (has - 1);
    }
  }

  private void openPage(DataPage page) throws IOException {
    leftInPage = page.getValueCount();
    boolean optional = descriptor.getMaxDefinitionLevel() > 0;
    if (page instanceof DataPageV2 v2) {
      levels = optional ? levels(bytes(v2.getDefinitionLevels().toInputStream())) : null;
      values = values(v2.getDataEncoding(), v2.getData().toInputStream());
      return;
    }
    DataPageV1 v1 = (DataPageV1) page;
    ByteBufferInputStream in = v1.getBytes().toInputStream();
    if (!optional) {
      levels = null;
    } else if (v1.getDlEncoding() == Encoding.RLE) {
      levels = levels(in.slice(BytesUtils.readIntLittleEndian(in)));
    } else {
      ValuesReader reader =
          v1.getDlEncoding().getValuesReader(descriptor, ValuesType.DEFINITION_LEVEL);
      reader.initFromPage(leftInPage, in);
      levels =
          (into, count) -> {
            for (int i = 0; i < count; i++) {
              into[i] = reader.readInteger();
            }
          };
    }
    values = values(v1.getValueEncoding(), in);
  }

  private static NullDecoder levels(ByteBuffer bytes) {
    HybridDecoder decoder = new HybridDecoder(bytes, 1);
    return (into, count) -> decoder.read(into, 0, count, 2);
  }

  private ValueDecoder values(Encoding encoding, ByteBufferInputStream in) throws IOException {
    if (in.available() == 0) { // Every row of the page is null, so no value may be asked for.
      return (from, count) -> Objects.checkIndex(count, 1);
    }
    if (encoding.usesDictionary()) {
      int width = in.read();
      HybridDecoder decoder = new HybridDecoder(bytes(in), width);
      return (from, count) -> decoder.read(ids, from, count, dictionarySize);
    }
    if (encoding == Encoding.PLAIN && type == PrimitiveTypeName.INT64) {
      LongBuffer longs = bytes(in).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
      return (from, count) -> {
        Arrays.fill(ids, from, from + count, PLAIN);
        longs.get(numbers, from, count);
      };
    }
    ByteBuffer page = bytes(in);
    DeltaPages.checkSizes(encoding, page);
    ValuesReader reader = encoding.getValuesReader(descriptor, ValuesType.VALUES);
    reader.initFromPage(leftInPage, ByteBufferInputStream.wrap(page));
    return (from, count) -> {
      Arrays.fill(ids, from, from + count, PLAIN);
      read(reader, numbers, binaries, from, count);
    };
  }

  private void read(
      ValuesReader reader, long[] toNumbers, Binary[] toBinaries, int from, int count) {
    for (int i = from; i < from + count; i++) {
      switch (type) {
        case INT64 -> toNumbers[i] = reader.readLong();
        case INT32 -> toNumbers[i] = reader.readInteger();
        case BOOLEAN -> toNumbers[i] = reader.readBoolean() ? 1 : 0;
        case DOUBLE -> toNumbers[i] = Double.doubleToRawLongBits(reader.readDouble());
        case FLOAT -> toNumbers[i] = Double.doubleToRawLongBits(reader.readFloat());
        case BINARY, INT96, FIXED_LEN_BYTE_ARRAY -> toBinaries[i] = reader.readBytes();
      }
    }
  }

  private static ByteBuffer bytes(ByteBufferInputStream in) throws IOException {
    return in.available() == 0 ? ByteBuffer.allocate(0) : in.slice(in.available());
  }
}
