package org.dwellpoint.report;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.dwellpoint.output.table.ScheduleRow;

/** One shift on one day, in local time. All the aisles of a warehouse share it. */
record ShiftSlot(String date, String name, String start, String end, String zone) {
  private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

  static ShiftSlot of(ScheduleRow row) {
    ZoneId zone = ZoneId.of(row.timeZone());
    return new ShiftSlot(
        row.shiftDate().toString(),
        row.shift(),
        clock(row.startsAt(), zone),
        clock(row.endsAt(), zone),
        row.timeZone());
  }

  static String clock(Instant time, ZoneId zone) {
    return CLOCK.format(time.atZone(zone));
  }
}
