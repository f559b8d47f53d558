package org.dwellpoint.score;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.dwellpoint.output.table.RunRow.Warning;

/** How the policies did over many aisles and shifts. Scores of parts merge. */
public final class Score implements Serializable {
  /** The kind of the warning that a crane was assumed to have reached its dwell point. */
  public static final String NO_COMPLETION_TIMES = "no_completion_times";

  private static final int POLICIES = Policy.REPLAYED.size();
  private static final double BINS_PER_SECOND = 100;
  private static final int MOST_BINS = 360_000;

  private final double[] metres = new double[POLICIES];
  private final long[][] histograms = new long[POLICIES][0];

  /** The totals of each warehouse's shifts, by warehouse and then by shift. */
  private final SortedMap<Long, Totals> shifts = new TreeMap<>();

  private long timed;
  private long idle;
  private long untimed;
  private long unplaced;

  private static final class Totals implements Serializable {
    final double[] seconds = new double[POLICIES];
    long requests;
  }

  public void countRequest(boolean hasCompletions, boolean foundIdle) {
    if (hasCompletions) {
      timed++;
      idle += foundIdle ? 1 : 0;
    } else {
      untimed++;
    }
  }

  public void countUnplaced() {
    unplaced++;
  }

  public void add(int warehouse, int run, List<ResponseTimes> byPolicy) {
    if (byPolicy.get(0).size() == 0) {
      return;
    }
    Totals totals =
        shifts.computeIfAbsent(((long) warehouse << Integer.SIZE) | run, key -> new Totals());
    totals.requests += byPolicy.get(0).size();
    for (int policy = 0; policy < POLICIES; policy++) {
      ResponseTimes responses = byPolicy.get(policy);
      totals.seconds[policy] += responses.total();
      metres[policy] += responses.metres();
      for (int i = 0; i < responses.size(); i++) {
        count(policy, (int) Math.min(MOST_BINS, Math.round(responses.get(i) * BINS_PER_SECOND)), 1);
      }
    }
  }

  public void merge(Score other) {
    timed += other.timed;
    idle += other.idle;
    untimed += other.untimed;
    unplaced += other.unplaced;
    other.shifts.forEach(
        (key, theirs) -> {
          Totals totals = shifts.computeIfAbsent(key, unused -> new Totals());
          totals.requests += theirs.requests;
          Arrays.setAll(totals.seconds, policy -> totals.seconds[policy] + theirs.seconds[policy]);
        });
    for (int policy = 0; policy < POLICIES; policy++) {
      metres[policy] += other.metres[policy];
      for (int bin = other.histograms[policy].length - 1; bin >= 0; bin--) {
        count(policy, bin, other.histograms[policy][bin]);
      }
    }
  }

  /** Returns what a reader of the table alone could not know of how its figures came about. */
  public List<Warning> warnings() {
    String message =
        String.format(
            Locale.ROOT,
            "The backtest had no completion times for %,d requests, so its savings may be too high.",
            untimed);
    return untimed == 0 ? List.of() : List.of(new Warning(null, NO_COMPLETION_TIMES, message));
  }

  /** Returns how many requests were scored. */
  public long scored() {
    return shifts.values().stream().mapToLong(totals -> totals.requests).sum();
  }

  /** Returns how many requests came on days with completion times. */
  public long timed() {
    return timed;
  }

  /** Returns how many of the {@link #timed} requests found the crane idle. */
  public long idle() {
    return idle;
  }

  /** Returns how many requests were scored as if the crane had reached its dwell point. */
  public long untimed() {
    return untimed;
  }

  /** Returns how many requests were scored by a mean, for want of a cell or port in the log. */
  public long unplaced() {
    return unplaced;
  }

  public double mean(Policy policy) {
    return shifts.values().stream().mapToDouble(totals -> totals.seconds[policy.ordinal()]).sum()
        / scored();
  }

  /** Returns the 95th percentile to the nearest hundredth of a second. */
  public double p95(Policy policy) {
    long[] histogram = histograms[policy.ordinal()];
    long missing = ResponseTimes.rank(scored());
    int bin = 0;
    for (; missing > histogram[bin]; bin++) {
      missing -= histogram[bin];
    }
    return bin / BINS_PER_SECOND;
  }

  /** Returns the metres driven to dwell points. */
  public double metres(Policy policy) {
    return metres[policy.ordinal()];
  }

  /** Returns the fixed rule with the least mean. */
  public Policy bestFixedRule() {
    return Policy.REPLAYED.stream()
        .filter(Policy::isFixed)
        .min(Comparator.comparingDouble(this::mean))
        .orElseThrow();
  }

  /**
   * Returns the gain over {@link #bestFixedRule}, with each warehouse's shift as one observation.
   */
  public Gain gain() {
    int rule = bestFixedRule().ordinal();
    Gain.Meter meter = new Gain.Meter();
    for (Totals totals : shifts.values()) {
      meter.add(
          (double) totals.requests,
          totals.seconds[rule],
          totals.seconds[Policy.SCHEDULE.ordinal()]);
    }
    return meter.gain();
  }

  private void count(int policy, int bin, long responses) {
    if (bin >= histograms[policy].length) {
      histograms[policy] = Arrays.copyOf(histograms[policy], bin + 1_000);
    }
    histograms[policy][bin] += responses;
  }
}
