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
import java.util.Objects;
import org.dwellpoint.output.table.ScheduleRow.Beta;

/** The columns of {@code schedule}. */
public final class ScheduleColumns {
  public static final String AISLE_SHARE = "aisle_share";

  private static final OutputColumn<ScheduleRow> DAY =
      OutputColumn.of("shift_date", DATE, ScheduleRow::shiftDate);

  static final List<OutputColumn<ScheduleRow>> COLUMNS =
      List.of(
          OutputColumn.of("warehouse", TEXT, ScheduleRow::warehouse),
          OutputColumn.of("aisle", TEXT, ScheduleRow::aisle),
          OutputColumn.of("shift", TEXT, ScheduleRow::shift),
          OutputColumn.of("time_zone", TEXT, ScheduleRow::timeZone),
          OutputColumn.of("starts_at", TIMESTAMP, ScheduleRow::startsAt),
          OutputColumn.of("ends_at", TIMESTAMP, ScheduleRow::endsAt),
          OutputColumn.of("dwell_x_m", DOUBLE, ScheduleRow::dwellX),
          OutputColumn.of("dwell_y_m", DOUBLE, ScheduleRow::dwellY),
          OutputColumn.of("expected_response_s", DOUBLE, ScheduleRow::expectedResponse),
          OutputColumn.of("worst_response_s", DOUBLE, ScheduleRow::worstResponse),
          OutputColumn.optional("dwell_port", TEXT, ScheduleRow::dwellPort),
          OutputColumn.optional("dwell_bay", INT, ScheduleRow::dwellBay),
          OutputColumn.optional("dwell_level", INT, ScheduleRow::dwellLevel),
          OutputColumn.of("input_response_s", DOUBLE, ScheduleRow::inputResponse),
          OutputColumn.of("center_response_s", DOUBLE, ScheduleRow::centerResponse),
          OutputColumn.of("alpha", DOUBLE, ScheduleRow::alpha),
          OutputColumn.of("alpha_low", DOUBLE, ScheduleRow::alphaLow),
          OutputColumn.of("alpha_high", DOUBLE, ScheduleRow::alphaHigh),
          OutputColumn.list(
              "betas",
              ScheduleRow::betas,
              List.of(
                  OutputColumn.of("port", TEXT, Beta::port),
                  OutputColumn.of("beta", DOUBLE, Beta::beta))),
          OutputColumn.of("observations", LONG, ScheduleRow::observations),
          OutputColumn.of("basis", TEXT, ScheduleRow::basis),
          OutputColumn.of("model", TEXT, ScheduleRow::model),
          OutputColumn.of("objective", TEXT, ScheduleRow::objective),
          OutputColumn.of("run_id", TEXT, ScheduleRow::runId),
          OutputColumn.of("dwell_aisle", TEXT, ScheduleRow::dwellAisle),
          OutputColumn.of(AISLE_SHARE, DOUBLE, ScheduleRow::aisleShare),
          DAY);

  public static final Comparator<ScheduleRow> ORDER =
      Comparator.comparing(ScheduleRow::warehouse)
          .thenComparing(ScheduleRow::aisle)
          .thenComparing(ScheduleRow::startsAt)
          .thenComparing(ScheduleRow::shift);

  private ScheduleColumns() {}

  /** Returns the table as one day's file holds it: the date is in the folder's name only. */
  public static OutputTable<ScheduleRow> on(LocalDate day) {
    return new OutputTable<>(
        TableNames.SCHEDULE,
        COLUMNS.subList(0, COLUMNS.indexOf(DAY)),
        stored -> parse(day, stored));
  }

  private static ScheduleRow parse(LocalDate day, StoredRow stored) {
    return new ScheduleRow(
        stored.text("warehouse"),
        stored.text("aisle"),
        day,
        stored.text("shift"),
        stored.text("time_zone"),
        stored.instant("starts_at"),
        stored.instant("ends_at"),
        stored.decimal("dwell_x_m"),
        stored.decimal("dwell_y_m"),
        stored.decimal("expected_response_s"),
        stored.decimal("worst_response_s"),
        stored.textOrNull("dwell_port"),
        stored.integerOrNull("dwell_bay"),
        stored.integerOrNull("dwell_level"),
        stored.decimal("input_response_s"),
        stored.decimal("center_response_s"),
        stored.decimal("alpha"),
        stored.decimal("alpha_low"),
        stored.decimal("alpha_high"),
        stored.list("betas", b -> new Beta(b.text("port"), b.decimal("beta"))),
        stored.count("observations"),
        stored.text("basis"),
        stored.text("model"),
        stored.text("objective"),
        stored.text("run_id"),
        Objects.requireNonNullElse(stored.textOrNull("dwell_aisle"), stored.text("aisle")),
        Objects.requireNonNullElse(stored.decimalOrNull(AISLE_SHARE), 1.0));
  }
}
