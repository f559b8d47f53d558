package org.dwellpoint.diagnose;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;

/**
 * A random aisle and its log. The crane runs up to a fifth slower than its data sheet, many tasks
 * are held up, and times are whole seconds. Its motion is worked out apart from the product's.
 */
final class SimulatedAisle {
  enum Habit {
    STAY,
    RETURN,
    CENTER,
    RETURN_AFTER_FIVE_MINUTES
  }

  final Aisle aisle;
  final List<Request> tasks = new ArrayList<>();
  private final Random random;
  private final double slowX;
  private final double slowY;

  SimulatedAisle(long seed, Habit habit, int count) {
    random = new Random(seed * 7919 + 13);
    boolean pallets = random.nextBoolean();
    double length = pallets ? between(50, 130) : between(30, 70);
    double height = pallets ? between(12, 32) : between(6, 14);
    Drive x = pallets ? drive(2, 4, 0.3, 0.7) : drive(4, 6, 1.5, 3);
    Drive y = pallets ? drive(0.5, 1.1, 0.4, 0.8) : drive(1, 2.2, 1, 2.5);
    List<Port> ports =
        List.of(
            new Port("IN", Port.Role.INPUT, new Point(-1, 1)),
            new Port("OUT", Port.Role.OUTPUT, new Point(random.nextBoolean() ? -1 : length, 1)));
    Rack rack =
        new Rack(length, height, new Grid(40 + random.nextInt(40), 10 + random.nextInt(10)));
    aisle = new Aisle("A", rack, new Crane(x, y), ports, List.of());
    slowX = between(0.8, 1);
    slowY = between(0.8, 1);
    serve(habit, count, pallets ? between(10, 20) : between(4, 8));
  }

  ModelCheck checkAgainst(Aisle tables) {
    TripSampler sampler = new TripSampler(Machine.of(tables), 1);
    tasks.forEach(task -> sampler.add(0, task));
    return sampler.check("W", 5);
  }

  private void serve(Habit habit, int count, double handling) {
    Grid grid = aisle.rack().grid();
    double heldUp = between(0, 0.7);
    double now = 1.7e9;
    double free = 0;
    Point crane = aisle.ports().get(0).at();
    for (int i = 0; i < count; i++) {
      now += exponential(240);
      Request task = new Request();
      task.port = random.nextInt(2);
      task.operation = task.port == 0 ? Operation.STORAGE : Operation.RETRIEVAL;
      int bay = 1 + Math.min(random.nextInt(grid.bays()), random.nextInt(2 * grid.bays()));
      task.cell = grid.cell(bay, 1 + random.nextInt(grid.levels()));
      Point port = aisle.ports().get(task.port).at();
      Point cell = aisle.rack().centerOf(task.cell);
      double start = Math.max(now, free);
      double wait = habit == Habit.RETURN_AFTER_FIVE_MINUTES ? 300 : 5;
      if (habit != Habit.STAY && now > free + wait) {
        Point dwell = habit == Habit.CENTER ? aisle.rack().center() : aisle.ports().get(0).at();
        start = Math.max(now, free + wait + seconds(crane, dwell));
        crane = dwell;
      }
      free = start + seconds(crane, task.port == 0 ? port : cell) + seconds(port, cell);
      free += handling * between(0.9, 1.1) + (random.nextDouble() < heldUp ? exponential(12) : 0);
      crane = task.port == 0 ? cell : port;
      task.time = ((long) now) * 1_000_000;
      task.duration = ((long) free) * 1_000_000 - task.time;
      tasks.add(task);
    }
  }

  private double seconds(Point from, Point to) {
    return Math.max(
        seconds(Math.abs(to.x() - from.x()), aisle.crane().x(), slowX),
        seconds(Math.abs(to.y() - from.y()), aisle.crane().y(), slowY));
  }

  private static double seconds(double metres, Drive drive, double slow) {
    double peak = Math.min(drive.speed() * slow, Math.sqrt(metres * drive.acceleration()));
    return metres == 0 ? 0 : metres / peak + peak / drive.acceleration();
  }

  private Drive drive(double slowest, double fastest, double gentlest, double hardest) {
    return new Drive(between(slowest, fastest), between(gentlest, hardest));
  }

  private double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  private double exponential(double mean) {
    return -mean * Math.log(1 - random.nextDouble());
  }
}
