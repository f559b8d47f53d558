package org.dwellpoint.score;

import org.jspecify.annotations.Nullable;

/**
 * A backtest's verdict: the simplest policy that is as good as the best. A fixed rule is simpler
 * than the schedule, and the schedule simpler than the rules.
 *
 * @param policy the best fixed rule, {@link Policy#SCHEDULE} or {@link Policy#RULES}
 * @param maybeBetter a less simple policy that was over 1% quicker, but perhaps by chance
 */
public record Recommendation(Policy policy, @Nullable Policy maybeBetter) {
  /** Returns the verdict in the words that the console and the report share. */
  public String text() {
    String advice =
        switch (policy) {
          case RULES -> "Load the rules: they beat every fixed rule and the schedule.";
          case SCHEDULE ->
              "Load the schedule: it beats every fixed rule, and nothing is clearly quicker.";
          default -> "Use the fixed rule " + policy.key() + ": nothing is clearly quicker here.";
        };
    return maybeBetter == null
        ? advice
        : advice
            + " The lead of the "
            + maybeBetter.key()
            + " may be chance; replay more days to tell.";
  }
}
