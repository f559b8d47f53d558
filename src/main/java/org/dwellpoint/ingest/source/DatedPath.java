package org.dwellpoint.ingest.source;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A path that names a day.
 *
 * @param series what the path shares with those of the same export on other days
 */
record DatedPath(String series, LocalDate day) {
  /** Only dates that start with the year, as no other form tells the day from the month. */
  private static final Pattern DATE =
      Pattern.compile(
          "20(?<!\\d..)\\d\\d(?:([-_./])(\\d\\d?)\\1(\\d\\d?)|(\\d\\d)(\\d\\d)(?:\\d\\d){0,3}"
              + "|/(?i:month|mm?)=(\\d\\d?)/(?i:day|dd?)=(\\d\\d?))(?!\\d)");

  /** What changes from one export to the next besides the day: a time, a number or a UUID. */
  private static final Pattern SERIAL = Pattern.compile("[0-9a-f]{4,}|\\d\\d(?:[-:]\\d\\d)+");

  /** Returns the latest date in a path from a given place on, or null if there is none. */
  static @Nullable DatedPath find(String path, int from) {
    DatedPath latest = null;
    for (Matcher date = DATE.matcher(path).region(from, path.length()); date.find(); ) {
      int month = date.start(2) >= 0 ? 2 : date.start(4) >= 0 ? 4 : 6;
      try {
        LocalDate day =
            LocalDate.of(
                Integer.parseInt(path, date.start(), date.start() + 4, 10),
                Integer.parseInt(path, date.start(month), date.end(month), 10),
                Integer.parseInt(path, date.start(month + 1), date.end(month + 1), 10));
        if (latest == null || !day.isBefore(latest.day())) {
          latest = of(path, from, date.start(), date.end(), day);
        }
      } catch (DateTimeException e) {
        // A number that only starts like a year.
      }
    }
    return latest;
  }

  /** Returns a path whose day is written from {@code start} to {@code end}. */
  static DatedPath of(String path, int from, int start, int end, LocalDate day) {
    String before = path.substring(from, start);
    // An earlier date, such as the start of a range or the day's folder, changes along with it.
    before = before.contains("20") ? DATE.matcher(before).replaceAll("") : before;
    String after = path.substring(end);
    return new DatedPath(
        before + "\0" + (after.length() <= 4 ? after : SERIAL.matcher(after).replaceAll("")), day);
  }
}
