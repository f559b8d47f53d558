package org.dwellpoint.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.dwellpoint.DwellException;
import org.jspecify.annotations.Nullable;

/** Gathers configuration errors, so that the user sees them all in one run. */
public final class Problems {
  /** A wrong column in a large table would otherwise cost an exception for each row. */
  private static final int MOST = 1_000;

  private final List<DwellException> found = new ArrayList<>();

  /** Notes a problem. {@code place} may be empty where the problem names it. */
  public void add(String place, String problem, String fix) {
    found.add(
        DwellException.configuration(place.isEmpty() ? problem : place + ": " + problem, fix));
  }

  /** Notes a failure of any kind as one of the configuration. */
  public void add(String place, DwellException failure) {
    for (String message : failure.getMessage().split("\n- ", -1)) {
      int fix = message.indexOf("\n  ");
      if (fix >= 0) { // Else it is the count that heads a list of failures.
        add(place, message.substring(0, fix), message.substring(fix + 3));
      }
    }
  }

  /** Returns a step's result, or notes its failure and returns null. */
  public <T> @Nullable T attempt(Supplier<String> place, Supplier<@Nullable T> step) {
    try {
      return step.get();
    } catch (DwellException e) {
      add(place.get(), e);
      return null;
    }
  }

  public int count() {
    return found.size();
  }

  /** Returns whether there are so many that looking for more is pointless. */
  public boolean overflowing() {
    return found.size() >= MOST;
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw DwellException.all(found);
    }
  }
}
