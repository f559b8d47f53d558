package org.dwellpoint.job.tables;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.io.sheet.Cell;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one file of the calendar table, in the forms that a log's dates may have. */
final class CalendarDates {
  /** A weekday's name before the date. */
  private static final Pattern PREFIX =
      Pattern.compile("(?i)^(mo|tu|we|th|fr|sa|su|di|mi|do|so)\\p{L}*\\.?,? +");

  /** Spreadsheets and databases give a date a time of day, and even a zone, that mean nothing. */
  private static final Pattern MIDNIGHT =
      Pattern.compile("[ T](00?:00(:00([.,]0+)?)?|12:00(:00)? AM) ?(Z|UTC|[+-][0-9:]{2,5})?$");

  /** A spreadsheet's number for a day from 1982 to 2119. */
  private static final Pattern DAY_NUMBER = Pattern.compile("[3-7][0-9]{4}");

  private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);

  private final TimeParser parser;
  private final ParsedTime time = new ParsedTime();

  /** The file's own dates settle the order of day and month if they can, and else the job does. */
  CalendarDates(List<Cell> cells, @Nullable DateOrder jobOrder) {
    TimeParser open = new TimeParser(null, null);
    cells.forEach(cell -> open.parse(atNoon(cell), time));
    Set<DateOrder> proven = open.dates().evidence();
    if (proven.size() == 1) {
      parser = new TimeParser(null, proven.iterator().next());
    } else {
      parser = open.dates().needsOrder() ? new TimeParser(null, jobOrder) : open;
    }
  }

  LocalDate parse(Cell cell) {
    LocalDate typed = cell.date();
    if (typed != null) {
      return typed;
    } else if (DAY_NUMBER.matcher(cell.text()).matches()) {
      return SPREADSHEET_DAY_ZERO.plusDays(Integer.parseInt(cell.text()));
    }
    // Dots are day-first in every locale, whatever order the file's slashes have.
    (cell.text().indexOf('.') < 0 ? parser : new TimeParser(null, null)).parse(atNoon(cell), time);
    if (time.kind == ParsedTime.Kind.AMBIGUOUS) {
      throw DwellException.configuration(
          Names.quote(cell.text()) + " reads both day-first and month-first.",
          "Write it as year, month and day, such as 2026-12-25, or set date_order in the job.");
    } else if (time.kind != ParsedTime.Kind.LOCAL) {
      throw SettingValues.invalid(
          cell.text(), "a date", "Give one whole day in each row, such as 2026-12-25.");
    }
    return LocalDate.ofEpochDay(Math.floorDiv(time.micros, Micros.DAY));
  }

  /** The parser of times refuses a date that stands alone. */
  private static String atNoon(Cell cell) {
    String date = PREFIX.matcher(cell.text()).replaceFirst("");
    return MIDNIGHT.matcher(date).replaceFirst("") + " 12:00:00";
  }
}
