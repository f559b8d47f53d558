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

  private Fold(Window window, long capacity) {
    this.window = window;
    this.capacity = capacity;
    timelines = window.allTimelines();
    tally = new Tally(window.warehouses());
    byAisle = new ArrayList<>(Collections.nCopies(window.aisles(), null));
    room = capacity;
  }

  /** Returns a fold that counts requests straight away, for logs whose order does not matter. */
  public static Fold<AisleCounts> counting(Window window) {
    return new Counting(window);
  }

  /** Returns a fold that keeps each request, to be put in order with the rest of its aisle's. */
  public static Fold<Tasks> keeping(Window window, boolean numbered) {
    return new Keeping(window, numbered);
  }

  abstract void add(Request request);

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

  private static final class Counting extends Fold<AisleCounts> {
    /** Generous: counts grow with the aisles, not the rows, so draining early only repeats work. */
    Counting(Window window) {
      super(window, 192L << 20);
    }

    @Override
    void add(Request request) {
      Timeline timeline = timelines[request.warehouse];
      int segment = timeline.segment(request.time);
      if (segment == Timeline.NONE) {
        tally.count(Skip.OUTSIDE_WINDOW);
        return;
      }
      tally.coverWindow(request.warehouse, request.time);
      int run = timeline.run(segment);
      if (run == Timeline.NONE) {
        tally.count(Skip.OUTSIDE_SHIFTS);
        return;
      }
      AisleCounts counts = byAisle.get(request.aisle);
      if (counts == null) {
        counts = new AisleCounts(window, request.aisle, timeline.history(0));
        byAisle.set(request.aisle, counts);
        room -= counts.bytes();
      }
      counts.add(request, run, timeline.day(segment));
      tally.countUsed();
    }
  }

  private static final class Keeping extends Fold<Tasks> {
    private final long lead;
    private final boolean numbered;

    Keeping(Window window, boolean numbered) {
      super(window, 48L << 20);
      this.numbered = numbered;
      lead = window.lead();
    }

    @Override
    void add(Request request) {
      Timeline timeline = timelines[request.warehouse];
      if (request.time < timeline.start() - lead || request.time >= timeline.end()) {
        tally.count(Skip.OUTSIDE_WINDOW);
        return;
      }
      if (request.time >= timeline.start()) {
        tally.coverWindow(request.warehouse, request.time);
      }
      Tasks tasks = byAisle.get(request.aisle);
      if (tasks == null) {
        tasks = new Tasks(numbered);
        byAisle.set(request.aisle, tasks);
      }
      tasks.add(request);
      room -= numbered ? 24 : 16;
    }
  }
}
