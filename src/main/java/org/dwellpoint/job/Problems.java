package org.dwellpoint.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.dwellpoint.DwellException;
import org.dwellpoint.Fault;
import org.jspecify.annotations.Nullable;

/** Gathers configuration errors, so that the user sees them all in one run. */
public final class Problems {
  /** A wrong column in a large table would otherwise cost an exception for each row. */
  private static final int MOST = 1_000;

  private final List<Fault> found = new ArrayList<>();

  /** Whether something could not be read for a reason that may pass, so that a retry may work. */
  private boolean passing;

  /** Notes a problem. {@code place} may be empty where the problem names it. */
  public void add(String place, String problem, String fix) {
    found.add(new Fault(place, problem, fix));
  }

  /** Notes all the faults of a failure, as lying within a place. */
  public void add(String place, DwellException failure) {
    failure.faults().forEach(fault -> found.add(fault.within(place)));
    passing |= failure.kind() == DwellException.Kind.FAILURE;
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
      throw DwellException.of(
          passing ? DwellException.Kind.FAILURE : DwellException.Kind.CONFIGURATION, found, null);
    }
  }
}
