package org.dwellpoint.export;

import static org.dwellpoint.export.ExportColumn.decimal;
import static org.dwellpoint.export.ExportColumn.local;
import static org.dwellpoint.export.ExportColumn.text;
import static org.dwellpoint.export.ExportColumn.utc;
import static org.dwellpoint.export.ExportColumn.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.jspecify.annotations.Nullable;

/** The columns of the two exports, in their order. */
public final class ExportColumns {
  private ExportColumns() {}

  /**
   * Returns the columns of the schedule. Those about shared cranes come last, and only where the
   * site has such cranes, so that a loader written for a fixed set of columns goes on working.
   */
  public static List<ExportColumn<ScheduleRow>> schedule(boolean sharedCranes) {
    List<ExportColumn<ScheduleRow>> columns =
        new ArrayList<>(
            List.of(
                text("warehouse", ScheduleRow::warehouse),
                text("aisle", ScheduleRow::aisle),
                text("shift_date", row -> row.shiftDate().toString()),
                text("shift", ScheduleRow::shift),
                text("time_zone", ScheduleRow::timeZone),
                local("starts_at_local", ScheduleRow::startsAt, ScheduleRow::timeZone),
                local("ends_at_local", ScheduleRow::endsAt, ScheduleRow::timeZone),
                utc("starts_at", ScheduleRow::startsAt),
                utc("ends_at", ScheduleRow::endsAt),
                text("dwell_port", ScheduleRow::dwellPort),
                whole("dwell_bay", ScheduleRow::dwellBay),
                whole("dwell_level", ScheduleRow::dwellLevel),
                decimal("dwell_x_m", ScheduleRow::dwellX),
                decimal("dwell_y_m", ScheduleRow::dwellY),
                decimal("expected_response_s", ScheduleRow::expectedResponse),
                decimal("alpha", ScheduleRow::alpha),
                text("basis", ScheduleRow::basis),
                text("run_id", ScheduleRow::runId)));
    if (sharedCranes) {
      columns.add(text("dwell_aisle", ScheduleRow::dwellAisle));
    }
    return columns;
  }

  /** Returns the columns of the dwell rules. */
  public static List<ExportColumn<RuleRow>> rules() {
    return List.of(
        text("warehouse", RuleRow::warehouse),
        text("aisle", RuleRow::aisle),
        text("shift_date", row -> row.shiftDate().toString()),
        text("shift", RuleRow::shift),
        whole("priority", RuleRow::priority),
        text("time_zone", RuleRow::timeZone),
        local("starts_at_local", RuleRow::startsAt, RuleRow::timeZone),
        local("ends_at_local", RuleRow::endsAt, RuleRow::timeZone),
        utc("starts_at", RuleRow::startsAt),
        utc("ends_at", RuleRow::endsAt),
        text("after_operation", row -> row.after().operation()),
        text("after_port", row -> row.after().port()),
        text("after_aisle", row -> row.after().aisle()),
        decimal("from_x_min_m", row -> row.after().minX()),
        decimal("from_x_max_m", row -> row.after().maxX()),
        text("action", RuleRow::action),
        text("dwell_aisle", row -> ofDwell(row, RuleRow.Dwell::aisle)),
        text("dwell_port", row -> ofDwell(row, RuleRow.Dwell::port)),
        whole("dwell_bay", row -> ofDwell(row, RuleRow.Dwell::bay)),
        whole("dwell_level", row -> ofDwell(row, RuleRow.Dwell::level)),
        decimal("dwell_x_m", row -> ofDwell(row, RuleRow.Dwell::x)),
        decimal("dwell_y_m", row -> ofDwell(row, RuleRow.Dwell::y)),
        decimal("expected_response_s", RuleRow::expectedResponse),
        whole("observations", RuleRow::observations),
        text("run_id", RuleRow::runId));
  }

  /** Returns a part of a rule's stop, or null for a rule that says to stay. */
  private static <T> @Nullable T ofDwell(RuleRow row, Function<RuleRow.Dwell, @Nullable T> part) {
    RuleRow.Dwell dwell = row.dwell();
    return dwell == null ? null : part.apply(dwell);
  }
}
