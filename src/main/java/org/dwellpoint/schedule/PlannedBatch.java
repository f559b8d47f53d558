package org.dwellpoint.schedule;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.rules.DwellRule;
import org.dwellpoint.rules.MachineLayout;
import org.dwellpoint.run.MachineForecast;
import org.dwellpoint.run.MachineRules;
import org.dwellpoint.run.Pipeline;
import org.dwellpoint.run.Scan;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolution;
import org.dwellpoint.solve.MachineSolver;

/** The schedule and the dwell rules of some machines of one warehouse. */
public final class PlannedBatch implements Serializable {
  private final List<ScheduleRow> schedule = new ArrayList<>();

  /** Each day's {@link PackedLists}. */
  private final SortedMap<LocalDate, byte[]> lists = new TreeMap<>();

  private final RulesSummary summary = new RulesSummary();

  /** Solves a batch of forecasts, and makes their lists. */
  PlannedBatch(RunScope scope, List<MachineForecast> batch, String runId) {
    List<MachineProblem> problems = batch.stream().map(machine -> machine.problem(scope)).toList();
    List<List<MachineSolution>> solutions = MachineSolver.solve(problems);
    Map<LocalDate, PackedLists> byDay = new HashMap<>();
    for (int i = 0; i < batch.size(); i++) {
      MachineForecast forecast = batch.get(i);
      MachineProblem problem = problems.get(i);
      schedule.addAll(ScheduleRows.of(scope, forecast, problem, solutions.get(i), runId));
      MachineLayout layout = new MachineLayout(problem.machine());
      MachineRules rules =
          new MachineRules(scope, forecast, problem, solutions.get(i), layout, forecast.evidence());
      List<List<DwellRule>> byShift = rules.lists(scope.job().rules().travelPrice()).get(0);
      List<String> ports = PackedLists.portNames(problem.machine());
      for (int shift = 0; shift < byShift.size(); shift++) {
        byDay
            .computeIfAbsent(rules.shifts().get(shift).run().date(), unused -> new PackedLists())
            .add(forecast.machine(), shift, byShift.get(shift), ports);
      }
      summary.add(forecast.aisles().size(), rules.learned(), byShift);
    }
    byDay.forEach((day, packed) -> lists.put(day, packed.toBytes()));
  }

  /** Returns the batches of a whole plan. */
  public static JavaRDD<PlannedBatch> of(Pipeline pipeline, Scan scan) {
    TaskBroadcast broadcast = pipeline.broadcast();
    return pipeline
        .batches(scan)
        .map(batch -> new PlannedBatch(broadcast.scope(), batch, broadcast.runId()));
  }

  public List<ScheduleRow> scheduleRows() {
    return schedule;
  }

  public List<RuleRow> ruleRows(RunScope scope, String runId) {
    return PackedLists.rows(scope, List.copyOf(lists.values()), runId);
  }

  SortedMap<LocalDate, byte[]> packedLists() {
    return lists;
  }

  RulesSummary summary() {
    return summary;
  }
}
