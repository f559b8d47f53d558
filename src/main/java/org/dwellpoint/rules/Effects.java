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

  /** Returns the chances of all {@code count} outcomes in a whole shift, given its first moment. */
  double[] inShift(int count, int moment) {
    double[] chances = new double[count];
    for (int i = 0; i < outcomes.length; i++) {
      chances[outcomes[i]] = recent[i];
    }
    return inShift(chances, moment);
  }

  /** Returns the same, starting from other shares than those of the history. */
  double[] inShift(double[] base, int moment) {
    return apply(base, true, moment, 0);
  }

  /** Returns the chances at a moment and in a situation, given those in the whole shift. */
  double[] inCase(double[] inShift, int moment, int situation) {
    return apply(inShift, false, moment, situation);
  }

  private double[] apply(double[] base, boolean ofWholeShifts, int moment, int situation) {
    double[] chances = base.clone();
    for (Effect effect : effects) {
      Feature.When when = effect.feature().when();
      if (effect.feature().isOfWholeShifts() != ofWholeShifts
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
