package org.dwellpoint.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Evidence that dates such as 26/07/13 have the year first. They are valid with the year last as
 * well, but the days of one month then turn into as many years. Evidence merges in any order.
 */
public final class TwoDigitYears implements Serializable {
  private long firstAsRead = Long.MAX_VALUE;
  private long lastAsRead = Long.MIN_VALUE;
  private long firstIfYearFirst = Long.MAX_VALUE;
  private long lastIfYearFirst = Long.MIN_VALUE;
  private boolean ruledOut;
  private char separator;

  /** Notes a date's two readings, in days since 1970. The second is empty if it is no date. */
  public void add(long asRead, OptionalLong ifYearFirst, char mark) {
    separator = (char) Math.max(separator, mark);
    firstAsRead = Math.min(firstAsRead, asRead);
    lastAsRead = Math.max(lastAsRead, asRead);
    ruledOut |= ifYearFirst.isEmpty();
    firstIfYearFirst = Math.min(firstIfYearFirst, ifYearFirst.orElse(Long.MAX_VALUE));
    lastIfYearFirst = Math.max(lastIfYearFirst, ifYearFirst.orElse(Long.MIN_VALUE));
  }

  void merge(TwoDigitYears other) {
    separator = (char) Math.max(separator, other.separator);
    firstAsRead = Math.min(firstAsRead, other.firstAsRead);
    lastAsRead = Math.max(lastAsRead, other.lastAsRead);
    ruledOut |= other.ruledOut;
    firstIfYearFirst = Math.min(firstIfYearFirst, other.firstIfYearFirst);
    lastIfYearFirst = Math.max(lastIfYearFirst, other.lastIfYearFirst);
  }

  /**
   * Returns the days that the dates cover with the year first, if that is the likelier reading: it
   * brings them closer together or, where that does not decide, closer to the day expected.
   */
  public Optional<String> coverageIfYearFirst(LocalDate expected) {
    if (ruledOut || firstAsRead > lastAsRead) {
      return Optional.empty();
    }
    long narrower = (lastAsRead - firstAsRead) - (lastIfYearFirst - firstIfYearFirst);
    long day = expected.toEpochDay();
    boolean nearer = Math.abs(lastIfYearFirst - day) < Math.abs(lastAsRead - day);
    return narrower > 0 || (narrower == 0 && nearer)
        ? Optional.of(
            LocalDate.ofEpochDay(firstIfYearFirst) + " to " + LocalDate.ofEpochDay(lastIfYearFirst))
        : Optional.empty();
  }

  /** Returns the date part of a {@code time_format} that reads the year first. */
  public String format() {
    return "yy" + separator + "MM" + separator + "dd";
  }
}
