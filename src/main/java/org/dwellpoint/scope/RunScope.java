package org.dwellpoint.scope;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dwellpoint.job.Job;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.site.ShiftRun;
import org.dwellpoint.site.Site;
import org.dwellpoint.site.Warehouse;
import org.jspecify.annotations.Nullable;

/** What a run looks at: the site with its aisles numbered, and each warehouse's stretch of time. */
public final class RunScope implements Serializable {
  /** A task that ends later than this after its request is taken to have no completion time. */
  public static final long LONGEST_TASK = 12 * Micros.HOUR;

  /** As many counts as fit in 128 MB, which is what one Spark task may spend on them. */
  private static final long MOST_COUNTERS = (128L << 20) / Integer.BYTES;

  private long shiftCounters;
  private long cellCounters;
  private final Job job;
  private final Site site;
  private final Instant now;
  private final Purpose purpose;
  private final int[] firstAisle;
  private final int[] warehouseOf;

  /** Cheaper to rebuild than to send, and shared by warehouses with equal calendars. */
  private transient @Nullable ConcurrentMap<ShiftCalendar, ShiftTimeline> timelines;

  private transient @Nullable SiteIndex index;
  private transient @Nullable MachineIndex machines;

  /** What the days from the job's {@code from} are for. */
  public enum Purpose {
    PLAN,
    /** Each day is planned from the days before it, and its own requests are read as well. */
    REPLAY,
    /** As for a plan, but at least a week, and with no special days, so that every shift runs. */
    SWEEP
  }

  private RunScope(Job job, Site site, Instant now, Purpose purpose) {
    this.job = job;
    this.site = site;
    this.now = now;
    this.purpose = purpose;
    firstAisle = new int[site.warehouses().size() + 1];
    warehouseOf = new int[site.aisleCount()];
    for (int warehouse = 0, aisle = 0; warehouse < warehouses(); warehouse++) {
      firstAisle[warehouse + 1] = aisle + warehouse(warehouse).aisles().size();
      int runsAWeek =
          warehouse(warehouse).calendar().shifts().stream()
              .mapToInt(shift -> shift.days().size())
              .sum();
      // A run that passes midnight is counted in two parts.
      long runs = (job.historyDays() / 7 + 1L) * (runsAWeek + 7);
      for (Aisle layout : warehouse(warehouse).aisles()) {
        warehouseOf[aisle++] = warehouse;
        Grid grid = layout.rack().grid();
        shiftCounters += runs * countersPerRun(layout);
        cellCounters += grid == null ? 0 : grid.cells();
      }
    }
  }

  /** Returns a job's scope; {@code now} gives the first day where the job does not. */
  public static RunScope of(Job job, Site site, Instant now, Purpose purpose) {
    return new RunScope(job, site, now, purpose);
  }

  /** Returns how many counts an aisle has in a shift: retrievals, and storages by port or none. */
  public static int countersPerRun(Aisle aisle) {
    return 2 + aisle.ports().size();
  }

  public Job job() {
    return job;
  }

  public Site site() {
    return site;
  }

  public boolean isReplay() {
    return purpose == Purpose.REPLAY;
  }

  public int warehouses() {
    return site.warehouses().size();
  }

  public int aisles() {
    return warehouseOf.length;
  }

  public Warehouse warehouse(int warehouse) {
    return site.warehouses().get(warehouse);
  }

  public int warehouseOf(int aisle) {
    return warehouseOf[aisle];
  }

  /** Returns the number of a warehouse's first aisle; its other aisles follow. */
  public int firstAisle(int warehouse) {
    return firstAisle[warehouse];
  }

  public Aisle aisle(int aisle) {
    int warehouse = warehouseOf[aisle];
    return warehouse(warehouse).aisles().get(aisle - firstAisle[warehouse]);
  }

  /** Returns the first day planned or replayed at a warehouse. */
  public LocalDate from(int warehouse) {
    LocalDate given = job.from();
    if (given != null) {
      return given;
    }
    LocalDate today = LocalDate.ofInstant(now, warehouse(warehouse).calendar().zone());
    return isReplay() ? today.minusDays(job.days()) : today;
  }

  /** Returns every day that is planned or replayed at some warehouse, in order. */
  public List<LocalDate> days() {
    return IntStream.range(0, warehouses())
        .mapToObj(this::from)
        .distinct()
        .flatMap(from -> from.datesUntil(from.plusDays(job.days())))
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns how many days are planned each from a history of its own: all of a replay's. */
  public int origins() {
    return isReplay() ? job.days() : 1;
  }

  /** Returns the shifts that are planned from the history before a day, counted from the first. */
  public List<ShiftRun> coming(int warehouse, int day) {
    ShiftCalendar calendar = warehouse(warehouse).calendar();
    LocalDate first = from(warehouse).plusDays(day);
    return switch (purpose) {
      case PLAN -> calendar.runs(first, first.plusDays(job.days()));
      case REPLAY -> calendar.runs(first, first.plusDays(1));
      case SWEEP ->
          calendar.withSpecialDays(Map.of()).runs(first, first.plusDays(Math.max(7, job.days())));
    };
  }

  public Set<String> warehouseNames() {
    return site.warehouses().stream().map(Warehouse::name).collect(Collectors.toSet());
  }

  /** Returns the names of the warehouses whose rows for a day the run replaces. */
  public Set<String> warehousesOn(LocalDate day) {
    return IntStream.range(0, warehouses())
        .filter(
            index -> !day.isBefore(from(index)) && day.isBefore(from(index).plusDays(job.days())))
        .mapToObj(index -> warehouse(index).name())
        .collect(Collectors.toSet());
  }

  public ShiftTimeline timeline(int warehouse) {
    return timelines()
        .computeIfAbsent(
            warehouse(warehouse).calendar(),
            calendar ->
                new ShiftTimeline(
                    calendar, from(warehouse), job.historyDays(), isReplay() ? job.days() : 0));
  }

  /** Returns every warehouse's timeline, for loops that cannot afford a look-up. */
  public ShiftTimeline[] allTimelines() {
    return IntStream.range(0, warehouses()).mapToObj(this::timeline).toArray(ShiftTimeline[]::new);
  }

  /** Returns whether each task can hold the counts of every aisle, with their cells if need be. */
  public boolean countsFit(boolean withCells) {
    return shiftCounters + (withCells ? cellCounters : 0) <= MOST_COUNTERS;
  }

  /** Returns how long before a timeline a task can begin and still keep its crane busy in it. */
  public long lead() {
    return LONGEST_TASK + Micros.ofSeconds(job.idleAfterS());
  }

  public synchronized SiteIndex index() {
    if (index == null) {
      index = new SiteIndex(this);
    }
    return index;
  }

  /** Returns which crane serves which aisles. A hot loop should keep the result. */
  public synchronized MachineIndex machines() {
    if (machines == null) {
      machines = new MachineIndex(site);
    }
    return machines;
  }

  private synchronized ConcurrentMap<ShiftCalendar, ShiftTimeline> timelines() {
    if (timelines == null) {
      timelines = new ConcurrentHashMap<>();
    }
    return timelines;
  }
}
