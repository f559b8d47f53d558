package org.dwellpoint.draft;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Shift;

/**
 * A warehouse's tasks by hour of the week, and the shifts that they suggest. A log shows when work
 * starts and stops, but only faintly where one shift hands over to the next.
 */
final class WorkingHours {
  private static final int DAY = 24;
  private static final int WEEK = 7 * DAY;
  private static final int SHIFT_HOURS = 8;

  /** The first hour of 1970 was this many after a Monday began. */
  private static final int EPOCH_HOUR = 3 * DAY;

  /** An hour, or a weekday's shift, with less than this share of the usual work is not worked. */
  private static final double QUIET = 0.03;

  /** When three shifts round the clock commonly start, the commonest first. */
  private static final int[] USUAL_STARTS = {6, 7, 8, 5};

  /** The log-likelihood that another start must gain. It is high, as tasks come in bursts. */
  private static final double CONVINCING = 40;

  /** A guessed shift, with the tasks that fell in it. */
  record Guess(Shift shift, long tasks) {}

  private final long[] tasks = new long[WEEK];
  private final long[] storagesByHour = new long[DAY];

  void add(long localMicros, boolean storage) {
    int hour = (int) ((localMicros / Micros.HOUR + EPOCH_HOUR) % WEEK);
    tasks[hour]++;
    storagesByHour[hour % DAY] += storage ? 1 : 0;
  }

  /** Returns shifts of about eight hours over the working day, on the weekdays that have work. */
  List<Guess> shifts(LoggedDays days) {
    int rest = 0;
    int start = 0;
    for (int hour = 0; hour < DAY; hour++) {
      int quiet = quietHoursBefore(hour);
      if (quiet > rest) {
        rest = quiet;
        start = hour;
      }
    }
    if (rest < 2) {
      rest = 0;
      start = startRoundTheClock();
    }
    int worked = DAY - rest;
    int count = Math.max(1, Math.round(worked / (float) SHIFT_HOURS));
    List<Guess> shifts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int from = start + worked * i / count;
      int hours = start + worked * (i + 1) / count - from;
      Set<DayOfWeek> weekdays = weekdays(from % DAY, hours, days);
      if (!weekdays.isEmpty()) {
        Shift shift = new Shift(name(i, count, start), weekdays, clock(from), clock(from + hours));
        shifts.add(
            new Guess(shift, weekdays.stream().mapToLong(d -> in(d, from % DAY, hours)).sum()));
      }
    }
    return shifts;
  }

  private int quietHoursBefore(int hour) {
    double least = QUIET * Arrays.stream(tasks).sum() / DAY;
    int quiet = 0;
    while (quiet < DAY - 1 && atHour(hour + 2 * DAY - 1 - quiet) <= least) {
      quiet++;
    }
    return quiet;
  }

  private int startRoundTheClock() {
    int best = USUAL_STARTS[0];
    double toBeat = logLikelihood(best) + CONVINCING;
    for (int start : USUAL_STARTS) {
      if (logLikelihood(start) > toBeat) {
        best = start;
        toBeat = logLikelihood(start);
      }
    }
    return best;
  }

  /** Returns how well three shifts explain the log, each with Poisson rates of its own. */
  private double logLikelihood(int start) {
    double sum = 0;
    for (int from = start; from < start + DAY; from += SHIFT_HOURS) {
      long all = IntStream.range(from, from + SHIFT_HOURS).mapToLong(this::atHour).sum();
      long stored =
          IntStream.range(from, from + SHIFT_HOURS).mapToLong(h -> storagesByHour[h % DAY]).sum();
      for (long count : new long[] {stored, all - stored}) {
        sum += count == 0 ? 0 : count * Math.log((double) count);
      }
    }
    return sum;
  }

  /** A weekday that a short log does not cover whole is taken to be worked. */
  private Set<DayOfWeek> weekdays(int from, int hours, LoggedDays days) {
    double busiest =
        Arrays.stream(DayOfWeek.values())
            .mapToDouble(day -> in(day, from, hours) / (double) Math.max(1, days.whole(day)))
            .max()
            .orElseThrow();
    Set<DayOfWeek> weekdays = EnumSet.noneOf(DayOfWeek.class);
    for (DayOfWeek day : DayOfWeek.values()) {
      if (busiest > 0 && in(day, from, hours) >= QUIET * busiest * days.whole(day)) {
        weekdays.add(day);
      }
    }
    return weekdays;
  }

  private long in(DayOfWeek day, int from, int hours) {
    int first = (day.getValue() - 1) * DAY + from;
    return IntStream.range(first, first + hours).mapToLong(hour -> tasks[hour % WEEK]).sum();
  }

  private long atHour(int hour) {
    return IntStream.range(0, 7).mapToLong(day -> tasks[day * DAY + hour % DAY]).sum();
  }

  private static String name(int index, int count, int start) {
    if (start < 4 || start > 10) {
      return List.of("first", "second", "third").get(index);
    }
    return count == 1 ? "day" : List.of("early", "late", "night").get(index);
  }

  private static LocalTime clock(int hour) {
    return LocalTime.of(hour % DAY, 0);
  }
}
