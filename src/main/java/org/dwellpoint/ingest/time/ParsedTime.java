package org.dwellpoint.ingest.time;

import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;

/** The time in one field. One instance is reused from row to row. */
public final class ParsedTime {
  /** 1971 and 2200. Systems write "no date" as 1970, 1900 or 9999. */
  static final long EARLIEST = 365 * Micros.DAY;

  static final long LATEST = 84_006 * Micros.DAY;

  /** What a field holds, and so what {@link #micros} means. */
  public enum Kind {
    /** Microseconds since 1970 in UTC. */
    INSTANT,
    /** Microseconds since 1970 on a wall clock. The field may give an abbreviation for its zone. */
    LOCAL,
    EMPTY,
    /** Well-formed, but in no year in which a crane has worked. */
    OUT_OF_RANGE,
    /** Valid both day-first and month-first, with nothing to say which. */
    AMBIGUOUS,
    UNREADABLE,
    /** A date alone, as its midnight on a wall clock. */
    DATE,
    /** A time of day alone, as microseconds since midnight. */
    TIME_OF_DAY
  }

  /** How a field says which zone its time is in. */
  enum Zoning {
    NONE,
    /** By an offset or a zone's name in the text. */
    WRITTEN,
    /** By its type: an epoch number or a typed timestamp, which claims to be in UTC. */
    STORED,
    /** By letters such as CST, whose meaning depends on where the warehouse is. */
    ABBREVIATED
  }

  public Kind kind = Kind.EMPTY;
  public long micros;
  Zoning zoning = Zoning.NONE;

  /** Where the zoning is WRITTEN, the microseconds by which the text is ahead of UTC. */
  long offset;

  /** Set where the zoning is ABBREVIATED. */
  @Nullable ZoneAbbreviation abbreviation;

  /** Sets a time that is stored as an instant in UTC, or else is on a wall clock. */
  public void set(boolean instant, long time) {
    micros = time;
    zoning = instant ? Zoning.STORED : Zoning.NONE;
    if (!isInRange(time)) {
      kind = Kind.OUT_OF_RANGE;
    } else {
      kind = instant ? Kind.INSTANT : Kind.LOCAL;
    }
  }

  public void setDate(long epochDay) {
    boolean inRange = epochDay >= EARLIEST / Micros.DAY && epochDay < LATEST / Micros.DAY;
    kind = inRange ? Kind.DATE : Kind.OUT_OF_RANGE;
    micros = inRange ? epochDay * Micros.DAY : LATEST;
    zoning = Zoning.NONE;
  }

  /** Sets the time since midnight. A night shift's hours may run on into the next day. */
  public void setTimeOfDay(long sinceMidnight) {
    boolean valid = sinceMidnight >= 0 && sinceMidnight < 2 * Micros.DAY;
    kind = valid ? Kind.TIME_OF_DAY : Kind.UNREADABLE;
    micros = sinceMidnight;
    zoning = Zoning.NONE;
  }

  /** Sets a wall-clock time that is the given microseconds ahead of UTC. */
  void setWithOffset(long wallClock, long ahead) {
    set(true, wallClock - ahead);
    zoning = Zoning.WRITTEN;
    offset = ahead;
  }

  void setAbbreviated(long wallClock, ZoneAbbreviation letters) {
    set(false, wallClock);
    zoning = Zoning.ABBREVIATED;
    abbreviation = letters;
  }

  public void copy(ParsedTime other) {
    kind = other.kind;
    micros = other.micros;
    zoning = other.zoning;
    offset = other.offset;
    abbreviation = other.abbreviation;
  }

  /** Returns whether this is a whole time: a day and a time of day. */
  public boolean isTime() {
    return kind == Kind.INSTANT || kind == Kind.LOCAL;
  }

  /** Takes a stored instant as wall-clock time, and returns whether this was one. */
  public boolean takeAsLocal() {
    boolean stored = zoning == Zoning.STORED && (isTime() || kind == Kind.OUT_OF_RANGE);
    if (stored) {
      set(false, micros);
    }
    return stored;
  }

  /** Returns the abbreviation of a whole time's zone, if the field gives one. */
  public @Nullable ZoneAbbreviation abbreviation() {
    return zoning == Zoning.ABBREVIATED && isTime() ? abbreviation : null;
  }

  /** Returns whether {@link #micros} is in UTC, in range or not. */
  boolean isInUtc() {
    return zoning == Zoning.WRITTEN || zoning == Zoning.STORED;
  }

  /** Returns the time as the field shows it, whatever zone it names. */
  long asWritten() {
    return zoning == Zoning.WRITTEN ? micros + offset : micros;
  }

  public static boolean isInRange(long time) {
    return time >= EARLIEST && time < LATEST;
  }
}
