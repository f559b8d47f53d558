package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.dwellpoint.rules.StopCosts.Candidate;
import org.dwellpoint.solve.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Makes one machine's lists of dwell rules from its {@link TransitionModel} and the forecasts of
 * the coming shifts. A shift's list does not depend on which other shifts are planned with it. Not
 * thread-safe.
 */
public final class RulePlanner {
  /** The least share of a shift's mean response that a row must save, and that a list must. */
  private static final double ROW_SAVING = 0.0005;

  private static final double LIST_SAVING = 0.003;

  /** Savings are measured against at least this response, in seconds. */
  private static final double LEAST_RESPONSE = 1;

  /**
   * The cells are searched only if the best tile costs at most this many times the row's action.
   */
  private static final double WORTH_SEARCHING = 1.05;

  private final MachineLayout layout;
  private final TransitionModel model;
  private final RuleSettings settings;
  private final boolean followsForecast;
  private final StopCosts costs;
  private final @Nullable ClosedFormStops closedForm;

  /** One row on its way to a {@link DwellRule}. */
  private record Draft(ShiftCases cases, ListBuilder.Row row, RequestMix mix) {
    /** Returns whether a cell might beat the row's action. */
    boolean isWorthSearching() {
      return row.costs[cases.cheapestInRack(row.costs)] <= row.costs[row.action] * WORTH_SEARCHING;
    }
  }

  /**
   * Prepares for a machine.
   *
   * @param problems the schedule's problem for each aisle, for its model and its retrievals
   * @param followsForecast false if the forecasts are of all requests while the model is of those
   *     that found the crane idle; the lists then start from the model's own shares
   */
  public RulePlanner(
      MachineLayout layout,
      TransitionModel model,
      List<Problem> problems,
      RuleSettings settings,
      boolean followsForecast) {
    this.layout = layout;
    this.model = model;
    this.settings = settings;
    this.followsForecast = followsForecast;
    List<double @Nullable []> retrievals = new ArrayList<>();
    problems.forEach(problem -> retrievals.add(problem.cellWeights()));
    costs = new StopCosts(layout, model, retrievals);
    closedForm = ClosedFormStops.fit(problems) ? new ClosedFormStops(costs) : null;
  }

  /** Returns, for each price of driving in seconds a metre, a list for each shift. */
  public List<List<List<DwellRule>>> lists(List<ComingShift> shifts, double... prices) {
    if (model.size() == 0) {
      return Collections.nCopies(prices.length, scheduled(shifts));
    }
    TaskConditions conditions = new TaskConditions(layout, model, settings.conditions());
    List<ShiftCases> cases = new ArrayList<>();
    shifts.forEach(shift -> cases.add(new ShiftCases(model, costs, shift, followsForecast)));
    List<List<List<DwellRule>>> byPrice = new ArrayList<>();
    for (double price : prices) {
      byPrice.add(lists(cases, conditions, price));
    }
    return byPrice;
  }

  /** Returns lists of one row each, which say what the schedule says. */
  public static List<List<DwellRule>> scheduled(List<ComingShift> shifts) {
    return shifts.stream().map(ComingShift::asScheduled).toList();
  }

  /** Returns the stops that fixed rules should use, given the history's idle requests. */
  public FixedStops fixedStops(List<CraneTask> requests) {
    return FixedStops.of(costs, model, requests);
  }

  private List<List<DwellRule>> lists(
      List<ShiftCases> shifts, TaskConditions conditions, double price) {
    List<Draft> drafts = new ArrayList<>();
    int[] ends = new int[shifts.size()];
    for (int shift = 0; shift < ends.length; shift++) {
      ShiftCases cases = shifts.get(shift);
      ListBuilder builder = new ListBuilder(cases, conditions, price);
      double response = Math.max(LEAST_RESPONSE, builder.singleRowResponse());
      // Over the whole history, a row must also have saved the time of one response.
      double rowSaving = response * Math.max(ROW_SAVING, 1.0 / model.size());
      int maxRules = model.spansDays ? settings.maxRules() : 1;
      for (ListBuilder.Row row : builder.build(maxRules, rowSaving, response * LIST_SAVING)) {
        drafts.add(new Draft(cases, row, cases.mix(row.cases, price)));
      }
      ends[shift] = drafts.size();
    }
    List<RequestMix> searched =
        drafts.stream().filter(Draft::isWorthSearching).map(Draft::mix).toList();
    Iterator<Candidate> optima =
        closedForm == null ? Collections.emptyIterator() : closedForm.of(searched).iterator();
    List<List<DwellRule>> lists = new ArrayList<>();
    for (int shift = 0, next = 0; shift < ends.length; shift++) {
      List<DwellRule> list = new ArrayList<>();
      for (; next < ends[shift]; next++) {
        list.add(finish(drafts.get(next), optima, conditions));
      }
      lists.add(list);
    }
    return lists;
  }

  /**
   * Looks among all the cells for a better stop than the few that the list was built from.
   *
   * @param optima in the closed form, the exact optimum of each row that is worth searching, in
   *     turn
   */
  private DwellRule finish(Draft draft, Iterator<Candidate> optima, TaskConditions conditions) {
    ListBuilder.Row row = draft.row();
    ShiftCases cases = draft.cases();
    RequestMix mix = draft.mix();
    Candidate stop = row.action == ShiftCases.STAY ? null : cases.stops.get(row.action - 1);
    if (draft.isWorthSearching()) {
      Candidate found = cases.stops.get(cases.cheapestInRack(row.costs) - 1);
      found = optima.hasNext() ? mix.better(optima.next(), found) : found;
      found = mix.better(found, mix.descend(found));
      stop = mix.beats(found, row.costs[row.action]) ? found : stop;
    }
    long observations = 0;
    double share = 0;
    double staying = 0;
    for (int c : row.cases) {
      observations += cases.observations[c];
      share += cases.shares[c];
      staying += cases.seconds[c][ShiftCases.STAY];
    }
    return new DwellRule(
        conditions.conditions.get(row.condition),
        cases.hourOf(row.fromPart),
        cases.hourOf(row.toPart),
        stop == null ? null : stop.stop,
        stop == null ? staying / share : mix.response(stop),
        observations);
  }
}
