package org.dwellpoint.output.table;

/** The names of the output tables, each of which is also the name of its folder. */
public final class TableNames {
  public static final String SCHEDULE = "schedule";
  public static final String RULES = "rules";
  public static final String BACKTEST = "backtest";
  public static final String SWEEP = "sweep";
  public static final String AISLES = "aisles";
  public static final String MODEL_CHECK = "model_check";
  public static final String RUNS = "runs";
  public static final String REJECTS = "rejects";

  private TableNames() {}
}
