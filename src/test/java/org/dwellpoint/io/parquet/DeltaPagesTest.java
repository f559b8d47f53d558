package org.dwellpoint.io.parquet;

import static org.apache.parquet.column.Encoding.DELTA_BINARY_PACKED;
import static org.apache.parquet.column.Encoding.DELTA_BYTE_ARRAY;
import static org.apache.parquet.column.Encoding.DELTA_LENGTH_BYTE_ARRAY;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForInteger;
import org.apache.parquet.column.values.deltastrings.DeltaByteArrayWriter;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeltaPagesTest {
  private static final int BUFFER_BYTES = 1 << 10;

  /** Equal values make the fewest bytes for their count. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 128, 129, 130, 100_000})
  void acceptsTheDensestPagesThatTheLibraryWrites(int count) throws IOException {
    try (ValuesWriter texts =
        new DeltaByteArrayWriter(BUFFER_BYTES, BUFFER_BYTES, new HeapByteBufferAllocator())) {
      for (int i = 0; i < count; i++) {
        texts.writeBytes(Binary.fromString("storage"));
      }
      assertThatCode(() -> check(DELTA_BYTE_ARRAY, texts.getBytes())).doesNotThrowAnyException();
    }
    BytesInput numbers = numbers(new int[count]);
    assertThatCode(() -> check(DELTA_BINARY_PACKED, numbers)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({"128, 4, 2000000000", "128, 4, -1", "1073741824, 4, 2", "0, 1073741824, 2"})
  void refusesAHeaderThatAsksTooMuch(int blockValues, int miniblocks, int count)
      throws IOException {
    BytesInput page =
        BytesInput.concat(
            BytesInput.fromUnsignedVarInt(blockValues),
            BytesInput.fromUnsignedVarInt(miniblocks),
            BytesInput.fromUnsignedVarInt(count),
            BytesInput.from(new byte[100]));
    assertRefused(DELTA_BINARY_PACKED, page);
    assertRefused(DELTA_LENGTH_BYTE_ARRAY, page);
    assertRefused(DELTA_BYTE_ARRAY, page);
    assertRefused(DELTA_BYTE_ARRAY, BytesInput.concat(numbers(0, 0), page));
  }

  @Test
  void refusesAPrefixLongerThanThePage() throws IOException {
    assertRefused(DELTA_BYTE_ARRAY, BytesInput.concat(numbers(0, 2_000_000_000), numbers(0, 0)));
  }

  private static void assertRefused(Encoding encoding, BytesInput page) {
    assertThatIOException()
        .isThrownBy(() -> check(encoding, page))
        .withMessageContaining("more values than it can hold");
  }

  private static void check(Encoding encoding, BytesInput page) throws IOException {
    DeltaPages.checkSizes(encoding, ByteBuffer.wrap(page.toInputStream().readAllBytes()));
  }

  private static BytesInput numbers(int... values) throws IOException {
    try (ValuesWriter writer =
        new DeltaBinaryPackingValuesWriterForInteger(
            BUFFER_BYTES, BUFFER_BYTES, new HeapByteBufferAllocator())) {
      for (int value : values) {
        writer.writeInteger(value);
      }
      return BytesInput.from(writer.getBytes().toInputStream().readAllBytes());
    }
  }
}
