package org.dwellpoint;

/** Sizes beyond which input is refused, all well above real use. Internal. */
public final class Limits {
  public static final int RECORD_CHARS = 1 << 20;
  public static final int COLUMNS = 2_000;
  public static final int PORTS_PER_AISLE = 256;
  public static final int ZONES_PER_AISLE = 1_000;
  public static final int CELLS_PER_RACK = 250_000;
  public static final int TABLE_ROWS = 2_000_000;
  public static final int DAYS = 366;
  public static final int HISTORY_DAYS = 3_660;
  public static final int RULES_PER_LIST = 1_000;
  public static final int SWEEP_VALUES = 100_000;
  public static final long SWEEP_ROWS = 1_000_000_000L;
  public static final long SWEEP_SOLVES = 100_000_000_000L;
  public static final int SWEEP_KEPT = 10_000;
  public static final int YAML_BYTES = 1 << 20;
  public static final int YAML_DEPTH = 20;

  private Limits() {}
}
