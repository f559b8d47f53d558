package org.dwellpoint.ingest.row;

import static org.dwellpoint.job.LogField.COMPLETED_AT;
import static org.dwellpoint.job.LogField.COMPLETED_DATE;
import static org.dwellpoint.job.LogField.COMPLETED_TIME;
import static org.dwellpoint.job.LogField.REQUESTED_AT;
import static org.dwellpoint.job.LogField.REQUESTED_DATE;
import static org.dwellpoint.job.LogField.REQUESTED_TIME;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.ParsedTimes;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/** A time that a log keeps in one column, or in two as a date and a time of day. */
public final class TimeColumns {
  /** Spreadsheets and databases give a date a time of day that means nothing. */
  private static final Pattern MIDNIGHT =
      Pattern.compile("[ T](00?:00(:00([.,]0+)?)?|12:00(:00)? AM)Z?$");

  public static final Set<LogField> FIELDS = EnumSet.range(REQUESTED_AT, COMPLETED_TIME);

  private final RowCursor rows;
  private final String name;
  private final FieldReader first;
  private final @Nullable FieldReader second;
  private final TimeParser parser;
  private final boolean sixDigits;
  private boolean secondIsWhole;

  private TimeColumns(LogLayout layout, RowCursor rows, TimeParser parser, List<LogField> fields) {
    this.rows = rows;
    this.parser = parser;
    name = String.join(" and ", fields.stream().map(layout::column).toList());
    first = layout.field(fields.get(0), rows);
    second = fields.size() > 1 ? layout.field(fields.get(1), rows) : null;
    String format = layout.source().timeFormat();
    sixDigits = format != null && format.endsWith("HHmmss");
  }

  public static TimeColumns requested(LogLayout layout, RowCursor rows, TimeParser parser) {
    return new TimeColumns(
        layout, rows, parser, present(layout, REQUESTED_DATE, REQUESTED_AT, REQUESTED_TIME));
  }

  public static @Nullable TimeColumns completed(
      LogLayout layout, RowCursor rows, TimeParser parser) {
    List<LogField> fields = present(layout, COMPLETED_DATE, COMPLETED_AT, COMPLETED_TIME);
    if (fields.size() == 1
        && layout.has(REQUESTED_DATE)
        && layout.has(REQUESTED_TIME)
        && !layout.has(COMPLETED_DATE)) {
      // One date may serve both a start and an end.
      return new TimeColumns(layout, rows, parser, List.of(REQUESTED_DATE, fields.get(0)));
    }
    return fields.isEmpty() ? null : new TimeColumns(layout, rows, parser, fields);
  }

  private static List<LogField> present(LogLayout layout, LogField... fields) {
    return Stream.of(fields).filter(layout::has).toList();
  }

  public String name() {
    return name;
  }

  public String text() {
    return second == null ? first.text() : (first.text() + " " + second.text()).strip();
  }

  public void read(ParsedTime into) {
    if (second == null) {
      first.time(parser, into);
    } else {
      readPair(second, into);
    }
  }

  public void readAll(int size, ParsedTimes into) {
    if (second == null && first.storedTimes(size, into)) {
      return;
    }
    ParsedTime stamp = new ParsedTime();
    for (int row = 0; row < size; row++) {
      rows.at = row;
      read(stamp);
      into.set(row, stamp);
    }
  }

  /** Columns called "date" and "time" may each turn out to hold the whole time. */
  private void readPair(FieldReader clock, ParsedTime into) {
    if (secondIsWhole && isWhole(clock, into)) {
      return;
    }
    String date = first.text();
    String time = clock.text();
    if (date.indexOf(':') >= 0) {
      date = MIDNIGHT.matcher(date).replaceFirst("");
    }
    // As a number, 06:15:00 loses its zero. With fewer digits, 1430 could be 14:30 or 00:14:30.
    boolean number =
        !time.isEmpty() && time.length() < 6 && time.chars().allMatch(Character::isDigit);
    if (number && (time.length() == 5 || sixDigits)) {
      time = "0".repeat(6 - time.length()) + time;
    }
    parser.parse(date + " " + time, into);
    if (into.kind == ParsedTime.Kind.UNREADABLE) {
      secondIsWhole = isWhole(clock, into);
      if (!secondIsWhole && !(date.indexOf(':') >= 0 && isWhole(first, into))) {
        into.kind =
            Placeholders.isNoTime(date) || Placeholders.isEmpty(time)
                ? ParsedTime.Kind.EMPTY
                : ParsedTime.Kind.UNREADABLE;
      }
    }
  }

  private boolean isWhole(FieldReader field, ParsedTime into) {
    field.time(parser, into);
    return into.isTime() || into.kind == ParsedTime.Kind.AMBIGUOUS;
  }
}
