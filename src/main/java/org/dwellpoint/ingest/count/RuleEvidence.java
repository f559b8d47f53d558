package org.dwellpoint.ingest.count;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dwellpoint.rules.DwellRule;
import org.dwellpoint.rules.MachineLayout;
import org.dwellpoint.rules.TransitionModel;
import org.dwellpoint.rules.Transitions;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.ShiftRun;
import org.jspecify.annotations.Nullable;

/**
 * What a machine's dwell rules are learned from: a model learned from the days with completion
 * times, and samples of the other days. A plan and a backtest gather the same evidence, whether or
 * not they sort the log.
 */
public final class RuleEvidence implements Serializable {
  /** With this many idle requests, the days that have completion times are used alone. */
  static final int ENOUGH_TIMED = 100;

  private final @Nullable TransitionModel timed;
  private final List<RequestSample> samples;

  /** A machine's model, and whether it knows the pauses. */
  public record Learned(TransitionModel model, boolean isTimed) {}

  /** Takes a sample for each of the machine's aisles, or none at all. */
  RuleEvidence(@Nullable TransitionModel timed, List<RequestSample> samples) {
    this.timed = timed;
    this.samples = samples;
  }

  /** Gathers what the counts of a machine's aisles carry. */
  public static RuleEvidence of(
      RunScope scope, ShiftTimeline.History history, List<AisleCounts> aisles) {
    List<RequestSample> samples = new ArrayList<>();
    if (aisles.stream().anyMatch(counts -> counts.sample() != null)) {
      RequestSample empty = RequestSample.empty(TimeSlices.of(scope, history));
      aisles.forEach(counts -> samples.add(Objects.requireNonNullElse(counts.sample(), empty)));
    }
    return new RuleEvidence(aisles.get(0).timedModel(), samples);
  }

  /** Hands this to the counts of the machine's aisles, which take it to the forecasts. */
  void attachTo(List<AisleCounts> aisles) {
    aisles.get(0).setTimedModel(timed);
    for (int aisle = 0; aisle < samples.size(); aisle++) {
      aisles.get(aisle).addSample(samples.get(aisle));
    }
  }

  /**
   * Returns the model of the days with completion times, unless it rests on few requests and the
   * other days have more.
   */
  public Learned learn(RunScope scope, int warehouse, int day, MachineLayout layout) {
    if (timed != null && timed.size() >= ENOUGH_TIMED) {
      return new Learned(timed, true);
    }
    ShiftTimeline timeline = scope.timeline(warehouse);
    ShiftTimeline.History history = timeline.history(day);
    long idleAfter = Micros.ofSeconds(scope.job().idleAfterS());
    int capacity = samples.stream().mapToInt(sample -> sample.keys().length).sum();
    Transitions sampled = new Transitions(layout, history.runs(), capacity);
    if (capacity > 0) {
      RequestSample.forEachPair(
          samples,
          (last, lastTime, next, time) -> {
            ShiftTimeline.Segment segment = timeline.segment(time);
            if (segment != null && segment.isLearned()) {
              ShiftRun run = timeline.runs().get(segment.run());
              int hour = DwellRule.lookupHour(run, Math.min(time, lastTime + idleAfter));
              sampled.add(
                  last, next, segment.run() - history.firstRun(), hour, Transitions.UNKNOWN_PAUSE);
            }
          });
    }
    return timed != null && timed.size() >= sampled.size()
        ? new Learned(timed, true)
        : new Learned(new TransitionModel(sampled, scope.job().rules()), false);
  }
}
