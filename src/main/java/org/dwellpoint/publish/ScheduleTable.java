package org.dwellpoint.publish;

import static org.dwellpoint.publish.Column.Type.DATE;
import static org.dwellpoint.publish.Column.Type.DOUBLE;
import static org.dwellpoint.publish.Column.Type.INT;
import static org.dwellpoint.publish.Column.Type.LONG;
import static org.dwellpoint.publish.Column.Type.TEXT;
import static org.dwellpoint.publish.Column.Type.TIMESTAMP;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.dwellpoint.publish.ScheduleRow.Beta;

/** The columns of {@code schedule}. */
final class ScheduleTable {
  private static final Column<ScheduleRow> DAY =
      Column.of("shift_date", DATE, ScheduleRow::shiftDate);

  static final List<Column<ScheduleRow>> COLUMNS =
      List.of(
          Column.of("warehouse", TEXT, ScheduleRow::warehouse),
          Column.of("aisle", TEXT, ScheduleRow::aisle),
          Column.of("shift", TEXT, ScheduleRow::shift),
          Column.of("time_zone", TEXT, ScheduleRow::timeZone),
          Column.of("starts_at", TIMESTAMP, ScheduleRow::startsAt),
          Column.of("ends_at", TIMESTAMP, ScheduleRow::endsAt),
          Column.of("dwell_x_m", DOUBLE, ScheduleRow::dwellX),
          Column.of("dwell_y_m", DOUBLE, ScheduleRow::dwellY),
          Column.of("expected_response_s", DOUBLE, ScheduleRow::expectedResponse),
          Column.of("worst_response_s", DOUBLE, ScheduleRow::worstResponse),
          Column.optional("dwell_port", TEXT, ScheduleRow::dwellPort),
          Column.optional("dwell_bay", INT, ScheduleRow::dwellBay),
          Column.optional("dwell_level", INT, ScheduleRow::dwellLevel),
          Column.of("input_response_s", DOUBLE, ScheduleRow::inputResponse),
          Column.of("center_response_s", DOUBLE, ScheduleRow::centerResponse),
          Column.of("alpha", DOUBLE, ScheduleRow::alpha),
          Column.of("alpha_low", DOUBLE, ScheduleRow::alphaLow),
          Column.of("alpha_high", DOUBLE, ScheduleRow::alphaHigh),
          Column.list(
              "betas",
              ScheduleRow::betas,
              List.of(Column.of("port", TEXT, Beta::port), Column.of("beta", DOUBLE, Beta::beta))),
          Column.of("observations", LONG, ScheduleRow::observations),
          Column.of("basis", TEXT, ScheduleRow::basis),
          Column.of("model", TEXT, ScheduleRow::model),
          Column.of("objective", TEXT, ScheduleRow::objective),
          Column.of("run_id", TEXT, ScheduleRow::runId),
          DAY);

  static final Comparator<ScheduleRow> ORDER =
      Comparator.comparing(ScheduleRow::warehouse)
          .thenComparing(ScheduleRow::aisle)
          .thenComparing(ScheduleRow::startsAt)
          .thenComparing(ScheduleRow::shift);

  private ScheduleTable() {}

  /** Returns the table as one day's file holds it: the date is in the folder's name only. */
  static Table<ScheduleRow> on(LocalDate day) {
    return new Table<>(
        Layout.SCHEDULE, COLUMNS.subList(0, COLUMNS.indexOf(DAY)), v -> parse(day, v));
  }

  private static ScheduleRow parse(LocalDate day, Values v) {
    return new ScheduleRow(
        v.text("warehouse"),
        v.text("aisle"),
        day,
        v.text("shift"),
        v.text("time_zone"),
        v.instant("starts_at"),
        v.instant("ends_at"),
        v.decimal("dwell_x_m"),
        v.decimal("dwell_y_m"),
        v.decimal("expected_response_s"),
        v.decimal("worst_response_s"),
        v.textOrNull("dwell_port"),
        v.integerOrNull("dwell_bay"),
        v.integerOrNull("dwell_level"),
        v.decimal("input_response_s"),
        v.decimal("center_response_s"),
        v.decimal("alpha"),
        v.decimal("alpha_low"),
        v.decimal("alpha_high"),
        v.list("betas", b -> new Beta(b.text("port"), b.decimal("beta"))),
        v.count("observations"),
        v.text("basis"),
        v.text("model"),
        v.text("objective"),
        v.text("run_id"));
  }
}
