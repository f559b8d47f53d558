package org.dwellpoint.ingest.row;

import static org.dwellpoint.job.LogField.COMPLETED_AT;
import static org.dwellpoint.job.LogField.COMPLETED_DATE;
import static org.dwellpoint.job.LogField.COMPLETED_TIME;
import static org.dwellpoint.job.LogField.REQUESTED_AT;
import static org.dwellpoint.job.LogField.REQUESTED_DATE;
import static org.dwellpoint.job.LogField.REQUESTED_TIME;

import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.time.DateAndTime;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.ParsedTime.Kind;
import org.dwellpoint.ingest.time.ParsedTimes;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.ingest.time.ZoneClock;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.HeaderMatcher;
import org.jspecify.annotations.Nullable;

/**
 * A time that a log keeps in one column, or as a time of day whose date is in another column or in
 * the file's path.
 */
public final class TimeColumns {
  public static final Set<LogField> FIELDS = EnumSet.range(REQUESTED_AT, COMPLETED_TIME);

  private final RowCursor rows;
  private final Source source;
  private final FieldReader time;
  private final TimeParser parser;
  private final @Nullable DateField date;
  private final DaySource day;
  private final DateAndTime pair = new DateAndTime();
  private final ParsedTime scratch = new ParsedTime();
  private final ZoneClock utc = ZoneClock.of(ZoneOffset.UTC);
  private final String name;

  /** Whether the job names both columns, and so confirms that the day is in the date column. */
  private final boolean confirmed;

  /** Whether a time that keeps its own day is compared with the date column. */
  private final boolean checksDate;

  private @Nullable RowNote doubt;
  private boolean tookDate;
  private boolean tookAsLocal;

  /** Where the day comes from. */
  private enum DaySource {
    /** From the date, even if the time column has a day as well. */
    OF_DATE,
    /** From the time column if it has one, and else from the date. */
    OWN_IF_ANY,
    /** From the completion's column if it has one, and else from the date of the request. */
    BORROWED,
    /** From the time column, which is expected to be whole. The path is the last resort. */
    OWN
  }

  private TimeColumns(
      LogFields fields,
      TimeParser parser,
      LogField field,
      @Nullable DateField date,
      DaySource day) {
    LogLayout layout = fields.layout();
    rows = fields.rows();
    source = layout.source();
    time = fields.get(field);
    this.parser = parser.forColumn(day != DaySource.OWN);
    this.date = date;
    this.day = day;
    LogField dateColumn = date == null ? null : date.column();
    name = (dateColumn == null ? "" : layout.column(dateColumn) + " and ") + layout.column(field);
    checksDate = day == DaySource.OWN_IF_ANY && dateColumn == REQUESTED_DATE;
    confirmed = !layout.isGuessed(field) && (dateColumn == null || !layout.isGuessed(dateColumn));
  }

  /** Returns the time of the request. */
  public static TimeColumns requested(LogFields fields, TimeParser parser) {
    LogLayout layout = fields.layout();
    List<LogField> own = present(layout, REQUESTED_DATE, REQUESTED_AT, REQUESTED_TIME);
    if (own.size() > 1) {
      return pair(fields, parser, own);
    }
    if (layout.pathDate() == null) {
      return new TimeColumns(fields, parser, own.get(0), null, DaySource.OWN);
    }
    // A folder named for the day of the export may hold rows of earlier days.
    DaySource bare =
        layout.source().dateFromPath() == null ? DaySource.OWN_IF_ANY : DaySource.OF_DATE;
    DaySource day = own.get(0) == REQUESTED_TIME ? bare : DaySource.OWN;
    return new TimeColumns(fields, parser, own.get(0), DateField.ofPath(fields, parser), day);
  }

  /** Returns the time of the completion, or null if the log has none. */
  public static @Nullable TimeColumns completed(LogFields fields, TimeParser parser) {
    List<LogField> own = present(fields.layout(), COMPLETED_DATE, COMPLETED_AT, COMPLETED_TIME);
    if (own.size() != 1) {
      return own.isEmpty() ? null : pair(fields, parser, own);
    }
    TimeColumns request = requested(fields, parser);
    if (request.date == null || own.get(0) == COMPLETED_DATE) {
      return new TimeColumns(fields, parser, own.get(0), null, DaySource.OWN);
    }
    DaySource day = request.day == DaySource.OWN ? DaySource.OWN : DaySource.BORROWED;
    return new TimeColumns(fields, parser, own.get(0), request.date, day);
  }

  /**
   * Joins a date column to a time column. Beside a date, "timestamp" is the whole time and keeps
   * its day, but "creation_time" is the date's other half and takes the date's. A date with an
   * unusual name may mean something else, so it never overrules a day.
   */
  private static TimeColumns pair(LogFields fields, TimeParser parser, List<LogField> two) {
    LogLayout layout = fields.layout();
    LogField dateField = two.get(0);
    LogField field = two.get(1);
    String dateName = layout.column(dateField);
    boolean sureDate =
        !layout.isGuessed(dateField)
            || HeaderMatcher.known(List.of(dateField), List.of()).test(dateName);
    boolean half =
        sureDate
            && (field == REQUESTED_TIME
                || field == COMPLETED_TIME
                || ColumnChoice.areHalves(dateName, layout.column(field)));
    DateField date = DateField.ofColumn(fields, dateField, parser);
    return new TimeColumns(
        fields, parser, field, date, half ? DaySource.OF_DATE : DaySource.OWN_IF_ANY);
  }

