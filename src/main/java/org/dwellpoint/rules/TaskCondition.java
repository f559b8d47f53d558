package org.dwellpoint.rules;

import org.dwellpoint.site.Operation;
import org.jspecify.annotations.Nullable;

/**
 * What a rule asks of the crane's last task. A null matches anything.
 *
 * @param aisle an index into the machine's aisles, or {@link #ANY_AISLE}
 * @param minX the least x at which the task left the crane, or minus infinity
 * @param maxX the x that the crane must be below, or infinity
 */
public record TaskCondition(
    @Nullable Operation operation, @Nullable String port, int aisle, double minX, double maxX) {
  public static final int ANY_AISLE = -1;

  public static final TaskCondition ANY =
      new TaskCondition(null, null, ANY_AISLE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * Returns whether a task meets the condition. What is not known of the task is null, {@link
   * #ANY_AISLE} or not a number, and fails every test of it.
   */
  public boolean matches(
      @Nullable Operation lastOperation, @Nullable String lastPort, int lastAisle, double x) {
    return (operation == null || operation == lastOperation)
        && (aisle == ANY_AISLE || aisle == lastAisle)
        && (minX == Double.NEGATIVE_INFINITY || x >= minX)
        && (maxX == Double.POSITIVE_INFINITY || x < maxX)
        && (port == null || port.equals(lastPort));
  }

  TaskCondition within(double fromX, double toX) {
    return new TaskCondition(operation, port, aisle, fromX, toX);
  }
}
