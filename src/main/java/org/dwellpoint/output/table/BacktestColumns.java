package org.dwellpoint.output.table;

import static org.dwellpoint.output.table.OutputColumn.Type.DATE;
import static org.dwellpoint.output.table.OutputColumn.Type.DOUBLE;
import static org.dwellpoint.output.table.OutputColumn.Type.LONG;
import static org.dwellpoint.output.table.OutputColumn.Type.TEXT;

import java.util.Comparator;
import java.util.List;
import org.dwellpoint.output.table.BacktestRow.AtPrice;

/** The columns of {@code backtest}. */
public final class BacktestColumns {
  private static final List<OutputColumn<AtPrice>> AT_PRICE =
      List.of(
          OutputColumn.of("travel_price_s_per_m", DOUBLE, AtPrice::price),
          OutputColumn.of("mean_response_s", DOUBLE, AtPrice::meanResponse),
          OutputColumn.of("p95_response_s", DOUBLE, AtPrice::p95Response),
          OutputColumn.of("extra_m", DOUBLE, AtPrice::extra));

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
              OutputColumn.of("run_id", TEXT, BacktestRow::runId),
              OutputColumn.optional("extra_m", DOUBLE, BacktestRow::extra),
              OutputColumn.list("prices", BacktestRow::prices, AT_PRICE)),
          BacktestColumns::parse);

  public static final Comparator<BacktestRow> ORDER =
      Comparator.comparing(BacktestRow::warehouse)
          .thenComparing(BacktestRow::aisle)
          .thenComparing(BacktestRow::shift)
          .thenComparing(BacktestRow::policy);

  private BacktestColumns() {}

  private static BacktestRow parse(StoredRow stored) {
    return new BacktestRow(
        stored.text("warehouse"),
        stored.text("aisle"),
        stored.date("shift_date"),
        stored.text("shift"),
        stored.text("policy"),
        stored.count("requests"),
        stored.decimalOrNull("mean_response_s"),
        stored.decimalOrNull("p95_response_s"),
        stored.decimal("reposition_m"),
        stored.text("run_id"),
        stored.decimalOrNull("extra_m"),
        stored.list("prices", BacktestColumns::atPrice));
  }

  private static AtPrice atPrice(StoredRow stored) {
    return new AtPrice(
        stored.decimal("travel_price_s_per_m"),
        stored.decimal("mean_response_s"),
        stored.decimal("p95_response_s"),
        stored.decimal("extra_m"));
  }
}
