package org.dwellpoint.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.dwellpoint.DwellException;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Require;
import org.dwellpoint.site.Zone;
import org.dwellpoint.solve.MachineProblem;
import org.dwellpoint.solve.MachineSolution;
import org.dwellpoint.solve.MachineSolver;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.ProblemBuilder;
import org.dwellpoint.solve.Solution;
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
        .with(builder -> builder.length = length)
        .with(builder -> builder.height = height);
  }

  /**
   * Starts from a crane that serves several aisles. A change of aisle takes {@code transferSeconds}
   * plus the distance between the aisles at {@code transferSpeed}, in m/s.
   *
   * @since 1.1.0
   */
  public static SharedCrane forSharedCrane(double transferSeconds, double transferSpeed) {
    return new SharedCrane(
        new DwellSolver(List.of())
            .with(builder -> builder.transferSeconds = transferSeconds)
            .with(builder -> builder.transferSpeed = transferSpeed));
  }

  /** Sets the top speeds of the two drives, in m/s. Required. */
  public DwellSolver speeds(double x, double y) {
    return with(builder -> builder.speedX = x).with(builder -> builder.speedY = y);
  }

  /** Sets the accelerations of the two drives, in m/s². They count only with {@link #cells}. */
  public DwellSolver accelerations(double x, double y) {
    return with(builder -> builder.accelX = x).with(builder -> builder.accelY = y);
  }

  /** Divides the rack into equal cells, so that the answer names a stop. */
  public DwellSolver cells(int bays, int levels) {
    return with(builder -> builder.bays = bays).with(builder -> builder.levels = levels);
  }

  /**
   * Adds an input port, on or off the rack face. The first replaces the default port.
   *
   * @param beta the share of storages that start here; the shares of all ports must sum to 1
   */
  public DwellSolver port(String name, double x, double y, double beta) {
    ProblemBuilder.Input input =
        new ProblemBuilder.Input(Objects.requireNonNull(name, "name"), x, y, beta);
    return with(builder -> builder.inputs.add(input));
  }

  /**
   * Adds a storage zone. With zones, no retrieval starts outside them.
   *
   * @param weight the zone's share of retrievals, relative to the other zones
   */
  public DwellSolver zone(double x0, double x1, double y0, double y1, double weight) {
    return with(builder -> builder.zones.add(new Zone(x0, x1, y0, y1, weight)));
  }

  /** Minimises the longest response instead of the expected one. */
  public DwellSolver worstCase() {
    return with(builder -> builder.objective = Objective.WORST_CASE);
  }

  /**
   * Returns the best place to wait.
   *
   * @param alpha the probability that the next request is a storage
   * @throws IllegalArgumentException if a value is missing or out of range
   */
  public DwellPoint solve(double alpha) {
    MachineProblem problem = with(builder -> builder.alpha = alpha).problem();
    return point(problem, MachineSolver.solveOne(problem).get(0));
  }

  /**
   * Returns the expected response, in seconds, of a crane that waits at (x, y).
   *
   * @param alpha the probability that the next request is a storage
   * @throws IllegalArgumentException if a value is missing or out of range
   */
  public double expectedResponse(double alpha, double x, double y) {
    MachineProblem problem = with(builder -> builder.alpha = alpha).at(x, y).problem();
    return MachineSolver.expectedResponses(problem, 0, new Point(x, y))[0];
  }

  private DwellSolver with(Consumer<ProblemBuilder> setting) {
    List<Consumer<ProblemBuilder>> more = new ArrayList<>(settings);
    more.add(setting);
    return new DwellSolver(more);
  }

  /** Has a place checked together with the other values. */
  private DwellSolver at(double x, double y) {
    return with(builder -> Require.coordinate("x", x)).with(builder -> Require.coordinate("y", y));
  }

  private ProblemBuilder builder() {
    ProblemBuilder builder = new ProblemBuilder();
    settings.forEach(setting -> setting.accept(builder));
    return builder;
  }

  private MachineProblem problem() {
    try {
      return builder().problem();
    } catch (DwellException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static DwellPoint point(MachineProblem problem, MachineSolution best) {
    Solution solution = best.solution();
    Stop stop = solution.stop();
    Grid grid = problem.machine().aisles().get(best.aisle()).rack().grid();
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
   * Finds where a crane that serves several aisles should wait. Immutable, like {@link
   * DwellSolver}.
   *
   * <pre>{@code
   * DwellSolver rack = DwellSolver.forRack(60, 12).speeds(4, 1);
   * DwellPoint.InAisle best =
   *     DwellSolver.forSharedCrane(12, 0.75)
   *         .aisle("A", rack, 0, 0.3, 0.4)
   *         .aisle("B", rack, 4.5, 0.7, 0.1)
   *         .solve();
   * }</pre>
   *
   * <p>The crane changes aisle at x = 0, where it stops, and its lift runs meanwhile. The model is
   * the discrete one if every aisle has cells and accelerations.
   *
   * @since 1.1.0
   */
  public static final class SharedCrane {
    private final DwellSolver crane;

    private SharedCrane(DwellSolver crane) {
      this.crane = crane;
    }

    /**
     * Adds an aisle.
     *
     * @param rack its rack, ports and zones. All aisles must give the same speeds and
     *     accelerations. If any asks for {@link DwellSolver#worstCase}, that holds for the crane
     * @param z its place across the building, in metres
     * @param share its share of the crane's requests; the shares of all aisles must sum to 1
     * @param alpha the probability that a request in this aisle is a storage
     */
    public SharedCrane aisle(String name, DwellSolver rack, double z, double share, double alpha) {
      Objects.requireNonNull(name, "name");
      Objects.requireNonNull(rack, "rack");
      return new SharedCrane(
          crane.with(
              builder -> {
                ProblemBuilder aisle = rack.builder();
                aisle.name = name;
                aisle.z = z;
                aisle.share = share;
                aisle.alpha = alpha;
                builder.aisles.add(aisle);
                if (aisle.objective == Objective.WORST_CASE) {
                  builder.objective = Objective.WORST_CASE;
                }
              }));
    }

    /**
     * Returns the best aisle, and the best place in it.
     *
     * @throws IllegalArgumentException if a value is missing or out of range
     */
    public DwellPoint.InAisle solve() {
      MachineProblem problem = crane.problem();
      MachineSolution best = MachineSolver.solveOne(problem).get(0);
      return new DwellPoint.InAisle(
          problem.machine().aisles().get(best.aisle()).name(), point(problem, best));
    }

    /**
     * Returns the expected response, in seconds, of a crane that waits at (x, y) of an aisle.
     *
     * @throws IllegalArgumentException if a value is missing or out of range
     */
    public double expectedResponse(String aisle, double x, double y) {
      MachineProblem problem = crane.at(x, y).problem();
      List<String> names = problem.machine().aisles().stream().map(Aisle::name).toList();
      if (!names.contains(aisle)) {
        throw new IllegalArgumentException("The crane has no aisle " + aisle + ", only " + names);
      }
      return MachineSolver.expectedResponses(problem, names.indexOf(aisle), new Point(x, y))[0];
    }
  }
}
