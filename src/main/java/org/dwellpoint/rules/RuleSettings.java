package org.dwellpoint.rules;

import java.io.Serializable;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * What a site's controller can do with dwell rules, and what driving costs there.
 *
 * @param conditions what the controller can test
 * @param maxRules the longest list for one aisle and shift, at least 1
 * @param travelPrice the seconds of response that one more metre of driving must save
 */
public record RuleSettings(Set<Condition> conditions, int maxRules, double travelPrice)
    implements Serializable {
  /** Something that a rule may depend on. */
  public enum Condition {
    /** The kind of the crane's last task. */
    OPERATION,
    /** The port that this task used. */
    PORT,
    /** Where this task left the crane. */
    POSITION,
    /** The time within the shift. */
    TIME
  }

  public RuleSettings {
    Set<Condition> inOrder = EnumSet.noneOf(Condition.class);
    inOrder.addAll(conditions);
    conditions = Collections.unmodifiableSet(inOrder);
  }
}
