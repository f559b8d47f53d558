package org.dwellpoint.generate;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.ShiftRun;

/**
 * One aisle's requests in time order. They come in bursts of one kind and one port, whose size does
 * not depend on the kind. So α is the share of storages among all requests, and also among those
 * that open a burst.
 */
final class Traffic {
  private static final double RELOCATIONS = 0.03;
  private static final double BURST_GAP_MILLIS = 12_000;
  private static final double HANDLING_SECONDS = 8;
  private static final double MOST_UTILISATION = 0.7;

  private final int number;
  private final SyntheticSite.Member member;
  private final Aisle aisle;
  private final SimulatedCrane crane;
  private final int position;
  private final double burstGoesOn;
  private final GeneratorSettings settings;
  private final int[] inputs;
  private final int[] outputs;
  private final long logEnd;
  private final StableRandom arrivals;

  /** Apart from {@link #arrivals}, so that both levels of detail show the same requests. */
  private final StableRandom places;

  private int run = -1;
  private long runEnd = Long.MIN_VALUE;
  private double alpha;
  private double[] betas = {};
  private double shortGap;
  private double longGap;
  private double millisPerCraneSecond;

  private double next;
  private boolean inBurst;
  private boolean mayRepeat;
  private boolean stocktaking;
  private boolean storing;
  private int port;

  /** Creates the traffic of the aisle at {@code position} among those of its crane. */
  Traffic(
      int number,
      SyntheticSite.Member member,
      SimulatedCrane crane,
      int position,
      GeneratorSettings settings,
      StableRandom random) {
    this.crane = crane;
    this.position = position;
    burstGoesOn = 1 - 1 / settings.scenario().burstSize;
    this.number = number;
    this.member = member;
    this.settings = settings;
    aisle = member.aisle();
    inputs = indexes(aisle.ports(), Port::isInput);
    outputs = indexes(aisle.ports(), Port::isOutput);
    logEnd = member.calendar().midnight(settings.end()).toEpochMilli();
    arrivals = random.fork();
    places = random.fork();
  }

  /** Returns the time of the next request, or infinity if there is none before {@code until}. */
  double nextBefore(long until) {
    long limit = Math.min(until, logEnd);
    while (next >= runEnd && runEnd < limit) {
      beginRun();
    }
    return next < Math.min(limit, runEnd) ? next : Double.POSITIVE_INFINITY;
  }

  /** Adds the request that {@link #nextBefore} found. */
  void addNext(LogRows rows) {
    if (!inBurst && !(mayRepeat && arrivals.chance(settings.scenario().repetition()))) {
      storing = arrivals.chance(alpha);
      port = storing ? inputs[arrivals.pick(betas)] : outputs[arrivals.below(outputs.length)];
    }
    request((long) next, rows);
    mayRepeat = settings.scenario().repetition() > 0;
    inBurst = arrivals.chance(burstGoesOn);
    next += arrivals.exponential() * (inBurst ? shortGap : longGap);
  }

  private void beginRun() {
    ShiftRun shift = member.runs().get(++run);
    long start = shift.start().toEpochMilli();
    runEnd = shift.end().toEpochMilli();
    alpha = member.truth().alpha(run);
    betas = member.truth().betas(run);
    double meanGap = (runEnd - start) / member.truth().requests(run);
    double burstSize = settings.scenario().burstSize;
    shortGap = Math.min(BURST_GAP_MILLIS, meanGap / 4);
    longGap = burstSize * meanGap - (burstSize - 1) * shortGap;
    // A benchmark may ask for more than any crane can do. Its tasks are then sped up, as the queue
    // would otherwise grow for ever.
    double taskSeconds =
        HANDLING_SECONDS
            + 2 * aisle.crane().seconds(new Point(0, 0), aisle.rack().center())
            + crane.meanChangeSeconds();
    double craneGap = meanGap * member.truth().share(run);
    millisPerCraneSecond = Math.min(1000, MOST_UTILISATION * craneGap / taskSeconds);
    stocktaking = settings.isStocktaking(run);
    inBurst = false;
    mayRepeat = false;
    next = start + arrivals.exponential() * longGap;
  }

  private void request(long at, LogRows rows) {
    Operation operation =
        storing
            ? Operation.STORAGE
            : arrivals.chance(RELOCATIONS) ? Operation.RELOCATION : Operation.RETRIEVAL;
    int cell = 0;
    if (settings.full()) {
      cell = cell();
      serve(at, operation, aisle.rack().centerOf(cell));
    }
    int via = operation == Operation.RELOCATION ? LogRows.NO_PORT : port;
    rows.add(number, at, crane.busyUntil(), operation, via, cell);
  }

  private void serve(long at, Operation operation, Point cell) {
    Point station = aisle.ports().get(port).at();
    Point pick = operation == Operation.STORAGE ? station : cell;
    Point drop = operation == Operation.RETRIEVAL ? station : cell;
    double handling = HANDLING_SECONDS * places.between(0.8, 1.2);
    crane.serve(at, position, pick, drop, handling, millisPerCraneSecond);
  }

  /**
   * Draws a cell. Fast movers lie near the main port: two thirds are in the front half. Stocktaking
   * visits all cells alike.
   */
  private int cell() {
    Grid grid = Objects.requireNonNull(aisle.rack().grid());
    return grid.cell(1 + nearFirst(grid.bays()), 1 + nearFirst(grid.levels()));
  }

  private int nearFirst(int count) {
    int any = places.below(count);
    return !stocktaking && places.chance(2 / 3.0) ? Math.min(any, places.below(count)) : any;
  }

  private static int[] indexes(List<Port> ports, Predicate<Port> wanted) {
    return IntStream.range(0, ports.size()).filter(i -> wanted.test(ports.get(i))).toArray();
  }
}
