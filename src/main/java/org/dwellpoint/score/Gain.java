package org.dwellpoint.score;

import java.io.Serializable;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * What the schedule or the rules save against a simpler rule, and what to make of it.
 *
 * @param seconds saved on the mean request
 * @param ruleMean the rule's mean response
 * @param margin how far the 90% interval reaches to each side; null for a single shift
 */
public record Gain(double seconds, double ruleMean, @Nullable Double margin) {
  /** A gain under this share of the rule's time is not worth changing a controller for. */
  public static final double NEGLIGIBLE = 0.01;

  /** How the planned policy compares with the rule. */
  public enum Verdict {
    BETTER,
    /** The gain may be chance. */
    UNSURE,
    SAME,
    WORSE
  }

  /** Returns the gain as a share of the rule's time. */
  public double share() {
    return ruleMean == 0 ? 0 : seconds / ruleMean;
  }

  public Verdict verdict() {
    double reach = margin == null ? Double.POSITIVE_INFINITY : margin;
    if (seconds + reach < 0) {
      return Verdict.WORSE;
    }
    if (seconds <= NEGLIGIBLE * ruleMean) {
      return Verdict.SAME;
    }
    return seconds > reach ? Verdict.BETTER : Verdict.UNSURE;
  }

  /**
   * Measures a gain shift by shift. Requests of one shift come in bursts and share its traffic, so
   * the interval takes each shift as one observation.
   */
  public static final class Meter implements Serializable {
    private int shifts;
    private double requests;
    private double ruleSeconds;
    private double saved;
    private double requestsSquared;
    private double savedSquared;
    private double savedTimesRequests;

    /** Adds a shift's requests with the sums of their responses. */
    public void add(double count, double underRule, double underPlan) {
      double difference = underRule - underPlan;
      shifts++;
      requests += count;
      ruleSeconds += underRule;
      saved += difference;
      requestsSquared += count * count;
      savedSquared += difference * difference;
      savedTimesRequests += difference * count;
    }

    void merge(Meter other) {
      shifts += other.shifts;
      requests += other.requests;
      ruleSeconds += other.ruleSeconds;
      saved += other.saved;
      requestsSquared += other.requestsSquared;
      savedSquared += other.savedSquared;
      savedTimesRequests += other.savedTimesRequests;
    }

    public Gain gain() {
      double mean = saved / requests;
      if (shifts < 2) {
        return new Gain(mean, ruleSeconds / requests, null);
      }
      double squares = savedSquared - 2 * mean * savedTimesRequests + mean * mean * requestsSquared;
      double error = Math.sqrt(Math.max(0, squares) * shifts / (shifts - 1)) / requests;
      double t = new TDistribution(null, shifts - 1).inverseCumulativeProbability(0.95);
      return new Gain(mean, ruleSeconds / requests, t * error);
    }
  }
}
