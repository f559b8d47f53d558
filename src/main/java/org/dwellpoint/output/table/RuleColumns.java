package org.dwellpoint.output.table;

import static org.dwellpoint.output.table.OutputColumn.Type.DATE;
import static org.dwellpoint.output.table.OutputColumn.Type.DOUBLE;
import static org.dwellpoint.output.table.OutputColumn.Type.INT;
import static org.dwellpoint.output.table.OutputColumn.Type.LONG;
import static org.dwellpoint.output.table.OutputColumn.Type.TEXT;
import static org.dwellpoint.output.table.OutputColumn.Type.TIMESTAMP;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.parquet.io.ParquetDecodingException;
import org.dwellpoint.output.table.RuleRow.After;
import org.dwellpoint.output.table.RuleRow.Dwell;
import org.jspecify.annotations.Nullable;

/** The columns of {@code rules}. */
public final class RuleColumns {
  private static final OutputColumn<RuleRow> DAY =
      OutputColumn.of("shift_date", DATE, RuleRow::shiftDate);

  static final List<OutputColumn<RuleRow>> COLUMNS =
      List.of(
          OutputColumn.of("warehouse", TEXT, RuleRow::warehouse),
          OutputColumn.of("aisle", TEXT, RuleRow::aisle),
          OutputColumn.of("shift", TEXT, RuleRow::shift),
          OutputColumn.of("priority", INT, RuleRow::priority),
          OutputColumn.of("time_zone", TEXT, RuleRow::timeZone),
          OutputColumn.of("starts_at", TIMESTAMP, RuleRow::startsAt),
          OutputColumn.of("ends_at", TIMESTAMP, RuleRow::endsAt),
          OutputColumn.optional("after_operation", TEXT, row -> row.after().operation()),
          OutputColumn.optional("after_port", TEXT, row -> row.after().port()),
          OutputColumn.optional("after_aisle", TEXT, row -> row.after().aisle()),
          OutputColumn.optional("from_x_min_m", DOUBLE, row -> row.after().minX()),
          OutputColumn.optional("from_x_max_m", DOUBLE, row -> row.after().maxX()),
          OutputColumn.of("action", TEXT, RuleRow::action),
          ofDwell("dwell_aisle", TEXT, Dwell::aisle),
          ofDwell("dwell_x_m", DOUBLE, Dwell::x),
          ofDwell("dwell_y_m", DOUBLE, Dwell::y),
          ofDwell("dwell_port", TEXT, Dwell::port),
          ofDwell("dwell_bay", INT, Dwell::bay),
          ofDwell("dwell_level", INT, Dwell::level),
          OutputColumn.of("expected_response_s", DOUBLE, RuleRow::expectedResponse),
          OutputColumn.of("observations", LONG, RuleRow::observations),
          OutputColumn.of("run_id", TEXT, RuleRow::runId),
          DAY);

  /**
   * Keeps each list of a day together and in order. Shifts go by name, because a row's own start
   * may lie anywhere in its shift.
   */
  public static final Comparator<RuleRow> ORDER =
      Comparator.comparing(RuleRow::warehouse)
          .thenComparing(RuleRow::aisle)
          .thenComparing(RuleRow::shift)
          .thenComparingInt(RuleRow::priority);

  private RuleColumns() {}

  /** Returns the table as one day's file holds it: the date is in the folder's name only. */
  public static OutputTable<RuleRow> on(LocalDate day) {
    return new OutputTable<>(
        TableNames.RULES, COLUMNS.subList(0, COLUMNS.indexOf(DAY)), stored -> parse(day, stored));
  }

  private static OutputColumn<RuleRow> ofDwell(
      String name, OutputColumn.Type type, Function<Dwell, @Nullable Object> getter) {
    return OutputColumn.optional(
        name, type, row -> row.dwell() == null ? null : getter.apply(row.dwell()));
  }

  private static RuleRow parse(LocalDate day, StoredRow stored) {
    return new RuleRow(
        stored.text("warehouse"),
        stored.text("aisle"),
        day,
        stored.text("shift"),
        stored.text("time_zone"),
        stored.integer("priority"),
        stored.instant("starts_at"),
        stored.instant("ends_at"),
        new After(
            stored.textOrNull("after_operation"),
            stored.textOrNull("after_port"),
            stored.textOrNull("after_aisle"),
            stored.decimalOrNull("from_x_min_m"),
            stored.decimalOrNull("from_x_max_m")),
        dwell(stored),
        stored.decimal("expected_response_s"),
        stored.count("observations"),
        stored.text("run_id"));
  }

  private static @Nullable Dwell dwell(StoredRow stored) {
    String action = stored.text("action");
    return switch (action) {
      case RuleRow.STAY -> null;
      case RuleRow.GO ->
          new Dwell(
              stored.text("dwell_aisle"),
              stored.decimal("dwell_x_m"),
              stored.decimal("dwell_y_m"),
              stored.textOrNull("dwell_port"),
              stored.integerOrNull("dwell_bay"),
              stored.integerOrNull("dwell_level"));
      default -> throw new ParquetDecodingException("a rule has the action '" + action + "'");
    };
  }
}
