package org.dwellpoint.backtest;

import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.ingest.count.MachineLog;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.rules.CraneTask;
import org.dwellpoint.rules.TaskCondition;
import org.dwellpoint.run.MachineForecast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.score.Policy;
import org.dwellpoint.score.ResponseTimes;
import org.dwellpoint.score.Score;
import org.dwellpoint.score.ShiftResponses;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.ShiftRun;

/** Replays one machine's requests under every policy. A request counts for the aisle it is in. */
final class Replay {
  private static final List<Policy> POLICIES = List.of(Policy.values());

  private final RunScope scope;
  private final Machine machine;
  private final MachineLog log;
  private final MachinePlaces places;
  private final List<Double> prices;
  private final int jobPrice;
  private final Score score;

  Replay(RunScope scope, Machine machine, MachineLog log, Score score) {
    this.scope = scope;
    this.machine = machine;
    this.log = log;
    this.score = score;
    places = new MachinePlaces(machine);
    prices = score.prices();
    jobPrice = prices.indexOf(scope.job().rules().travelPrice());
  }

  /** Returns a row for each aisle, policy and shift, given a forecast for each day in order. */
  List<BacktestRow> run(List<MachineForecast> days, String runId) {
    DayPlanner planner = new DayPlanner(scope, machine, log, places, prices);
    List<BacktestRow> rows = new ArrayList<>();
    for (MachineForecast day : days) {
      for (ShiftPlan plan : planner.plan(day)) {
        List<ShiftResponses> byAisle =
            machine.aisles().stream().map(aisle -> new ShiftResponses(prices.size())).toList();
        int end = log.tasks().firstFrom(Micros.of(plan.run().end()));
        for (int task = log.tasks().firstFrom(Micros.of(plan.run().start())); task < end; task++) {
          serve(task, plan, byAisle.get(log.tasks().aisle(task)));
        }
        for (int aisle = 0; aisle < byAisle.size(); aisle++) {
          score.add(byAisle.get(aisle));
          for (Policy policy : POLICIES) {
            rows.add(row(aisle, plan.run(), policy, byAisle.get(aisle), runId));
          }
        }
      }
    }
    return rows;
  }

  private void serve(int task, ShiftPlan plan, ShiftResponses responses) {
    boolean timed = log.isTimed(task);
    score.countRequest(timed, log.foundIdle(task));
    if (timed && !log.followsKnownPause(task)) {
      return;
    }
    CraneTask request = log.task(task);
    ShiftPlan.LastTask last = lastTask(log.finishedLast(task), request.aisle());
    Place start = places.start(request, plan.anyInput().get(request.aisle()));
    if (start instanceof Place.Uncertain || last.place() instanceof Place.Uncertain) {
      score.countUnplaced();
    }
    Trip trip =
        new Trip(last.place(), start, timed ? log.pauseSeconds(task) : Double.POSITIVE_INFINITY);
    int hour = log.lookupHour(task, plan.run());
    for (Policy policy : POLICIES) {
      trip.by(plan.dwell(policy, last, hour, jobPrice), responses.under(policy));
    }
    for (int price = 0; price < prices.size(); price++) {
      trip.by(plan.rules().get(price).dwell(last, hour), responses.atPrice(price));
    }
  }

  /** With no task on record, the crane is taken to stand anywhere in the request's aisle. */
  private ShiftPlan.LastTask lastTask(int task, int requestAisle) {
    if (task == MachineLog.NO_TASK) {
      return new ShiftPlan.LastTask(
          null, null, TaskCondition.ANY_AISLE, places.anywhereIn(requestAisle));
    }
    CraneTask last = log.task(task);
    String port =
        last.port() == CraneTask.UNKNOWN
            ? null
            : machine.aisles().get(last.aisle()).ports().get(last.port()).name();
    return new ShiftPlan.LastTask(last.operation(), port, last.aisle(), places.end(last));
  }

  /** The way from where the crane stands to where a request starts. */
  private final class Trip {
    private final Place standing;
    private final Place start;
    private final double pause;
    private final double direct;

    Trip(Place standing, Place start, double pause) {
      this.standing = standing;
      this.start = start;
      this.pause = pause;
      direct = standing.metres(machine, start);
    }

    /** Adds the response of a crane that waits at a place. */
    @SuppressWarnings("ReferenceEquality") // A policy that stays returns the very place.
    void by(Place dwell, ResponseTimes responses) {
      double onward = dwell.secondsLeft(machine, start, 0);
      if (dwell == standing) {
        responses.add(onward, 0, 0);
      } else {
        double approach = standing.metres(machine, dwell);
        double extra = approach + dwell.metres(machine, start) - direct;
        responses.add(standing.secondsLeft(machine, dwell, pause) + onward, approach, extra);
      }
    }
  }

  private BacktestRow row(
      int aisle, ShiftRun run, Policy policy, ShiftResponses shift, String runId) {
    ResponseTimes responses = shift.under(policy);
    boolean any = responses.size() > 0;
    List<BacktestRow.AtPrice> trade = new ArrayList<>();
    for (int price = 0; any && policy == Policy.RULES && price < prices.size(); price++) {
      ResponseTimes at = shift.atPrice(price);
      trade.add(new BacktestRow.AtPrice(prices.get(price), at.mean(), at.p95(), at.extra()));
    }
    return new BacktestRow(
        scope.warehouse(log.warehouse()).name(),
        machine.aisles().get(aisle).name(),
        run.date(),
        run.shift(),
        policy.key(),
        responses.size(),
        any ? responses.mean() : null,
        any ? responses.p95() : null,
        responses.reposition(),
        runId,
        responses.extra(),
        trade);
  }
}
