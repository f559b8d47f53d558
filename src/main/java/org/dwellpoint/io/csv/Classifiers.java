package org.dwellpoint.io.csv;

import org.dwellpoint.solve.kernel.KernelProvider;

/** Chooses between the scalar and the vector {@link ByteClassifier}, which give the same masks. */
final class Classifiers {
  /** Vector code is slow until it has been compiled, which takes about this much text to repay. */
  private static final long LEAST_VECTOR_BYTES = 256L << 20;

  private Classifiers() {}

  /** Returns the faster one for a file with so many bytes of text. */
  static ByteClassifier forText(long bytes) {
    return bytes < LEAST_VECTOR_BYTES ? ScalarClassifier.INSTANCE : Fastest.INSTANCE;
  }

  /** Loaded only once a large file needs it. */
  private static final class Fastest {
    /** The solver has already found out whether vectors work on this JVM, and says why if not. */
    static final ByteClassifier INSTANCE =
        KernelProvider.BEST.name().equals("vector") && VectorClassifier.isWide()
            ? new VectorClassifier()
            : ScalarClassifier.INSTANCE;
  }
}
