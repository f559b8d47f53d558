package org.dwellpoint.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.count.AisleLog;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.score.Policy;
import org.dwellpoint.score.ResponseTimes;
import org.dwellpoint.score.Score;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.ShiftRun;

/** Replays one aisle's requests under every policy. */
final class Replay {
  private static final List<Policy> POLICIES = Policy.REPLAYED;

  private final RunScope window;
  private final int warehouse;
  private final Aisle aisle;
  private final AisleLog log;
  private final AislePlaces places;
  private final Score score;
  private final Request request = new Request();
  private final Request previous = new Request();

  Replay(RunScope window, int aisle, AisleLog log, Score score) {
    this.window = window;
    this.warehouse = window.warehouseOf(aisle);
    this.aisle = window.aisle(aisle);
    this.log = log;
    this.places = new AislePlaces(this.aisle);
    this.score = score;
  }

  /** Returns a row for each policy and replayed shift, given a plan for each of those shifts. */
  List<BacktestRow> run(List<ShiftPlan> plans, String runId) {
    List<ShiftRun> runs = window.timeline(warehouse).runs();
    int firstRun = runs.size() - plans.size();
    List<BacktestRow> rows = new ArrayList<>();
    int task = 0;
    for (int run = firstRun; run < runs.size(); run++) {
      List<ResponseTimes> responses =
          Stream.generate(ResponseTimes::new).limit(POLICIES.size()).toList();
      long end = Micros.of(runs.get(run).end());
      for (; task < log.tasks().size() && log.tasks().time(task) < end; task++) {
        if (log.run(task) == run) {
          serve(task, plans.get(run - firstRun), responses);
        }
      }
      score.add(warehouse, run, responses);
      for (Policy policy : POLICIES) {
        rows.add(row(runs.get(run), policy, responses.get(policy.ordinal()), runId));
      }
    }
    return rows;
  }

  private void serve(int task, ShiftPlan plan, List<ResponseTimes> responses) {
    boolean timed = log.isTimed(task);
    score.countRequest(timed, log.foundIdle(task));
    int before = log.finishedLast(task);
    boolean recorded = before != AisleLog.NO_TASK;
    if (recorded) {
      log.tasks().read(before, previous);
    }
    if (timed && !(log.foundIdle(task) && recorded && previous.duration() != Request.UNKNOWN)) {
      return;
    }
    log.tasks().read(task, request);
    Place start = places.start(request, plan.anyInput());
    Place standing = recorded ? places.end(previous) : places.anywhere();
    boolean inRack = !recorded || previous.operation() != Operation.RETRIEVAL;
    double elapsed =
        timed ? log.sinceLeaving(task) / (double) Micros.SECOND : Double.POSITIVE_INFINITY;
    if (start instanceof Place.Spread || standing instanceof Place.Spread) {
      score.countUnplaced();
    }
    Crane crane = aisle.crane();
    for (int policy = 0; policy < POLICIES.size(); policy++) {
      Place dwell = plan.dwell(POLICIES.get(policy), standing, inRack);
      boolean moves = !dwell.equals(standing);
      double remaining = moves ? standing.secondsLeft(crane, dwell, elapsed) : 0;
      responses
          .get(policy)
          .add(
              remaining + dwell.secondsLeft(crane, start, 0),
              moves ? standing.metres(crane, dwell) : 0);
    }
  }

  private BacktestRow row(ShiftRun run, Policy policy, ResponseTimes responses, String runId) {
    boolean any = responses.size() > 0;
    return new BacktestRow(
        window.warehouse(warehouse).name(),
        aisle.name(),
        run.date(),
        run.shift(),
        policy.key(),
        responses.size(),
        any ? responses.total() / responses.size() : null,
        any ? responses.p95() : null,
        responses.metres(),
        runId);
  }
}
