package org.dwellpoint.io.csv;

import jdk.incubator.vector.ByteVector;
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

  /** For each byte of a block, a bit that says which of the eight words it is in. */
  private static final byte[] WORD_BITS = new byte[BLOCK];

  static {
    for (int i = 0; i < BLOCK; i++) {
      WORD_BITS[i] = (byte) (1 << (i / Long.BYTES));
    }
  }

  @Override
  public void classify(byte[] text, int blocks, byte separator, long[] masks) {
    for (int block = 0; block < blocks; block++) {
      masks[block * MASKS + QUOTES] = find(text, block * BLOCK, (byte) '"', (byte) '"');
      masks[block * MASKS + SEPARATORS] = find(text, block * BLOCK, separator, separator);
      masks[block * MASKS + LINE_ENDS] = find(text, block * BLOCK, (byte) '\n', (byte) '\r');
    }
  }

  private static long find(byte[] text, int start, byte one, byte other) {
    return QUICK_MASKS ? byMasks(text, start, one, other) : byWords(text, start, one, other);
  }

  private static long byMasks(byte[] text, int start, byte one, byte other) {
    long found = 0;
    for (int i = 0; i < BLOCK; i += BYTES.length()) {
      ByteVector bytes = ByteVector.fromArray(BYTES, text, start + i);
      found |= bytes.eq(one).or(bytes.eq(other)).toLong() << i;
    }
    return found;
  }

  /** Lays the block's eight words over each other, as {@link ScalarClassifier} does. */
  private static long byWords(byte[] text, int start, byte one, byte other) {
    ByteVector found = ByteVector.zero(BYTES);
    for (int i = 0; i < BLOCK; i += BYTES.length()) {
      ByteVector bytes = ByteVector.fromArray(BYTES, text, start + i);
      ByteVector marked = found.or(ByteVector.fromArray(BYTES, WORD_BITS, i));
      found = found.blend(marked, bytes.eq(one).or(bytes.eq(other)));
    }
    return ScalarClassifier.transpose(found.reinterpretAsLongs().reduceLanes(VectorOperators.OR));
  }
}
