package org.dwellpoint.ingest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers requests by aisle, in bounded memory, so that no row crosses the network on its own. */
public abstract class Fold<T> {
  final Window window;
  final Timeline[] timelines;
  final Tally tally;
  final List<@Nullable T> byAisle;

  /** How many more bytes the fold may take before it must be drained. */
  long room;

  private final long capacity;

  /** An aisle's share of a fold. */
  public record Part<T>(int aisle, T value) {}

  Fold(Window window, long capacity) {
    this.window = window;
    this.capacity = capacity;
    timelines = window.allTimelines();
    tally = new Tally(window.warehouses());
    byAisle = new ArrayList<>(Collections.nCopies(window.aisles(), null));
    room = capacity;
  }

  /** Returns a fold that counts requests straight away, for logs whose order does not matter. */
  public static Fold<AisleCounts> counting(Window window) {
    return new CountingFold(window);
  }

  /** Returns a fold that keeps each request, to be put in order with the rest of its aisle's. */
  public static Fold<Tasks> keeping(Window window, boolean numbered) {
    return new Keeping(window, numbered);
  }

  abstract void add(RequestBatch batch);

  public Tally tally() {
    return tally;
  }

  /** Hands over all that has been gathered, and starts afresh. */
  public List<Part<T>> drain() {
    List<Part<T>> parts = new ArrayList<>();
    for (int aisle = 0; aisle < byAisle.size(); aisle++) {
      T value = byAisle.set(aisle, null);
      if (value != null) {
        parts.add(new Part<>(aisle, value));
      }
    }
    room = capacity;
    return parts;
  }

  private static final class Keeping extends Fold<Tasks> {
    private final long lead;
    private final boolean numbered;

    Keeping(Window window, boolean numbered) {
      super(window, Math.min(48L << 20, Runtime.getRuntime().maxMemory() / 32));
      this.numbered = numbered;
      lead = window.lead();
    }

    @Override
    void add(RequestBatch batch) {
      for (int row = 0; row < batch.size; row++) {
        Timeline timeline = timelines[batch.warehouse[row]];
        long time = batch.time[row];
        if (time < timeline.start() - lead || time >= timeline.end()) {
          tally.count(Skip.OUTSIDE_WINDOW);
          continue;
        }
        if (time >= timeline.start()) {
          tally.coverWindow(batch.warehouse[row], time);
        }
        Tasks tasks = byAisle.get(batch.aisle[row]);
        if (tasks == null) {
          tasks = new Tasks(numbered);
          byAisle.set(batch.aisle[row], tasks);
        }
        tasks.add(batch, row);
        room -= numbered ? 24 : 16;
      }
    }
  }
}
