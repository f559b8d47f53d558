package org.dwellpoint.rules;

import java.util.List;
import org.dwellpoint.site.ShiftRun;
import org.dwellpoint.solve.Demand;

/**
 * A shift that needs a list, with the forecast and the answer that its schedule row has.
 *
 * @param shares each aisle's share of the machine's requests
 * @param demands each aisle's α and β
 * @param scheduled the schedule's stop
 * @param expectedResponse the schedule's expected response
 * @param observations the past requests that the forecast rests on
 */
public record ComingShift(
    ShiftRun run,
    double[] shares,
    List<Demand> demands,
    MachineStop scheduled,
    double expectedResponse,
    long observations) {

  /** Returns the list of one row that says what the schedule says. */
  List<DwellRule> asScheduled() {
    return List.of(
        new DwellRule(
            TaskCondition.ANY, 0, DwellRule.SHIFT_END, scheduled, expectedResponse, observations));
  }
}
