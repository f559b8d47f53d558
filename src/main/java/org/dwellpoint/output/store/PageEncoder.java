package org.dwellpoint.output.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferAllocator;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForLong;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.io.api.Binary;

/**
 * Turns a whole array into one page of a required column. Parquet's column writers take a value at
 * a time, and would hash and compare the same names again for each of many millions of rows. With
 * them, a sweep of six million rows takes about 40% longer.
 */
final class PageEncoder {
  /** Where a column's page goes, and its statistics, as yet empty. */
  record Chunk(PageWriter pages, Statistics<?> statistics) {}

  private static final int SLOT_BITS = 13;
  private static final int DICTIONARY_SIZE = 1 << (SLOT_BITS - 1);
  private static final int FIRST_SLAB = 1 << 10;
  private static final int PAGE_BYTES = 1 << 20;
  private static final ByteBufferAllocator HEAP = HeapByteBufferAllocator.getInstance();

  // An open-addressed table from a double's bits to its place in the dictionary, counted from 1.
  private final short[] slots = new short[1 << SLOT_BITS];
  private final double[] dictionary = new double[DICTIONARY_SIZE];
  private int[] codes = {};
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  /** Writes each text as many times as its stretch says. */
  void texts(Chunk chunk, List<String> texts, List<Integer> stretches) throws IOException {
    Map<String, Integer> known = new HashMap<>();
    PlainValuesWriter entries = new PlainValuesWriter(FIRST_SLAB, PAGE_BYTES, HEAP);
    for (String text : texts) {
      if (known.putIfAbsent(text, known.size()) == null) {
        Binary binary = Binary.fromString(text);
        entries.writeBytes(binary);
        chunk.statistics().updateStats(binary);
      }
    }
    // A stretch is exactly one run of Parquet's hybrid encoding: its doubled length, then its
    // value.
    ByteArrayOutputStream runs = new ByteArrayOutputStream();
    int size = 0;
    for (int i = 0; i < texts.size(); i++) {
      BytesUtils.writeUnsignedVarInt(stretches.get(i) << 1, runs);
      BytesUtils.writeIntLittleEndianPaddedOnBitWidth(
          runs, Objects.requireNonNull(known.get(texts.get(i))), width(known.size()));
      size += stretches.get(i);
    }
    coded(chunk, entries.getBytes(), known.size(), BytesInput.from(runs), size);
  }

  /** Writes whole numbers that mostly rise in even steps. */
  void ascending(Chunk chunk, long[] values, int size) throws IOException {
    ValuesWriter deltas = new DeltaBinaryPackingValuesWriterForLong(FIRST_SLAB, PAGE_BYTES, HEAP);
    for (int i = 0; i < size; i++) {
      deltas.writeLong(values[i]);
      chunk.statistics().updateStats(values[i]);
    }
    page(chunk, deltas.getBytes(), size, Encoding.DELTA_BINARY_PACKED);
  }

  /** Writes decimals through a dictionary, unless too many of them differ. */
  void repeating(Chunk chunk, double[] values, int size) throws IOException {
    int distinct = assignCodes(values, size);
    if (distinct > DICTIONARY_SIZE) {
      plain(chunk, values, size);
      return;
    }
    RunLengthBitPackingHybridEncoder runs =
        new RunLengthBitPackingHybridEncoder(width(distinct), FIRST_SLAB, PAGE_BYTES, HEAP);
    for (int i = 0; i < size; i++) {
      runs.writeInt(codes[i]);
    }
    coded(chunk, pack(chunk, dictionary, distinct), distinct, runs.toBytes(), size);
  }

  void plain(Chunk chunk, double[] values, int size) throws IOException {
    page(chunk, pack(chunk, values, size), size, Encoding.PLAIN);
  }

  /** Fills the dictionary and the codes, and returns how many values differ, or one too many. */
  private int assignCodes(double[] values, int size) {
    if (codes.length < size) {
      codes = new int[size];
    }
    Arrays.fill(slots, (short) 0);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      int slot = (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
      while (slots[slot] != 0 && Double.doubleToRawLongBits(dictionary[slots[slot] - 1]) != bits) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        if (distinct == DICTIONARY_SIZE) {
          return distinct + 1;
        }
        dictionary[distinct++] = values[i];
        slots[slot] = (short) distinct;
      }
      codes[i] = slots[slot] - 1;
    }
    return distinct;
  }

  private BytesInput pack(Chunk chunk, double[] values, int size) {
    double least = values[0];
    double most = values[0];
    for (int i = 1; i < size; i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    chunk.statistics().updateStats(least);
    chunk.statistics().updateStats(most);
    if (bytes.capacity() < size * Double.BYTES) {
      bytes = ByteBuffer.allocate(size * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
    bytes.asDoubleBuffer().put(values, 0, size);
    return BytesInput.from(bytes.array(), 0, size * Double.BYTES);
  }

  private static int width(int distinct) {
    return Math.max(1, BytesUtils.getWidthFromMaxInt(distinct - 1));
  }

  private static void coded(
      Chunk chunk, BytesInput entries, int distinct, BytesInput runs, int size) throws IOException {
    chunk.pages().writeDictionaryPage(new DictionaryPage(entries, distinct, Encoding.PLAIN));
    page(
        chunk,
        BytesInput.concat(BytesInput.from(new byte[] {(byte) width(distinct)}), runs),
        size,
        Encoding.RLE_DICTIONARY);
  }

  private static void page(Chunk chunk, BytesInput values, int size, Encoding encoding)
      throws IOException {
    chunk
        .pages()
        .writePage(values, size, size, chunk.statistics(), Encoding.RLE, Encoding.RLE, encoding);
  }
}
