package org.dwellpoint.ingest.time;

import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.time.ParsedTime.Kind;
import org.dwellpoint.ingest.time.ParsedTime.Zoning;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/**
 * Joins a date and a time that a log keeps apart. Tools without types for the two pad the date with
 * a midnight, of whichever zone they ran in, and the time with a dummy day. So the day is taken
 * from the one, and the time of day from the other. Not thread-safe.
 */
public final class DateAndTime {
  /** Rails' dummy day. The others, such as 1899-12-30 and 1970-01-01, are out of range. */
  private static final long RAILS_DAY = 10_957 * Micros.DAY;

  private static final long MINUTE = 60 * Micros.SECOND;
  private static final long NO_DAY = Long.MIN_VALUE;

  /** How far a time may lie before or after its date. */
  private static final long LEEWAY = 14 * Micros.HOUR;

  private @Nullable RowNote doubt;

  /** Returns whether a value of a time column is a whole time on a day that may be meant. */
  public static boolean hasOwnDay(ParsedTime time) {
    return time.isTime() && Math.abs(time.micros - RAILS_DAY - Micros.DAY / 2) > Micros.DAY;
  }

  /**
   * Returns whether a whole time lies so far from a date that neither a time zone nor a night shift
   * explains it.
   */
  public static boolean areFarApart(ParsedTime date, ParsedTime time) {
    return (date.kind == Kind.DATE || date.isTime())
        && time.isTime()
        && (time.micros < date.micros - LEEWAY || time.micros > date.micros + Micros.DAY + LEEWAY);
  }

  /** Returns what was doubtful about the last join, if anything. */
  public @Nullable RowNote doubt() {
    return doubt;
  }

  /** Replaces {@code time} by the two joined, or by the kind of their fault. */
  public void join(ParsedTime date, ParsedTime time, ZoneClock zone) {
    doubt = null;
    if (date.kind == Kind.DATE && time.kind == Kind.TIME_OF_DAY && time.zoning == Zoning.NONE) {
      time.set(false, date.micros + time.micros);
    } else if (date.kind != Kind.DATE && !date.isTime()) {
      withoutDate(date, time);
    } else if (hasTimeOfDay(time)) {
      joinPadded(date, time, zone);
    } else if (time.kind != Kind.AMBIGUOUS && time.kind != Kind.OUT_OF_RANGE) {
      withoutTime(date, time, zone);
    }
  }

  private static void withoutDate(ParsedTime date, ParsedTime time) {
    if (!hasOwnDay(time) && time.kind != Kind.AMBIGUOUS) {
      boolean blank = time.kind == Kind.EMPTY && date.kind != Kind.OUT_OF_RANGE;
      time.kind = blank ? Kind.EMPTY : date.kind == Kind.TIME_OF_DAY ? Kind.UNREADABLE : date.kind;
    }
  }

  /** A column called "date" may turn out to hold the whole time. */
  private static void withoutTime(ParsedTime date, ParsedTime time, ZoneClock zone) {
    if (date.isTime() && midnight(date, zone) == NO_DAY) {
      time.copy(date);
    } else if (time.kind == Kind.DATE) {
      time.kind = Kind.UNREADABLE;
    }
  }

  private void joinPadded(ParsedTime date, ParsedTime time, ZoneClock zone) {
    long day = midnight(date, zone);
    if (day == NO_DAY) {
      if (agree(date, time, zone)) {
        if (date.isInUtc() && !hasOwnDay(time)) {
          // The instant is exact even in a clock change, but may lack the seconds.
          long seconds = Math.floorMod(time.asWritten(), MINUTE);
          time.copy(date);
          time.micros += time.micros % MINUTE == 0 ? seconds : 0;
          return;
        }
        day = dayOf(local(date, zone));
      } else {
        day = likeliestDay(date, zone);
      }
    }
    if (time.kind == Kind.TIME_OF_DAY) {
      moveBy(day, time);
    } else if (!time.isInUtc() || !isOnDay(time, day, zone)) {
      replaceDay(day, date, time, zone);
    }
  }

