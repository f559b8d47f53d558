package org.dwellpoint.rules;

import java.io.Serializable;
import java.util.List;
import org.dwellpoint.estimate.ArrayMath;

/**
 * How the chances of some outcomes depend on the time and on the last task: a log-linear model,
 *
 * <pre>P(outcome) ∝ base(outcome) × Π ratio(level of a feature, outcome)</pre>
 *
 * with one factor for each feature that {@link EffectFitter} has admitted.
 *
 * @param outcomes those that the history holds; the arrays of this record follow their order
 * @param recent their shares in the history's last week
 */
record Effects(ShiftHours hours, int[] outcomes, double[] recent, List<Effect> effects)
    implements Serializable {

  /**
   * One feature's ratios, by its level of time, then of last task, then by outcome.
   *
   * @param taskLevel by situation
   */
  record Effect(Feature feature, int[] taskLevel, int taskLevels, double[] ratios)
      implements Serializable {}

  /** Returns the shares of the last week, for all of {@code count} outcomes. */
  double[] recentShares(int count) {
    double[] shares = new double[count];
    for (int i = 0; i < outcomes.length; i++) {
      shares[outcomes[i]] = recent[i];
    }
    return shares;
  }

  /**
   * Returns the chances at a moment and in a situation.
   *
   * @param isForecast whether {@code base} is a forecast for this shift, which already holds what
   *     sets the shift apart from others
   */
  double[] chances(double[] base, boolean isForecast, int moment, int situation) {
    double[] chances = base.clone();
    for (Effect effect : effects) {
      Feature.When when = effect.feature().when();
      if ((isForecast && effect.feature().isOfWholeShifts())
          || (moment == ShiftHours.UNSEEN && when != Feature.When.ALWAYS)) {
        continue;
      }
      int level = when.levelOf(moment, hours) * effect.taskLevels() + effect.taskLevel()[situation];
      for (int i = 0; i < outcomes.length; i++) {
        chances[outcomes[i]] *= effect.ratios()[level * outcomes.length + i];
      }
    }
    ArrayMath.normalize(chances);
    return chances;
  }

  /** Returns the hours in the shortest part of a shift that any effect tells apart, or 0. */
  int partHours() {
    int finest = 0;
    for (Effect effect : effects) {
      finest = finer(finest, effect.feature().when().partHours);
    }
    return finest;
  }

  /** Returns the shorter of two lengths of a part, where 0 stands for the whole shift. */
  static int finer(int partHours, int other) {
    return partHours == 0 || other == 0 ? partHours + other : Math.min(partHours, other);
  }
}
