package org.dwellpoint.draft;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** The first and last local day on which a log has a real day's work. */
record LoggedDays(LocalDate first, LocalDate last) {
  private static final int MOST_REPLAYED = 7;

  /** A day at either end with less than this share of a typical task's day holds only strays. */
  private static final double STRAY = 0.05;

  static Optional<LoggedDays> of(SortedMap<Long, Long> tasksByEpochDay) {
    double tasks = tasksByEpochDay.values().stream().mapToDouble(n -> n).sum();
    double typical =
        tasksByEpochDay.values().stream().mapToDouble(n -> (double) n * n).sum() / tasks;
    List<LocalDate> worked =
        tasksByEpochDay.entrySet().stream()
            .filter(day -> day.getValue() >= STRAY * typical)
            .map(Map.Entry::getKey)
            .map(LocalDate::ofEpochDay)
            .toList();
    return worked.isEmpty()
        ? Optional.empty()
        : Optional.of(new LoggedDays(worked.get(0), worked.get(worked.size() - 1)));
  }

  long count() {
    return ChronoUnit.DAYS.between(first, last) + 1;
  }

  /** Returns how many whole days are a given weekday. The first and the last may be partial. */
  long whole(DayOfWeek weekday) {
    int wait = Math.floorMod(weekday.getValue() - first.plusDays(1).getDayOfWeek().getValue(), 7);
    return (Math.max(0, count() - 2) - wait + 6) / 7;
  }

  /** Returns how many days a backtest should replay, leaving at least half to learn from. */
  int replayed() {
    return (int) Math.max(1, Math.min(MOST_REPLAYED, count() / 2));
  }

  LocalDate firstReplayed() {
    return last.minusDays(replayed() - 1L);
  }

  @Override
  public String toString() {
    return first.equals(last) ? first.toString() : first + " to " + last;
  }
}
