package org.dwellpoint.draft.source;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** How many tasks a warehouse had in each bay, or in each level, as the log numbers them. */
public final class PlaceCounts {
  private long[] tasks = new long[0];
  private long letters;

  /** Counts a bay or level as the log writes it, and returns its number. */
  public int add(String text) {
    int number = PlaceNumbers.of(text);
    if (number != PlaceNumbers.NONE) {
      add(number);
      letters += PlaceNumbers.isLetter(text) ? 1 : 0;
    }
    return number;
  }

  public void add(int number) {
    if (number >= tasks.length) {
      tasks = Arrays.copyOf(tasks, number + 1);
    }
    tasks[number]++;
  }

  public boolean isLettered() {
    return 2 * letters > tasksAbove(-1);
  }

  public long tasksAt(int number) {
    return number < tasks.length ? tasks[number] : 0;
  }

  /** Returns the lowest number above 0 that has a task, or 0. */
  public int lowest() {
    return IntStream.range(1, tasks.length)
        .filter(number -> tasks[number] > 0)
        .findFirst()
        .orElse(0);
  }

  public int highestUpTo(int limit) {
    int number = limit;
    while (number > 0 && tasksAt(number) == 0) {
      number--;
    }
    return number;
  }

  public long tasksAbove(int number) {
    return Arrays.stream(tasks).skip(number + 1L).sum();
  }

  /**
   * Returns the last number of the rack. A lone number far beyond the others, such as 99 or 999,
   * stands for a place outside it.
   */
  public int last() {
    int last = 0;
    int inUse = 0;
    for (int number = 0; number < tasks.length; number++) {
      if (tasks[number] > 0) {
        long further = Arrays.stream(tasks, number, tasks.length).filter(n -> n > 0).count();
        boolean rackSeen = inUse >= 5 && inUse > last / 2;
        boolean farBeyond = number > 2 * last + 5;
        if (rackSeen && farBeyond && further <= 3) {
          break;
        }
        last = number;
        inUse++;
      }
    }
    return last;
  }

  /** Returns the numbers beyond {@link #last} that the log has, each mapped to "no place". */
  public Map<String, String> strays() {
    Map<String, String> strays = new LinkedHashMap<>();
    for (int number = last() + 1; number < tasks.length; number++) {
      if (tasks[number] > 0) {
        strays.put(Integer.toString(number), "-");
      }
    }
    return strays;
  }
}
