package org.dwellpoint.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dwellpoint.output.table.ScheduleRow;
import org.jspecify.annotations.Nullable;

/** A column of the export, with its value as both formats print it. */
record ExportColumn(String name, boolean number, Function<ScheduleRow, @Nullable String> value) {
  private static final int DECIMALS = 6;
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT);
  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ISO_OFFSET_DATE_TIME.withZone(ZoneOffset.UTC);

  static final List<ExportColumn> ALL =
      List.of(
          text("warehouse", ScheduleRow::warehouse),
          text("aisle", ScheduleRow::aisle),
          text("shift_date", row -> row.shiftDate().toString()),
          text("shift", ScheduleRow::shift),
          text("time_zone", ScheduleRow::timeZone),
          text("starts_at_local", row -> local(row, row.startsAt())),
          text("ends_at_local", row -> local(row, row.endsAt())),
          text("starts_at", row -> UTC.format(row.startsAt())),
          text("ends_at", row -> UTC.format(row.endsAt())),
          text("dwell_port", ScheduleRow::dwellPort),
          new ExportColumn("dwell_bay", true, row -> whole(row.dwellBay())),
          new ExportColumn("dwell_level", true, row -> whole(row.dwellLevel())),
          decimal("dwell_x_m", ScheduleRow::dwellX),
          decimal("dwell_y_m", ScheduleRow::dwellY),
          decimal("expected_response_s", ScheduleRow::expectedResponse),
          decimal("alpha", ScheduleRow::alpha),
          text("basis", ScheduleRow::basis),
          text("run_id", ScheduleRow::runId));

  private static ExportColumn text(String name, Function<ScheduleRow, @Nullable String> value) {
    return new ExportColumn(name, false, value);
  }

  /** Controllers' parsers often know neither exponents nor a negative zero. */
  private static ExportColumn decimal(String name, ToDoubleFunction<ScheduleRow> value) {
    return new ExportColumn(
        name,
        true,
        row ->
            BigDecimal.valueOf(value.applyAsDouble(row))
                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString());
  }

  private static @Nullable String whole(@Nullable Integer value) {
    return value == null ? null : value.toString();
  }

  private static String local(ScheduleRow row, Instant time) {
    return LOCAL.format(time.atZone(ZoneId.of(row.timeZone())));
  }
}
