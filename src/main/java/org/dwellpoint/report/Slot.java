package org.dwellpoint.report;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.dwellpoint.publish.ScheduleRow;

/** One shift on one day, in local time. All the aisles of a warehouse share it. */
record Slot(String date, String name, String start, String end, String zone) {
  private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

  static Slot of(ScheduleRow row) {
    ZoneId zone = ZoneId.of(row.timeZone());
    return new Slot(
        row.shiftDate().toString(),
        row.shift(),
        CLOCK.format(row.startsAt().atZone(zone)),
        CLOCK.format(row.endsAt().atZone(zone)),
        row.timeZone());
  }
}
