package org.dwellpoint.score;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dwellpoint.output.table.RunRow.Warning;

/**
 * What a backtest's rows cannot say: the percentiles over all requests, and how much the replay had
 * to assume. The rest is in {@link ReplayTotals}. Scores of parts merge.
 */
public final class Score implements Serializable {
  /** The kind of the warning that a crane was assumed to have reached its dwell point. */
  public static final String NO_COMPLETION_TIMES = "no_completion_times";

  private static final double BINS_PER_SECOND = 100;
  private static final int MOST_BINS = 360_000;

  private final List<Double> prices;

  /** Of the responses, in the order of {@link ShiftResponses#all}. */
  private final long[][] histograms;

  private long timed;
  private long idle;
  private long untimed;
  private long unplaced;

  /** Takes the prices of driving at which the rules are replayed. */
  public Score(List<Double> prices) {
    this.prices = List.copyOf(prices);
    histograms = new long[ShiftResponses.POLICIES + prices.size()][0];
  }

  public List<Double> prices() {
    return prices;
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

  public void add(ShiftResponses shift) {
    for (int series = 0; series < histograms.length; series++) {
      ResponseTimes responses = shift.all[series];
      for (int i = 0; i < responses.size(); i++) {
        count(series, (int) Math.min(MOST_BINS, Math.round(responses.get(i) * BINS_PER_SECOND)), 1);
      }
    }
  }

  public void merge(Score other) {
    timed += other.timed;
    idle += other.idle;
    untimed += other.untimed;
    unplaced += other.unplaced;
    for (int series = 0; series < histograms.length; series++) {
      for (int bin = other.histograms[series].length - 1; bin >= 0; bin--) {
        count(series, bin, other.histograms[series][bin]);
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

  /** Returns a policy's 95th percentile to the nearest hundredth of a second. */
  public double p95(Policy policy) {
    return p95(histograms[policy.ordinal()]);
  }

  /** Returns that of the rules at one of the {@link #prices}. */
  public double p95AtPrice(double price) {
    return p95(histograms[ShiftResponses.POLICIES + prices.indexOf(price)]);
  }

  private static double p95(long[] histogram) {
    long missing = ResponseTimes.rank(Arrays.stream(histogram).sum());
    int bin = 0;
    for (; missing > histogram[bin]; bin++) {
      missing -= histogram[bin];
    }
    return bin / BINS_PER_SECOND;
  }

  private void count(int series, int bin, long responses) {
    if (bin >= histograms[series].length) {
      histograms[series] = Arrays.copyOf(histograms[series], bin + 1_000);
    }
    histograms[series][bin] += responses;
  }
}
