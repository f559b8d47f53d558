package org.dwellpoint.draft;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * The first and last local day on which a log has a real day's work.
 *
 * @param replayed how many of the last days a backtest should replay
 */
record LoggedDays(LocalDate first, LocalDate last, int replayed) {
  private static final int MOST_REPLAYED = 7;

  /**
   * A day at either end with less than this share of a typical day's tasks holds only stray rows.
   */
  private static final double STRAY = 0.05;

  static Optional<LoggedDays> of(SortedMap<Long, Long> tasksByEpochDay) {
    double tasks = tasksByEpochDay.values().stream().mapToDouble(n -> n).sum();
    // Each day is weighted by its tasks, so that many nearly empty days do not lower the figure.
    double typical =
        tasksByEpochDay.values().stream().mapToDouble(n -> (double) n * n).sum() / tasks;
    List<LocalDate> worked =
        tasksByEpochDay.entrySet().stream()
            .filter(day -> day.getValue() >= STRAY * typical)
            .map(Map.Entry::getKey)
            .map(LocalDate::ofEpochDay)
            .toList();
    if (worked.isEmpty()) {
      return Optional.empty();
    }
    LocalDate first = worked.get(0);
    LocalDate last = worked.get(worked.size() - 1);
    return Optional.of(
        new LoggedDays(
            first,
            last,
            replayed(tasksByEpochDay.subMap(first.toEpochDay(), last.toEpochDay() + 1), tasks)));
  }

  /**
   * Takes the later half of the days, and leaves the rest to learn from. It takes more where those
   * hold little work, as when a log ends in the small hours.
   */
  private static int replayed(SortedMap<Long, Long> tasksByEpochDay, double tasks) {
    long end = tasksByEpochDay.lastKey() + 1;
    long logged = end - tasksByEpochDay.firstKey();
    int days = (int) Math.max(1, Math.min(MOST_REPLAYED, logged / 2));
    while (days < Math.min(MOST_REPLAYED, logged - 1)
        && tasksByEpochDay.tailMap(end - days).values().stream().mapToLong(n -> n).sum()
            < tasks / 4) {
      days++;
    }
    return days;
  }

  long count() {
    return ChronoUnit.DAYS.between(first, last) + 1;
  }

  /** Returns how many whole days are a given weekday. The first and the last may be partial. */
  long whole(DayOfWeek weekday) {
    int wait = Math.floorMod(weekday.getValue() - first.plusDays(1).getDayOfWeek().getValue(), 7);
    return (Math.max(0, count() - 2) - wait + 6) / 7;
  }

  LocalDate firstReplayed() {
    return last.minusDays(replayed() - 1L);
  }

  @Override
  public String toString() {
    return first.equals(last) ? first.toString() : first + " to " + last;
  }
}
