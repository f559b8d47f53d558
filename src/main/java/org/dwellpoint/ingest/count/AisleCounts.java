package org.dwellpoint.ingest.count;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.cells.CellCounts;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.rules.TransitionModel;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Port;
import org.jspecify.annotations.Nullable;

/** All that a plan needs of one aisle's history. Parts of it merge in any order. */
public final class AisleCounts implements Serializable {
  private static final int RETRIEVAL = 0;
  private static final int STORAGE_WITHOUT_PORT = 1;

  private static final int[] IS_STORAGE =
      Arrays.stream(Operation.values())
          .mapToInt(kind -> kind == Operation.STORAGE ? 1 : 0)
          .toArray();

  private final int aisle;
  private final int day;
  private final int firstRun;
  private final @Nullable Grid grid;

  /**
   * For each shift run, which is one shift on one date: retrievals, storages with no known port,
   * then storages at each port.
   */
  private final int[] counts;

  private final int stride;
  private @Nullable CellCounts cells;

  // The aisle's part of its machine's RuleEvidence. Only a machine's first aisle carries the model.
  private @Nullable RequestSample sample;
  private @Nullable TransitionModel timedModel;

  public AisleCounts(RunScope scope, int aisle, ShiftTimeline.History history) {
    Aisle layout = scope.aisle(aisle);
    this.aisle = aisle;
    day = history.day();
    firstRun = history.firstRun();
    grid = layout.rack().grid();
    stride = RunScope.countersPerRun(layout);
    counts = new int[history.runs().size() * stride];
  }

  public int aisle() {
    return aisle;
  }

  /** Returns the day whose history this is, counted from the first day planned. */
  public int day() {
    return day;
  }

  public @Nullable CellCounts cells() {
    return cells;
  }

  @Nullable RequestSample sample() {
    return sample;
  }

  void addSample(RequestSample part) {
    sample = sample == null ? part : sample.merge(part);
  }

  @Nullable TransitionModel timedModel() {
    return timedModel;
  }

  void setTimedModel(@Nullable TransitionModel model) {
    timedModel = model;
  }

  /** Returns which of a run's counters takes a request. */
  static int counter(int operation, int port) {
    // Arithmetic, because no processor can predict whether the next row is a storage.
    return IS_STORAGE[operation] * (STORAGE_WITHOUT_PORT + 1 + port);
  }

  /** Counts a request that came in one of the timeline's runs, on one of its days. */
  void add(int operation, int port, int cell, int run, int requestDay) {
    counts[(run - firstRun) * stride + counter(operation, port)]++;
    addCell(operation, cell, requestDay);
  }

  /** Counts only where in the rack a request starts. */
  void addCell(int operation, int cell, int requestDay) {
    if (cell != Request.UNKNOWN && IS_STORAGE[operation] == 0 && grid != null) {
      if (cells == null) {
        cells = new CellCounts(grid);
      }
      cells.add(cell, day - 1 - requestDay);
    }
  }

  /** Adds to one of the timeline's runs the counters that begin at an offset. */
  void addRun(int run, int[] counters, int offset) {
    for (int i = 0; i < stride; i++) {
      counts[(run - firstRun) * stride + i] += counters[offset + i];
    }
  }

  /** Adds another part of the same history, and returns this. */
  public AisleCounts merge(AisleCounts other) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += other.counts[i];
    }
    if (cells == null) {
      cells = other.cells;
    } else if (other.cells != null) {
      cells.merge(other.cells);
    }
    if (other.sample != null) {
      addSample(other.sample);
    }
    if (other.timedModel != null) {
      timedModel = other.timedModel;
    }
    return this;
  }

  /** Returns the counts as the estimators take them. */
  public AisleHistory history(Aisle layout) {
    List<Port> inputs = layout.inputs();
    int[] portOf = inputs.stream().mapToInt(layout.ports()::indexOf).toArray();
    int runs = counts.length / stride;
    int[] retrievals = new int[runs];
    int[] storages = new int[runs];
    int[] portStorages = new int[runs * portOf.length];
    for (int run = 0; run < runs; run++) {
      int at = run * stride;
      retrievals[run] = counts[at + RETRIEVAL];
      storages[run] = counts[at + STORAGE_WITHOUT_PORT];
      for (int input = 0; input < portOf.length; input++) {
        int stored = counts[at + STORAGE_WITHOUT_PORT + 1 + portOf[input]];
        portStorages[run * portOf.length + input] = stored;
        storages[run] += stored;
      }
    }
    return new AisleHistory(
        inputs.stream().map(Port::name).toList(), retrievals, storages, portStorages);
  }
}
