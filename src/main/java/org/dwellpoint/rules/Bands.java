package org.dwellpoint.rules;

import java.util.Arrays;

/** A division of a rack's bays, or of its levels, into bands of neighbours. All count from 0. */
final class Bands {
  private final int[] starts;
  private final int[] bandOf;

  /** Takes the first index of each band, and then the end of the last. A band may be empty. */
  Bands(int... starts) {
    this.starts = starts;
    bandOf = new int[starts[starts.length - 1]];
    for (int band = 0; band < count(); band++) {
      Arrays.fill(bandOf, starts[band], starts[band + 1], band);
    }
  }

  /** Cuts each band evenly into so many, or into single indexes if it is narrower than that. */
  Bands split(int parts) {
    int[] finer = new int[count() * parts + 1];
    int size = 0;
    for (int band = 0; band < count(); band++) {
      int width = end(band) - start(band);
      int pieces = Math.min(parts, width);
      for (int piece = 1; piece <= pieces; piece++) {
        finer[++size] = start(band) + piece * width / pieces;
      }
    }
    return new Bands(Arrays.copyOf(finer, size + 1));
  }

  int count() {
    return starts.length - 1;
  }

  int start(int band) {
    return starts[band];
  }

  int end(int band) {
    return starts[band + 1];
  }

  int middle(int band) {
    return (start(band) + end(band) - 1) / 2;
  }

  int bandOf(int index) {
    return bandOf[index];
  }
}
