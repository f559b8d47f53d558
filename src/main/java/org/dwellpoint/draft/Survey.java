package org.dwellpoint.draft;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.dwellpoint.DwellException;
import org.dwellpoint.draft.source.LoggedTask;
import org.dwellpoint.draft.source.PlaceCounts;
import org.dwellpoint.draft.source.TaskSink;
import org.dwellpoint.draft.source.WordGuesser;
import org.dwellpoint.ingest.time.ZoneAbbreviation;
import org.dwellpoint.job.Source;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Operation;
import org.dwellpoint.text.Identifiers;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/** What one pass over a whole log shows of the site. Its memory grows with the site alone. */
final class Survey implements TaskSink {
  /** The aisle's name where the log has just one, and does not name it. */
  static final String ONLY_AISLE = "1";

  private static final int MOST_AISLES = 100_000;
  private static final int MOST_WORDS = 100;

  /** How many rows have a flaw, and what the first of them shows. */
  record Flawed(long rows, String example) {}

  /** A word for an operation, and what it is taken to mean. */
  private static final class Word {
    final @Nullable Operation operation;
    long rows;

    Word(String text) {
      operation = WordGuesser.operation(text);
    }
  }

  final PlaceCounts bays = new PlaceCounts();
  final PlaceCounts levels = new PlaceCounts();

  private final @Nullable ZoneId zone;
  private final boolean onlyOneAisle;
  private final Identifiers skipped;
  private final @Nullable Identifiers kept;
  private final Map<String, Boolean> cancelled = new HashMap<>();
  private final NameIndex<WarehouseSurvey> warehouses = new NameIndex<>(WarehouseSurvey::new);
  private final Map<String, Word> words = new HashMap<>();
  private final Map<Flaw, Flawed> flaws = new EnumMap<>(Flaw.class);
  private final Map<Long, long[]> tasksByDay = new HashMap<>();
  private long rows;
  private long tasks;
  private long timed;
  private long instants;
  private long inCellZero;
  private int aisles;

  /** Without a zone, times that are stored as instants are surveyed in UTC. */
  Survey(Source source, @Nullable ZoneId zone, boolean onlyOneAisle) {
    this.onlyOneAisle = onlyOneAisle;
    this.zone = zone;
    skipped = Identifiers.of(List.copyOf(source.skipStatus()));
    kept = source.keepStatus().isEmpty() ? null : Identifiers.of(List.copyOf(source.keepStatus()));
  }

  @Override
  public boolean isCancelled(String status) {
    rows++;
    if (cancelled.size() > MOST_WORDS) {
      cancelled.clear();
    }
    return cancelled.computeIfAbsent(
        status,
        text ->
            skipped.find(text) != Identifiers.NONE
                || (kept != null && kept.find(text) == Identifiers.NONE));
  }

  @Override
  public void reject(Flaw flaw, String text) {
    flaws.merge(flaw, new Flawed(1, text), (old, one) -> new Flawed(old.rows() + 1, old.example()));
  }

  @Override
  public void add(LoggedTask task) {
    if (task.warehouse.isEmpty() || Placeholders.isEmpty(task.aisle) || task.operation.isEmpty()) {
      reject(Flaw.NAMES, "");
      return;
    }
    ZoneAbbreviation letters = task.abbreviation;
    if (letters != null && zone != null) {
      OptionalLong instant = letters.toUtc(task.time, zone);
      if (instant.isEmpty()) {
        reject(Flaw.ZONE, letters.toString());
        return;
      }
      task.time = instant.getAsLong();
      task.instant = true;
    }
    if (onlyOneAisle) {
      task.aisle = ONLY_AISLE;
    }
    Word word = words.get(task.operation);
    if (word == null) {
      word = new Word(task.operation);
      if (words.size() < MOST_WORDS) {
        words.put(task.operation, word);
      }
    }
    word.rows++;
    tasks++;
    timed += task.seconds >= 0 ? 1 : 0;
    instants += task.instant ? 1 : 0;
    long local = task.instant ? task.time + offset(task.time) : task.time;
    tasksByDay.computeIfAbsent(local / Micros.DAY, day -> new long[1])[0]++;
    int bay = bays.add(task.bay);
    int level = levels.add(task.level);
    inCellZero += bay == 0 && level == 0 ? 1 : 0;
    WarehouseSurvey warehouse = warehouses.get(task.warehouse);
    int known = warehouse.aisles.size();
    warehouse.add(task, word.operation, local, bay, level);
    aisles += warehouse.aisles.size() - known;
    if (aisles > MOST_AISLES) {
      throw DwellException.data(
          String.format(
              Locale.ROOT,
              "The log names more than %,d aisles, such as %s.",
              MOST_AISLES,
              Names.quote(task.aisle)),
          "Check that its columns for the warehouse and the aisle hold nothing else.");
    }
  }

  Collection<WarehouseSurvey> warehouses() {
    return warehouses.sorted();
  }

  int aisles() {
    return aisles;
  }

  long rows() {
    return rows;
  }

  long tasks() {
    return tasks;
  }

  boolean hasCompletions() {
    return timed > 0;
  }

  boolean hasInstants() {
    return instants > 0;
  }

  /** Returns how many tasks give 0 as both bay and level. */
  long inCellZero() {
    return inCellZero;
  }

  Map<Flaw, Flawed> flaws() {
    return flaws;
  }

  Map<String, Long> operations() {
    Map<String, Long> counts = new TreeMap<>();
    words.forEach((text, word) -> counts.put(text, word.rows));
    return counts;
  }

  /** Returns the days that the log covers, leaving out stray rows long before or after them. */
  Optional<LoggedDays> days() {
    TreeMap<Long, Long> counts = new TreeMap<>();
    tasksByDay.forEach((day, count) -> counts.put(day, count[0]));
    return LoggedDays.of(counts);
  }

  private long offset(long instant) {
    Instant at = Instant.ofEpochSecond(instant / Micros.SECOND);
    return zone == null ? 0 : zone.getRules().getOffset(at).getTotalSeconds() * Micros.SECOND;
  }
}
