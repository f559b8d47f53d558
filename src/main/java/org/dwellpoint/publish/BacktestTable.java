package org.dwellpoint.publish;

import static org.dwellpoint.publish.Column.Type.DATE;
import static org.dwellpoint.publish.Column.Type.DOUBLE;
import static org.dwellpoint.publish.Column.Type.LONG;
import static org.dwellpoint.publish.Column.Type.TEXT;

import java.util.Comparator;
import java.util.List;

/** The columns of {@code backtest}. */
final class BacktestTable {
  static final Table<BacktestRow> TABLE =
      new Table<>(
          Layout.BACKTEST,
          List.of(
              Column.of("warehouse", TEXT, BacktestRow::warehouse),
              Column.of("aisle", TEXT, BacktestRow::aisle),
              Column.of("shift_date", DATE, BacktestRow::shiftDate),
              Column.of("shift", TEXT, BacktestRow::shift),
              Column.of("policy", TEXT, BacktestRow::policy),
              Column.of("requests", LONG, BacktestRow::requests),
              Column.optional("mean_response_s", DOUBLE, BacktestRow::meanResponse),
              Column.optional("p95_response_s", DOUBLE, BacktestRow::p95Response),
              Column.of("reposition_m", DOUBLE, BacktestRow::reposition),
              Column.of("run_id", TEXT, BacktestRow::runId)),
          BacktestTable::parse);

  static final Comparator<BacktestRow> ORDER =
      Comparator.comparing(BacktestRow::warehouse)
          .thenComparing(BacktestRow::aisle)
          .thenComparing(BacktestRow::shift)
          .thenComparing(BacktestRow::policy);

  private BacktestTable() {}

  private static BacktestRow parse(Values v) {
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
