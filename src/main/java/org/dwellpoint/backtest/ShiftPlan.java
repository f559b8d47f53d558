package org.dwellpoint.backtest;

import java.util.List;
import java.util.Objects;
import org.dwellpoint.rules.DwellRule;
import org.dwellpoint.rules.FixedStops;
import org.dwellpoint.rules.MachineStop;
import org.dwellpoint.score.Policy;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.ShiftRun;
import org.jspecify.annotations.Nullable;

/**
 * Where each policy sends a crane during one shift, decided before the shift's day began.
 *
 * @param anyInput by aisle, where a storage starts that names no port
 * @param rules the lists for each of the prices of driving that are replayed
 */
record ShiftPlan(
    ShiftRun run,
    Place schedule,
    Place closedForm,
    Fixed fixed,
    List<Place> anyInput,
    List<RuleList> rules) {

  /** The stops of the fixed rules. */
  record Fixed(Place point, Place input, Place center) {
    static Fixed of(FixedStops stops, Machine machine, MachinePlaces places) {
      int busiest = stops.busiestAisle();
      return new Fixed(
          places.at(stops.point()),
          places.at(stops.input()),
          places.at(busiest, machine.aisles().get(busiest).rack().center()));
    }
  }

  /** A list of dwell rules, with the place of each; null for a rule that stays. */
  record RuleList(List<DwellRule> rules, @Nullable Place[] places) {
    static RuleList of(List<DwellRule> rules, MachinePlaces places) {
      @Nullable Place[] stops = new Place[rules.size()];
      for (int i = 0; i < stops.length; i++) {
        MachineStop stop = rules.get(i).stop();
        stops[i] = stop == null ? null : places.at(stop);
      }
      return new RuleList(rules, stops);
    }

    /** Returns where the first matching rule has the crane wait. */
    Place dwell(LastTask last, int hour) {
      double x = last.place() instanceof Place.Known known ? known.at().x() : Double.NaN;
      int i = 0;
      while (!rules.get(i).holdsIn(hour)
          || !rules.get(i).after().matches(last.operation(), last.port(), last.aisle(), x)) {
        i++;
      }
      return Objects.requireNonNullElse(places[i], last.place());
    }
  }

  /** What is known of the task before a request, and where it left the crane. */
  record LastTask(@Nullable Operation operation, @Nullable String port, int aisle, Place place) {}

  /** Returns where a policy has the crane wait; the last task's own place if it does not move. */
  Place dwell(Policy policy, LastTask last, int hour, int jobPrice) {
    return switch (policy) {
      case RULES -> rules.get(jobPrice).dwell(last, hour);
      case SCHEDULE -> schedule;
      case CLOSED_FORM -> closedForm;
      case FIXED_POINT -> fixed.point();
      case INPUT -> fixed.input();
      case CENTER -> fixed.center();
      case STAY -> last.place();
      case INPUT_AFTER_STORAGE ->
          last.operation() == Operation.RETRIEVAL ? last.place() : fixed.input();
    };
  }
}
