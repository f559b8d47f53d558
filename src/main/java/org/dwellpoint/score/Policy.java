package org.dwellpoint.score;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a crane goes when it falls idle. Of fixed rules that tie, the earlier is the best. */
public enum Policy {
  /** Wherever the shift's list of dwell rules says. */
  RULES,
  /** To the stop that the plan names for the shift. */
  SCHEDULE,
  /** To the paper's optimum: constant speeds, and retrievals spread evenly. */
  CLOSED_FORM,
  /** To one input port, chosen once from the history before the first replayed day. */
  INPUT,
  /** To the centre of the rack. */
  CENTER,
  /** Nowhere. */
  STAY,
  /** To that input port after a task that ends in the rack; nowhere after a retrieval. */
  INPUT_AFTER_STORAGE,
  /** To one stop, chosen once from the history before the first replayed day. */
  FIXED_POINT;

  private static final Map<String, Policy> BY_KEY =
      Stream.of(values()).collect(Collectors.toMap(Policy::key, policy -> policy));

  private final String key = name().toLowerCase(Locale.ROOT);

  /** Returns the policy with a name from the {@code backtest} table, or null if there is none. */
  public static @Nullable Policy withKey(String key) {
    return BY_KEY.get(key);
  }

  /** Returns the name in the {@code backtest} table. */
  public String key() {
    return key;
  }

  /** Returns whether a site could set the rule once, and load nothing afterwards. */
  public boolean isFixed() {
    return this != RULES && this != SCHEDULE && this != CLOSED_FORM;
  }
}