  private void replaceDay(long day, ParsedTime date, ParsedTime time, ZoneClock zone) {
    if (hasOwnDay(time) && dayOf(time.asWritten()) != day) {
      doubt = RowNote.CONFLICTING_TIMES;
    }
    if (!time.isInUtc()) {
      moveBy(day - dayOf(time.micros), time);
      return;
    }
    // The offset belongs to the dummy day, so what counts is the clock of whoever wrote the row. A
    // date that is stored as an instant shows which clock that was: it is midnight in UTC or in the
    // local zone. Without such a date, a typed timestamp is converted and text is taken as written.
    boolean dateShowsClock = date.isInUtc() && time.asWritten() == time.micros;
    boolean convert = dateShowsClock ? date.asWritten() != day : time.zoning == Zoning.STORED;
    long wallClock = convert ? zone.toLocal(time.micros) : time.asWritten();
    if (doubt == null && wallClock != time.asWritten()) {
      doubt = RowNote.CONVERTED_TIME_OF_DAY;
    }
    time.set(false, day + Math.floorMod(wallClock, Micros.DAY));
  }

  /** Returns the day of a date that has a time of day other than midnight. */
  private long likeliestDay(ParsedTime date, ZoneClock zone) {
    long ifUtc = zone.toLocal(date.micros);
    if (ifUtc == dayOf(ifUtc)) {
      // A local midnight that was converted to UTC, and then lost its zone.
      return ifUtc;
    }
    doubt = RowNote.CONFLICTING_TIMES;
    boolean midnightElsewhere =
        date.isInUtc() && date.asWritten() == date.micros && date.micros % (15 * MINUTE) == 0;
    return dayOf(midnightElsewhere ? date.micros + Micros.DAY / 2 - 1 : local(date, zone));
  }

  /** Returns the day whose midnight a date is, as written or locally; else {@link #NO_DAY}. */
  private static long midnight(ParsedTime date, ZoneClock zone) {
    if (date.asWritten() % Micros.DAY == 0) {
      return date.asWritten();
    }
    long local = local(date, zone);
    return local % Micros.DAY == 0 ? local : NO_DAY;
  }

  /** Returns whether the two show the same minute, so that the date holds the whole time. */
  private static boolean agree(ParsedTime date, ParsedTime time, ZoneClock zone) {
    long minute = minuteOfDay(time.asWritten());
    return minute == minuteOfDay(date.asWritten()) || minute == minuteOfDay(local(date, zone));
  }

  /** Returns whether an instant falls on a day, by the calendar of any zone in play. */
  private static boolean isOnDay(ParsedTime time, long day, ZoneClock zone) {
    return dayOf(time.asWritten()) == day
        || dayOf(time.micros) == day
        || dayOf(zone.toLocal(time.micros)) == day;
  }

  private static boolean hasTimeOfDay(ParsedTime time) {
    // A day far in the future means "never", and is no dummy.
    return time.isTime()
        || time.kind == Kind.TIME_OF_DAY
        || (time.kind == Kind.OUT_OF_RANGE
            && time.micros < ParsedTime.EARLIEST
            && time.micros > Long.MIN_VALUE / 2);
  }

  /** Adds whole days to a time, which keeps its zone. */
  private static void moveBy(long days, ParsedTime time) {
    Zoning zoning = time.zoning;
    time.set(time.isInUtc(), time.micros + days);
    time.zoning = zoning;
  }

  private static long local(ParsedTime time, ZoneClock zone) {
    return time.isInUtc() ? zone.toLocal(time.micros) : time.micros;
  }

  private static long minuteOfDay(long time) {
    return Math.floorMod(time, Micros.DAY) / MINUTE;
  }

  private static long dayOf(long time) {
    return time - Math.floorMod(time, Micros.DAY);
  }
}
