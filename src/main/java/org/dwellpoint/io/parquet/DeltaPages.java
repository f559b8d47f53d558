package org.dwellpoint.io.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;

/**
 * Checks the sizes that a delta-encoded page states. parquet-java sets aside as much memory as they
 * ask for before it reads on, so one damaged byte could exhaust the heap.
 */
final class DeltaPages {
  /** Common writers put 128 to 2,048 values in a block. */
  private static final int MOST_BLOCK_VALUES = 1 << 16;

  private DeltaPages() {}

  /** Refuses sizes that the page's bytes cannot hold. Pages of other encodings pass. */
  static void checkSizes(Encoding encoding, ByteBuffer page) throws IOException {
    switch (encoding) {
      case DELTA_BINARY_PACKED, DELTA_LENGTH_BYTE_ARRAY -> checkedCount(page);
      case DELTA_BYTE_ARRAY -> checkedCount(afterPrefixes(page));
      default -> {}
    }
  }

  /** Checks how much each text shares with the one before, and returns the rest of the page. */
  private static ByteBuffer afterPrefixes(ByteBuffer page) throws IOException {
    int count = checkedCount(page);
    ByteBufferInputStream in = ByteBufferInputStream.wrap(page.duplicate());
    ValuesReader prefixes = new DeltaBinaryPackingValuesReader();
    prefixes.initFromPage(count, in);
    for (int i = 0; i < count; i++) {
      require(prefixes.readInteger() <= page.remaining());
    }
    return in.slice(in.available());
  }

  /** Returns how many numbers the header at the start of some bytes announces. */
  private static int checkedCount(ByteBuffer bytes) throws IOException {
    ByteBufferInputStream in = ByteBufferInputStream.wrap(bytes.duplicate());
    int blockValues = BytesUtils.readUnsignedVarInt(in);
    int miniblocks = BytesUtils.readUnsignedVarInt(in);
    int count = BytesUtils.readUnsignedVarInt(in);
    require(0 < miniblocks && miniblocks <= blockValues && blockValues <= MOST_BLOCK_VALUES);
    // The first number stands alone. A block takes at least a byte, and one for each miniblock.
    long mostBlocks = in.available() / (1 + miniblocks);
    require(0 <= count && count <= 1 + mostBlocks * blockValues);
    return count;
  }

  private static void require(boolean possible) throws IOException {
    if (!possible) {
      throw new IOException("A page states more values than it can hold");
    }
  }
}