  private static List<LogField> present(LogLayout layout, LogField... fields) {
    return Stream.of(fields).filter(layout::has).toList();
  }

  /** Returns the name of the column, or of both. */
  public String name() {
    return name;
  }

  public String text() {
    return date == null || (date.column() == null && day == DaySource.OWN)
        ? time.text()
        : (date.text() + " " + time.text()).strip();
  }

  /** Reads the current row, for a caller that does not know the warehouse's zone. */
  public void read(ParsedTime into) {
    read(into, utc);
  }

  /** Reads the current row. The zone is the one in which the log's wall clocks run. */
  public void read(ParsedTime into, ZoneClock zone) {
    read(into, zone, day == DaySource.OF_DATE, DateField.UNKNOWN_CODE);
  }

  /** Reads a completion again on the request's date, taking any day of its own for a dummy. */
  public void readOnRequestDate(ParsedTime into, ZoneClock zone) {
    read(into, zone, day == DaySource.BORROWED || day == DaySource.OF_DATE, DateField.UNKNOWN_CODE);
  }

  /** Reads every row of a batch, given each row's zone. */
  public void readAll(int size, IntFunction<ZoneClock> zones, ParsedTimes into) {
    if (day == DaySource.OWN && time.storedTimes(size, into)) {
      for (int row = 0; source.timesAreLocal() && row < size; row++) {
        if (into.kinds[row] == ParsedTimes.INSTANT) {
          into.kinds[row] = ParsedTimes.LOCAL;
          tookAsLocal = true;
        }
      }
    } else if (date != null && day != DaySource.OWN) {
      readAllPairs(date.codes(size), size, zones, into);
    } else if (source.timesAreLocal()) {
      readAllWhole(size, into);
    } else {
      time.times(rows, size, parser, into);
    }
  }

  /** Returns whether the current row has only digits where a time of day is expected. */
  public boolean hasBareNumberAsTimeOfDay() {
    return day != DaySource.OWN
        && StringUtils.isNumeric(time.text())
        && !time.text().matches("\\d{6}");
  }

  /** Returns what was doubtful about the row last read, if anything. */
  public @Nullable RowNote doubt() {
    return doubt;
  }

  /** Returns whether the row last read got its day from the date. */
  public boolean tookDate() {
    return tookDate;
  }

  /** Returns whether the row last read had a day in its time column, which the date overruled. */
  public boolean replacedOwnDay() {
    return tookDate && pair.doubt() == RowNote.CONFLICTING_TIMES;
  }

  /** Returns whether this is a completion with no date of its own, read on the request's. */
  public boolean borrowsDate() {
    return day == DaySource.BORROWED;
  }

  /** Returns whether {@code times_are_local} has changed any value. */
  public boolean tookAsLocal() {
    return tookAsLocal || (date != null && date.tookAsLocal());
  }

  /** Returns whether any value was text, to which a {@code time_format} applies. */
  public boolean sawText() {
    return parser.sawText() || (date != null && date.sawText());
  }

  /** Leaves whatever is not a whole time to {@link #read}. */
  private void readAllWhole(int size, ParsedTimes into) {
    for (int row = 0; row < size; row++) {
      rows.at = row;
      readTime(scratch);
      into.set(row, scratch);
    }
  }

  private void readAllPairs(
      int[] dateCodes, int size, IntFunction<ZoneClock> zones, ParsedTimes into) {
    for (int row = 0; row < size; row++) {
      rows.at = row;
      read(scratch, zones.apply(row), day == DaySource.OF_DATE, dateCodes[row]);
      into.set(row, scratch);
      if (doubt != null) {
        into.kinds[row] = ParsedTimes.DOUBTFUL;
      }
    }
  }

  private void read(ParsedTime into, ZoneClock zone, boolean dateWins, int dateCode) {
    readTime(into);
    doubt = null;
    tookDate = false;
    if (date != null && (dateWins || needsDate(into))) {
      pair.join(date.read(dateCode), into, zone);
      tookDate = true;
      doubt = pair.doubt() == null || isSettled(pair.doubt()) ? null : pair.doubt();
    } else if (into.kind == Kind.TIME_OF_DAY && into.micros == 0) {
      // Zeros in any layout stand for no time.
      into.kind = Kind.EMPTY;
    } else if (checksDate && date != null && DateAndTime.areFarApart(date.read(dateCode), into)) {
      doubt = RowNote.UNUSED_DATE;
    }
  }

  private void readTime(ParsedTime into) {
    time.time(parser, into);
    if (source.timesAreLocal()) {
      tookAsLocal |= into.takeAsLocal();
    }
  }

  private boolean needsDate(ParsedTime value) {
    if (value.kind == Kind.OUT_OF_RANGE) {
      // Where the date is not the column's own, 1900-01-01 00:00 is a placeholder, not midnight.
      return day == DaySource.OWN_IF_ANY || value.micros % Micros.DAY != 0;
    }
    return value.kind == Kind.TIME_OF_DAY
        || (day == DaySource.OWN_IF_ANY && !DateAndTime.hasOwnDay(value))
        || (day == DaySource.BORROWED && value.isTime() && !DateAndTime.hasOwnDay(value));
  }

  /** Returns whether the job has answered the question that a note would raise. */
  private boolean isSettled(@Nullable RowNote note) {
    return note == RowNote.CONFLICTING_TIMES ? confirmed : source.timeZone() != null;
  }
}
