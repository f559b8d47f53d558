package org.dwellpoint.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.dwellpoint.DwellException;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Require;
import org.dwellpoint.site.Zone;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.ProblemBuilder;
import org.dwellpoint.solve.Solution;
import org.dwellpoint.solve.Solver;
import org.dwellpoint.solve.Stop;

/**
 * Finds the dwell point of one aisle. It needs nothing but the JDK.
 *
 * <pre>{@code
 * DwellPoint best = DwellSolver.forRack(60, 12).speeds(4, 1).solve(0.3);
 * }</pre>
 *
 * <p>Units are metres and seconds; x runs along the aisle and y upward, from the rack's lower front
 * corner. Instances are immutable and safe to share: each method returns a new one. The values are
 * checked together when a question is asked, and a bad one raises an {@link
 * IllegalArgumentException} that names it.
 *
 * <p>An aisle with both {@link #cells} and {@link #accelerations} is solved in the discrete model.
 * Any other is solved in the closed form, at constant speed.
 */
public final class DwellSolver {
  private final List<Consumer<ProblemBuilder>> settings;

  private DwellSolver(List<Consumer<ProblemBuilder>> settings) {
    this.settings = settings;
  }

  /** Starts from a rack face, with uniform retrievals and one port, IO, at (0, 0). */
  public static DwellSolver forRack(double length, double height) {
    return new DwellSolver(List.of())
        .with(inquiry -> inquiry.length = length)
        .with(inquiry -> inquiry.height = height);
  }

  /** Sets the top speeds of the two drives, in m/s. Required. */
  public DwellSolver speeds(double x, double y) {
    return with(inquiry -> inquiry.speedX = x).with(inquiry -> inquiry.speedY = y);
  }

  /** Sets the accelerations of the two drives, in m/s². They count only with {@link #cells}. */
  public DwellSolver accelerations(double x, double y) {
    return with(inquiry -> inquiry.accelX = x).with(inquiry -> inquiry.accelY = y);
  }

  /** Divides the rack into equal cells, so that the answer names a stop. */
  public DwellSolver cells(int bays, int levels) {
    return with(inquiry -> inquiry.bays = bays).with(inquiry -> inquiry.levels = levels);
  }

  /**
   * Adds an input port, on or off the rack face. The first replaces the default port.
   *
   * @param beta the share of storages that start here; the shares of all ports must sum to 1
   */
  public DwellSolver port(String name, double x, double y, double beta) {
    ProblemBuilder.Input input =
        new ProblemBuilder.Input(Objects.requireNonNull(name, "name"), x, y, beta);
    return with(inquiry -> inquiry.inputs.add(input));
  }

  /**
   * Adds a storage zone. With zones, no retrieval starts outside them.
   *
   * @param weight the zone's share of retrievals, relative to the other zones
   */
  public DwellSolver zone(double x0, double x1, double y0, double y1, double weight) {
    return with(inquiry -> inquiry.zones.add(new Zone(x0, x1, y0, y1, weight)));
  }

  /** Minimises the longest response instead of the expected one. */
  public DwellSolver worstCase() {
    return with(inquiry -> inquiry.objective = Objective.WORST_CASE);
  }

  /**
   * Returns the best place to wait.
   *
   * @param alpha the probability that the next request is a storage
   * @throws IllegalArgumentException if a value is missing or out of range
   */
  public DwellPoint solve(double alpha) {
    Problem problem = problem(alpha, () -> {});
    Solution solution = Solver.solveOne(problem).get(0);
    Stop stop = solution.stop();
    Grid grid = problem.aisle().rack().grid();
    return new DwellPoint(
        solution.dwell().x(),
        solution.dwell().y(),
        solution.expectedResponse(),
        solution.worstResponse(),
        stop == null ? null : stop.port(),
        stop == null ? null : stop.bay(grid),
        stop == null ? null : stop.level(grid));
  }

  /**
   * Returns the expected response, in seconds, of a crane that waits at (x, y).
   *
   * @param alpha the probability that the next request is a storage
   * @throws IllegalArgumentException if a value is missing or out of range
   */
  public double expectedResponse(double alpha, double x, double y) {
    Problem problem =
        problem(
            alpha,
            () -> {
              Require.coordinate("x", x);
              Require.coordinate("y", y);
            });
    return Solver.expectedResponses(problem, new Point(x, y))[0];
  }

  private DwellSolver with(Consumer<ProblemBuilder> setting) {
    List<Consumer<ProblemBuilder>> more = new ArrayList<>(settings);
    more.add(setting);
    return new DwellSolver(more);
  }

  private Problem problem(double alpha, Runnable check) {
    ProblemBuilder inquiry = new ProblemBuilder();
    inquiry.alpha = alpha;
    try {
      check.run();
      settings.forEach(setting -> setting.accept(inquiry));
      return inquiry.problem();
    } catch (DwellException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
