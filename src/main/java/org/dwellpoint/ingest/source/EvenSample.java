package org.dwellpoint.ingest.source;

import java.util.List;
import java.util.stream.IntStream;

/** Picks items from all over a list. */
final class EvenSample {
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  private EvenSample() {}

  /**
   * Returns at most {@code size} items, in their order. Equal steps could fall in with the list's
   * own period, and pick the same day of each aisle; multiples of the golden ratio do not.
   */
  static <T> List<T> of(List<T> items, int size) {
    if (items.size() <= size) {
      return items;
    }
    return IntStream.range(0, size)
        .map(i -> (int) (i * GOLDEN_RATIO % 1 * items.size()))
        .sorted()
        .distinct()
        .mapToObj(items::get)
        .toList();
  }
}
