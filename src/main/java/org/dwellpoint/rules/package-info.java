/**
 * Learns dwell rules: where to wait, given what the crane has just done. Plain Java. Internal: not
 * part of the stable API.
 *
 * <p>The work has three steps, which docs/rules.md explains:
 *
 * <ol>
 *   <li>{@code TransitionModel} learns from past {@code Transitions} what request follows which
 *       task, and after what pause.
 *   <li>{@code ShiftCases} works out, for a coming shift, what staying and each stop would cost
 *       after each kind of task.
 *   <li>{@code ListBuilder} condenses those costs into a short list, and {@code RulePlanner}
 *       searches the cells for each row's best stop.
 * </ol>
 */
@NullMarked
package org.dwellpoint.rules;

import org.jspecify.annotations.NullMarked;
