package org.dwellpoint.io.csv;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Classifies a vector of bytes at a time. Load it only where the Vector API is present. */
final class VectorClassifier implements ByteClassifier {
  private static final VectorSpecies<Byte> BYTES =
      ByteVector.SPECIES_PREFERRED.length() > BLOCK
          ? ByteVector.SPECIES_512
          : ByteVector.SPECIES_PREFERRED;

  /** Java 17 turns a mask into bits one lane at a time, which costs more than all the rest. */
  private static final boolean QUICK_MASKS = Runtime.version().feature() >= 21;

  /** Each byte's bit within its group of eight, and each group's place among the bits. */
  private static final ByteVector BITS =
      LongVector.broadcast(BYTES.withLanes(long.class), 0x8040201008040201L).reinterpretAsBytes();

  private static final LongVector PLACES =
      LongVector.zero(BYTES.withLanes(long.class)).addIndex(Byte.SIZE);

  @Override
  public void classify(byte[] text, int blocks, byte separator, long[] masks) {
    for (int block = 0; block < blocks; block++) {
      masks[block * MASKS + QUOTES] = find(text, block * BLOCK, (byte) '"', (byte) '"');
      masks[block * MASKS + SEPARATORS] = find(text, block * BLOCK, separator, separator);
      masks[block * MASKS + LINE_ENDS] = find(text, block * BLOCK, (byte) '\n', (byte) '\r');
    }
  }

  private static long find(byte[] text, int start, byte one, byte other) {
    long found = 0;
    for (int i = 0; i < BLOCK; i += BYTES.length()) {
      ByteVector bytes = ByteVector.fromArray(BYTES, text, start + i);
      found |= bits(bytes.eq(one).or(bytes.eq(other))) << i;
    }
    return found;
  }

  /** Multiplying by ones adds up the eight bytes of a lane in its highest. */
  private static long bits(VectorMask<Byte> mask) {
    if (QUICK_MASKS) {
      return mask.toLong();
    }
    return ByteVector.zero(BYTES)
        .blend(BITS, mask)
        .reinterpretAsLongs()
        .mul(0x0101010101010101L)
        .lanewise(VectorOperators.LSHR, 56)
        .lanewise(VectorOperators.LSHL, PLACES)
        .reduceLanes(VectorOperators.OR);
  }
}
