package org.dwellpoint.output.table;

import static org.dwellpoint.output.table.OutputColumn.Type.DATE;
import static org.dwellpoint.output.table.OutputColumn.Type.DOUBLE;
import static org.dwellpoint.output.table.OutputColumn.Type.LONG;
import static org.dwellpoint.output.table.OutputColumn.Type.TEXT;

import java.util.Comparator;
import java.util.List;

/** The columns of {@code backtest}. */
public final class BacktestColumns {
  public static final OutputTable<BacktestRow> TABLE =
      new OutputTable<>(
          TableNames.BACKTEST,
          List.of(
              OutputColumn.of("warehouse", TEXT, BacktestRow::warehouse),
              OutputColumn.of("aisle", TEXT, BacktestRow::aisle),
              OutputColumn.of("shift_date", DATE, BacktestRow::shiftDate),
              OutputColumn.of("shift", TEXT, BacktestRow::shift),
              OutputColumn.of("policy", TEXT, BacktestRow::policy),
              OutputColumn.of("requests", LONG, BacktestRow::requests),
              OutputColumn.optional("mean_response_s", DOUBLE, BacktestRow::meanResponse),
              OutputColumn.optional("p95_response_s", DOUBLE, BacktestRow::p95Response),
              OutputColumn.of("reposition_m", DOUBLE, BacktestRow::reposition),
              OutputColumn.of("run_id", TEXT, BacktestRow::runId)),
          BacktestColumns::parse);

  public static final Comparator<BacktestRow> ORDER =
      Comparator.comparing(BacktestRow::warehouse)
          .thenComparing(BacktestRow::aisle)
          .thenComparing(BacktestRow::shift)
          .thenComparing(BacktestRow::policy);

  private BacktestColumns() {}

  private static BacktestRow parse(StoredRow v) {
    return new BacktestRow(
        v.text("warehouse"),
        v.text("aisle"),
        v.date("shift_date"),
        v.text("shift"),
        v.text("policy"),
        v.count("requests"),
        v.decimalOrNull("mean_response_s"),
        v.decimalOrNull("p95_response_s"),
        v.decimal("reposition_m"),
        v.text("run_id"));
  }
}
