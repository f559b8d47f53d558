package org.dwellpoint.ingest;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What became of the rows of a log. Tallies of its parts merge in any order. */
public final class Tally implements Serializable {
  private long read;
  private long unexamined;
  private long used;
  private final long[] skipped = new long[Skip.values().length];
  private final long[] notes = new long[Note.values().length];
  private final long[] rejected = new long[Cause.values().length];
  private final @Nullable Reject[] examples = new Reject[Cause.values().length];
  private final @Nullable String[] noteExamples = new String[Note.values().length];
  private final long[] latestInWindow;
  private final Span all = new Span();

  /** The earliest and the latest request. */
  private static final class Span implements Serializable {
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
  }

  public Tally(int warehouses) {
    latestInWindow = new long[warehouses];
    Arrays.fill(latestInWindow, Long.MIN_VALUE);
  }

  void countRead(int rows) {
    read += rows;
  }

  /** Counts rows that a Parquet footer places outside the window, and that were never decoded. */
  void countUnexamined(long rows, long first, long last) {
    read += rows;
    unexamined += rows;
    skipped[Skip.OUTSIDE_WINDOW.ordinal()] += rows;
    cover(new long[] {first, last}, 2);
  }

  void countUsed(int rows) {
    used += rows;
  }

  public void count(Skip reason) {
    skipped[reason.ordinal()]++;
  }

  void count(Reject reject) {
    rejected[reject.cause().ordinal()]++;
    keepFirst(reject);
  }

  /** Counts a note, and returns whether it is the first of its kind and so wants an example. */
  boolean count(Note note) {
    return notes[note.ordinal()]++ == 0;
  }

  void illustrate(Note note, String example) {
    noteExamples[note.ordinal()] = example;
  }

  void cover(long[] times, int size) {
    long first = all.first;
    long last = all.last;
    for (int i = 0; i < size; i++) {
      first = Math.min(first, times[i]);
      last = Math.max(last, times[i]);
    }
    all.first = first;
    all.last = last;
  }

  void coverWindow(int warehouse, long time) {
    latestInWindow[warehouse] = Math.max(latestInWindow[warehouse], time);
  }

  /** Adds the tally of a later part. */
  public void merge(Tally other) {
    read += other.read;
    unexamined += other.unexamined;
    used += other.used;
    Arrays.setAll(skipped, i -> skipped[i] + other.skipped[i]);
    Arrays.setAll(notes, i -> notes[i] + other.notes[i]);
    Arrays.setAll(rejected, i -> rejected[i] + other.rejected[i]);
    Arrays.setAll(latestInWindow, i -> Math.max(latestInWindow[i], other.latestInWindow[i]));
    all.first = Math.min(all.first, other.all.first);
    all.last = Math.max(all.last, other.all.last);
    for (Cause cause : Cause.values()) {
      other.example(cause).ifPresent(this::keepFirst);
    }
    for (Note note : Note.values()) {
      if (example(note).isEmpty()) {
        other.example(note).ifPresent(example -> illustrate(note, example));
      }
    }
  }

  public long read() {
    return read;
  }

  public long used() {
    return used;
  }

  public long skipped() {
    return Arrays.stream(skipped).sum();
  }

  public long rejected() {
    return Arrays.stream(rejected).sum();
  }

  /** Returns the rejected share of the rows examined; years of unread rows must not dilute it. */
  public double rejectRate() {
    return examined() == 0 ? 0 : rejected() / (double) examined();
  }

  public long examined() {
    return read - unexamined;
  }

  public long of(Skip reason) {
    return skipped[reason.ordinal()];
  }

  public long of(Note note) {
    return notes[note.ordinal()];
  }

  public long of(Cause cause) {
    return rejected[cause.ordinal()];
  }

  public Optional<Reject> example(Cause cause) {
    return Optional.ofNullable(examples[cause.ordinal()]);
  }

  public Optional<String> example(Note note) {
    return Optional.ofNullable(noteExamples[note.ordinal()]);
  }

  /** Returns the time of the earliest valid request, inside the window or not. */
  public OptionalLong first() {
    return all.first > all.last ? OptionalLong.empty() : OptionalLong.of(all.first);
  }

  /** Returns the time of the latest valid request, inside the window or not. */
  public OptionalLong last() {
    return all.first > all.last ? OptionalLong.empty() : OptionalLong.of(all.last);
  }

  /** Returns the time of a warehouse's latest request inside the window. */
  public OptionalLong latestInWindow(int warehouse) {
    long time = latestInWindow[warehouse];
    return time == Long.MIN_VALUE ? OptionalLong.empty() : OptionalLong.of(time);
  }

  private void keepFirst(Reject reject) {
    Reject kept = examples[reject.cause().ordinal()];
    if (kept == null || Reject.BY_PLACE.compare(reject, kept) < 0) {
      examples[reject.cause().ordinal()] = reject;
    }
  }
}
