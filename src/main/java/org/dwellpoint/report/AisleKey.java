package org.dwellpoint.report;

import java.util.Comparator;

/** Names an aisle across warehouses. */
record AisleKey(String warehouse, String name) implements Comparable<AisleKey> {
  private static final Comparator<AisleKey> ORDER =
      Comparator.comparing(AisleKey::warehouse).thenComparing(AisleKey::name);

  @Override
  public int compareTo(AisleKey other) {
    return ORDER.compare(this, other);
  }
}
