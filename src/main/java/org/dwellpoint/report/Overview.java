package org.dwellpoint.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page needs as it opens; overview.js and main.js read it.
 *
 * @param firstAisle the position of the aisle that is open at first
 */
record Overview(
    String version,
    @Nullable Days days,
    @Nullable Savings savings,
    boolean hasRuns,
    List<AttentionItem> attention,
    List<Warehouse> warehouses,
    List<Aisle> aisles,
    int firstAisle,
    List<SweepSummary.Layout> layouts) {

  record Days(String first, String last, boolean partial) {}

  record Warehouse(String name, @Nullable Savings savings, List<ShiftSlot> slots) {}

  /** An aisle, with the name of its crane if it shares one. */
  record Aisle(int warehouse, String name, @Nullable String crane) {}
}
