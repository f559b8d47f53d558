package org.dwellpoint.schedule;

import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.run.AisleForecast;
import org.dwellpoint.run.MachineForecast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.ShiftRun;
import org.dwellpoint.site.Warehouse;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolution;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Stop;

/** Turns a machine's solutions into schedule rows. */
final class ScheduleRows {
  private ScheduleRows() {}

  /** Returns a row for each of the machine's aisles in each coming shift. */
  static List<ScheduleRow> of(
      RunScope scope,
      MachineForecast machine,
      MachineProblem problem,
      List<MachineSolution> solutions,
      String runId) {
    int index = machine.warehouse(scope);
    Warehouse warehouse = scope.warehouse(index);
    List<ShiftRun> runs = scope.coming(index, 0);
    List<ScheduleRow> rows = new ArrayList<>();
    for (AisleForecast own : machine.aisles()) {
      Aisle aisle = scope.aisle(own.aisle());
      List<Port> inputs = aisle.inputs();
      for (int shift = 0; shift < runs.size(); shift++) {
        ShiftRun run = runs.get(shift);
        Forecast forecast = own.shifts().get(shift);
        Solution solution = solutions.get(shift).solution();
        Aisle dwellAisle = problem.machine().aisles().get(solutions.get(shift).aisle());
        Grid grid = dwellAisle.rack().grid();
        Stop stop = solution.stop();
        rows.add(
            new ScheduleRow(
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
                stop == null ? null : stop.bay(grid),
                stop == null ? null : stop.level(grid),
                solution.inputResponse(),
                solution.centerResponse(),
                forecast.alpha(),
                forecast.alphaLow(),
                forecast.alphaHigh(),
                betas(inputs, forecast),
                forecast.observations(),
                forecast.basis().label(),
                problem.model().label(),
                problem.objective().label(),
                runId,
                dwellAisle.name(),
                forecast.share()));
      }
    }
    return rows;
  }

  private static List<ScheduleRow.Beta> betas(List<Port> inputs, Forecast forecast) {
    List<ScheduleRow.Beta> betas = new ArrayList<>();
    for (int port = 0; port < inputs.size(); port++) {
      betas.add(new ScheduleRow.Beta(inputs.get(port).name(), forecast.betas()[port]));
    }
    return betas;
  }
}
