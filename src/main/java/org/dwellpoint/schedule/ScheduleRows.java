package org.dwellpoint.schedule;

import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.run.AisleForecast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.ShiftRun;
import org.dwellpoint.site.Warehouse;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Solver;
import org.dwellpoint.solve.Stop;

/** Solves forecasts, and words the answers as schedule rows. */
public final class ScheduleRows {
  private ScheduleRows() {}

  /** Returns a row for each coming shift of each aisle of a batch from one warehouse. */
  public static List<ScheduleRow> of(RunScope window, List<AisleForecast> batch, String runId) {
    int index = window.warehouseOf(batch.get(0).aisle());
    Warehouse warehouse = window.warehouse(index);
    List<ShiftRun> runs = window.coming(index, 0);
    List<Problem> problems = batch.stream().map(forecast -> forecast.problem(window)).toList();
    List<List<Solution>> solutions = Solver.solve(problems);
    List<ScheduleRow> rows = new ArrayList<>();
    for (int aisle = 0; aisle < batch.size(); aisle++) {
      List<Port> inputs = problems.get(aisle).aisle().inputs();
      for (int run = 0; run < runs.size(); run++) {
        Forecast forecast = batch.get(aisle).shifts().get(run);
        rows.add(
            row(
                warehouse,
                runs.get(run),
                problems.get(aisle),
                inputs,
                forecast,
                solutions.get(aisle).get(run),
                runId));
      }
    }
    return rows;
  }

  private static ScheduleRow row(
      Warehouse warehouse,
      ShiftRun run,
      Problem problem,
      List<Port> inputs,
      Forecast forecast,
      Solution solution,
      String runId) {
    Aisle aisle = problem.aisle();
    List<ScheduleRow.Beta> betas = new ArrayList<>();
    for (int port = 0; port < inputs.size(); port++) {
      betas.add(new ScheduleRow.Beta(inputs.get(port).name(), forecast.betas()[port]));
    }
    Stop stop = solution.stop();
    Grid grid = aisle.rack().grid();
    Integer bay = null;
    Integer level = null;
    if (stop != null && stop.port() == null && grid != null) {
      bay = grid.bay(stop.cell());
      level = grid.level(stop.cell());
    }
    return new ScheduleRow(
        warehouse.name(),
        aisle.name(),
        run.date(),
        run.shift(),
        warehouse.calendar().zone().getId(),
        run.start(),
        run.end(),
        solution.dwell().x(),
        solution.dwell().y(),
        solution.expectedResponse(),
        solution.worstResponse(),
        stop == null ? null : stop.port(),
        bay,
        level,
        solution.inputResponse(),
        solution.centerResponse(),
        forecast.alpha(),
        forecast.alphaLow(),
        forecast.alphaHigh(),
        betas,
        forecast.observations(),
        forecast.basis().label(),
        problem.model().label(),
        problem.objective().label(),
        runId);
  }
}
