package org.dwellpoint.diagnose;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Port;
import org.jspecify.annotations.Nullable;

/**
 * Picks, from one machine's tasks, those whose duration can be held against the model. It keeps a
 * bounded sample for each aisle, chosen by a hash of the request's time, so that the same log
 * always gives the same sample.
 */
public final class TripSampler {
  /** When an aisle has this many, about half are dropped. */
  private static final int MOST_TRIPS = 1_024;

  /** A site with more aisles than this keeps half as many, so that the check stays quick. */
  private static final int MANY_AISLES = 500;

  /** Tasks that end within this time of each other were done in one trip. */
  private static final long TOGETHER = 2 * Micros.SECOND;

  private record Sampled(long hash, Trip trip) {}

  private final Machine machine;
  private final int mostTrips;
  private final List<AisleSample> samples;

  /** The task that has finished last so far. */
  private final Request last = new Request();

  private long busyUntil = Long.MIN_VALUE;

  /** The aisle that has sampled the latest task, while a later request could yet overtake it. */
  private @Nullable AisleSample provisional;

  private static final class AisleSample {
    final List<Sampled> kept = new ArrayList<>();
    final int onlyInput;
    final int onlyOutput;
    long hashBound = Long.MAX_VALUE;
    boolean timed;
    boolean located;

    AisleSample(Aisle aisle) {
      onlyInput = only(aisle.ports(), Port::isInput);
      onlyOutput = only(aisle.ports(), Port::isOutput);
    }
  }

  /** Prepares for one machine of a site with so many aisles in all. */
  public TripSampler(Machine machine, int siteAisles) {
    mostTrips = siteAisles > MANY_AISLES ? MOST_TRIPS / 2 : MOST_TRIPS;
    this.machine = machine;
    samples = machine.aisles().stream().map(AisleSample::new).toList();
  }

  /**
   * Takes the machine's next task, in the order of the requests' times.
   *
   * @param aisle an index into the machine's aisles
   */
  public void add(int aisle, Request task) {
    AisleSample sample = samples.get(aisle);
    boolean timed = task.duration() != Request.UNKNOWN;
    long end = task.time() + Math.max(0, task.duration());
    sample.timed |= timed;
    sample.located |= task.cell() != Request.UNKNOWN;
    if (timed && provisional != null && task.time() < busyUntil && end <= busyUntil + TOGETHER) {
      // The crane did this task during the sampled one, as a crane that carries two loads does.
      provisional.kept.remove(provisional.kept.size() - 1);
      provisional = null;
    }
    if (end < busyUntil) {
      return;
    }
    provisional = null;
    if (timed && task.time() >= busyUntil && last.duration() != Request.UNKNOWN) {
      sample(aisle, task);
    }
    busyUntil = end;
    last.aisle = aisle;
    last.duration = task.duration();
    last.operation = task.operation();
    last.port = task.port();
    last.cell = task.cell();
  }

  /**
   * Returns what the tasks so far say of each of the machine's aisles.
   *
   * @param idleAfterS how long a crane waits before it leaves for a dwell point
   */
  public ModelCheck check(String warehouse, double idleAfterS) {
    ModelCheck check = new ModelCheck();
    for (int aisle = 0; aisle < samples.size(); aisle++) {
      AisleSample sample = samples.get(aisle);
      List<Trip> trips = sample.kept.stream().map(Sampled::trip).toList();
      if (!sample.timed) {
        check.skip(ModelCheck.Gap.NO_COMPLETIONS);
      } else if (!sample.located) {
        check.skip(ModelCheck.Gap.NO_CELLS);
      } else if (trips.size() < AisleDiagnosis.FEWEST_TRIPS) {
        check.skip(ModelCheck.Gap.FEW_TASKS);
      } else if (trips.stream().allMatch(trip -> trip.seconds() % 60 == 0)) {
        check.skip(ModelCheck.Gap.COARSE_TIMES);
      } else {
        check.add(new AisleDiagnosis(machine, aisle, trips, idleAfterS).fit(warehouse));
      }
    }
    return check;
  }

  private void sample(int aisle, Request task) {
    AisleSample sample = samples.get(aisle);
    long hash = hash(task.time());
    int port = port(aisle, task);
    if (hash > sample.hashBound || port == Request.UNKNOWN || task.cell() == Request.UNKNOWN) {
      return;
    }
    Trip.Spot from = endOfLastTask();
    if (from == null) {
      return;
    }
    if (sample.kept.size() >= mostTrips) {
      sample.hashBound /= 2;
      sample.kept.removeIf(kept -> kept.hash() > sample.hashBound);
    }
    Trip trip =
        new Trip(
            from,
            task.operation() == Operation.STORAGE,
            atPort(aisle, port),
            atCell(aisle, task.cell()),
            (task.time() - busyUntil) / (double) Micros.SECOND,
            task.duration() / (double) Micros.SECOND);
    sample.kept.add(new Sampled(hash, trip));
    provisional = sample;
  }

  /** Returns null where the log does not say, as after a relocation, whose cell is its source. */
  private Trip.@Nullable Spot endOfLastTask() {
    if (last.operation() == Operation.STORAGE && last.cell() != Request.UNKNOWN) {
      return atCell(last.aisle(), last.cell());
    }
    int port = last.operation() == Operation.RETRIEVAL ? port(last.aisle(), last) : Request.UNKNOWN;
    return port == Request.UNKNOWN ? null : atPort(last.aisle(), port);
  }

  private Trip.Spot atPort(int aisle, int port) {
    return new Trip.Spot(aisle, machine.aisles().get(aisle).ports().get(port).at(), port);
  }

  private Trip.Spot atCell(int aisle, int cell) {
    return Trip.Spot.inRack(aisle, machine.aisles().get(aisle).rack().centerOf(cell));
  }

  private int port(int aisle, Request task) {
    if (task.operation() == Operation.RELOCATION) {
      return Request.UNKNOWN;
    } else if (task.port() != Request.UNKNOWN) {
      return task.port();
    }
    AisleSample sample = samples.get(aisle);
    return task.operation() == Operation.STORAGE ? sample.onlyInput : sample.onlyOutput;
  }

  /** Returns the port that a task without one must have used, if there is just one. */
  private static int only(List<Port> ports, Predicate<Port> role) {
    int[] found = IntStream.range(0, ports.size()).filter(i -> role.test(ports.get(i))).toArray();
    return found.length == 1 ? found[0] : Request.UNKNOWN;
  }

  /** Returns a number from 0 up that is spread evenly, also for times in whole seconds. */
  private static long hash(long time) {
    long mixed = time * 0x9E3779B97F4A7C15L;
    return ((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 1;
  }
}
