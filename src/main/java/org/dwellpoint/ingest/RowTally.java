package org.dwellpoint.ingest;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/** What became of the rows of a log. Tallies of its parts merge in any order. */
public final class RowTally implements Serializable {
  private long read;
  private long unexamined;
  private long used;
  private final long[] skipped = new long[SkipReason.values().length];
  private final long[] notes = new long[RowNote.values().length];
  private final long[] rejected = new long[RejectReason.values().length];
  private final @Nullable Reject[] examples = new Reject[RejectReason.values().length];
  private final @Nullable String[] noteExamples = new String[RowNote.values().length];
  private final long[] latestInWindow;
  private final Span all = new Span();
  private final TimesOfDay timesOfDay;
  private final SettingEffects settings = new SettingEffects();
  private final Map<String, TwoDigitYears> twoDigitYears = new TreeMap<>();
  private @Nullable DailyCounts daily;

  /** The earliest and the latest request. */
  private static final class Span implements Serializable {
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
  }

  public RowTally(int warehouses) {
    timesOfDay = new TimesOfDay(warehouses);
    latestInWindow = new long[warehouses];
    Arrays.fill(latestInWindow, Long.MIN_VALUE);
  }

  public void countRead(int rows) {
    read += rows;
  }

  /** Counts rows that a Parquet footer places outside the window, and that were never decoded. */
  public void countUnexamined(long rows, long first, long last) {
    read += rows;
    unexamined += rows;
    skipped[SkipReason.OUTSIDE_WINDOW.ordinal()] += rows;
    cover(new long[] {first, last}, 2);
  }

  public void countUsed(int rows) {
    used += rows;
  }

  public void count(SkipReason reason) {
    count(reason, 1);
  }

  public void count(SkipReason reason, int rows) {
    skipped[reason.ordinal()] += rows;
  }

  public void count(Reject reject) {
    rejected[reject.cause().ordinal()]++;
    keepFirst(reject);
  }

  /** Counts a note, and returns whether it is the first of its kind and so wants an example. */
  public boolean count(RowNote note) {
    return notes[note.ordinal()]++ == 0;
  }

  public void setExample(RowNote note, String example) {
    noteExamples[note.ordinal()] = example;
  }

  /** Takes note of when a batch of valid requests came, inside the window or not. */
  public void cover(RequestBatch batch) {
    cover(batch.time, batch.size);
    timesOfDay.add(batch);
  }

  private void cover(long[] times, int size) {
    long first = all.first;
    long last = all.last;
    for (int i = 0; i < size; i++) {
      first = Math.min(first, times[i]);
      last = Math.max(last, times[i]);
    }
    all.first = first;
    all.last = last;
  }

  /** Takes note of a request inside the window. */
  public void coverWindow(int warehouse, long time) {
    latestInWindow[warehouse] = Math.max(latestInWindow[warehouse], time);
  }

  /** Returns the requests by aisle and day. The code that places requests in shifts adds to it. */
  public DailyCounts daily(RunScope scope) {
    if (daily == null) {
      daily = new DailyCounts(scope);
    }
    return daily;
  }

  /** Adds what the dates of one source's files show of where the year stands. */
  public void add(String source, TwoDigitYears evidence) {
    twoDigitYears.computeIfAbsent(source, unused -> new TwoDigitYears()).merge(evidence);
  }

  /** Returns that evidence for each source. */
  public List<TwoDigitYears> twoDigitYears() {
    return List.copyOf(twoDigitYears.values());
  }

  public TimesOfDay timesOfDay() {
    return timesOfDay;
  }

  public SettingEffects settings() {
    return settings;
  }

  /** Adds the tally of a later part. */
  public void merge(RowTally other) {
    read += other.read;
    unexamined += other.unexamined;
    used += other.used;
    Arrays.setAll(skipped, i -> skipped[i] + other.skipped[i]);
    Arrays.setAll(notes, i -> notes[i] + other.notes[i]);
    Arrays.setAll(rejected, i -> rejected[i] + other.rejected[i]);
    Arrays.setAll(latestInWindow, i -> Math.max(latestInWindow[i], other.latestInWindow[i]));
    all.first = Math.min(all.first, other.all.first);
    all.last = Math.max(all.last, other.all.last);
    timesOfDay.merge(other.timesOfDay);
    settings.merge(other.settings);
    other.twoDigitYears.forEach(this::add);
    if (other.daily != null) {
      daily = daily == null ? other.daily.emptyCopy() : daily;
      daily.merge(other.daily);
    }
    for (RejectReason cause : RejectReason.values()) {
      other.example(cause).ifPresent(this::keepFirst);
    }
    for (RowNote note : RowNote.values()) {
      if (example(note).isEmpty()) {
        other.example(note).ifPresent(example -> setExample(note, example));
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

  public long of(SkipReason reason) {
    return skipped[reason.ordinal()];
  }

  public long of(RowNote note) {
    return notes[note.ordinal()];
  }

  public long of(RejectReason cause) {
    return rejected[cause.ordinal()];
  }

  public Optional<Reject> example(RejectReason cause) {
    return Optional.ofNullable(examples[cause.ordinal()]);
  }

  public Optional<String> example(RowNote note) {
    return Optional.ofNullable(noteExamples[note.ordinal()]);
  }

  /** Returns a note's count and meaning, with its first example if it has one. */
  public String describe(RowNote note) {
    return String.format(Locale.ROOT, "%,d x %s", of(note), note.phrase())
        + example(note).map(example -> " (" + example + ")").orElse("");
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
