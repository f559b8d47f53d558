package org.dwellpoint.run;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.RejectReason;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.job.LogField;
import org.dwellpoint.output.table.RunRow.Warning;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.ShiftRun;
import org.dwellpoint.site.Warehouse;
import org.dwellpoint.text.Names;

/** Judges from a tally whether the logs are fit to plan from. */
public record LogAssessment(RunScope scope, RowTally tally) {
  /** One silent working day may be a holiday; this many suggest that an export has stopped. */
  static final int STALE_WORKING_DAYS = 2;

  /** Refuses logs from which nothing may be published. */
  public void requireUsable() {
    requireUsable(rejects());
  }

  /** Does the same, naming only the given rejects, for a caller that has shown the rest. */
  public void requireUsable(List<String> rejects) {
    if (tally.rejectRate() > scope.job().maxRejectRate()) {
      throw tooManyRejects(rejects);
    }
    if (tally.read() == 0) {
      throw DwellException.data(
          "The logs hold no rows.", "Check that the export has run, and the job's logs.");
    }
    if (coverage().isPresent()
        && IntStream.range(0, scope.warehouses()).noneMatch(this::reachesTheDaysWanted)) {
      String wanted =
          scope.isReplay()
              ? "on the days to replay, " + scope.from(0) + " to " + lastDay(0)
              : "in the history window, " + span();
      throw DwellException.data(
          "No row falls " + wanted + ". The logs cover " + coverage().get() + ".",
          new Plausibility(scope, tally).yearFirst().orElse("Try --from " + suggestedFrom() + "."));
    }
    if (tally.used() == 0) {
      throw nothingUsed();
    }
  }

  /** Returns the warnings about logs that are missing, have stopped or seem to be misread. */
  public List<Warning> warnings() {
    List<Warning> warnings = missingOrStale();
    warnings.addAll(new Plausibility(scope, tally).warnings());
    return warnings;
  }

  private List<Warning> missingOrStale() {
    List<Warning> warnings = new ArrayList<>();
    for (int index = 0; index < scope.warehouses(); index++) {
      Warehouse warehouse = scope.warehouse(index);
      String name = warehouse.name();
      OptionalLong latest = tally.latestInWindow(index);
      if (latest.isEmpty()) {
        if (workingDays(index, firstDay(index)) == 0) {
          continue;
        }
        String message =
            "The log of "
                + name
                + " is missing: no request from "
                + firstDay(index)
                + " to "
                + lastDay(index)
                + ". Its plan rests on defaults.";
        warnings.add(new Warning(name, "missing_log", message));
        continue;
      }
      LocalDate last = day(latest.getAsLong(), warehouse.calendar().zone());
      long silentDays = workingDays(index, last.plusDays(1));
      if (silentDays >= STALE_WORKING_DAYS) {
        String message =
            "The log of "
                + name
                + " is stale: its last request is from "
                + last
                + ", and "
                + silentDays
                + " working days since have none.";
        warnings.add(new Warning(name, "stale_log", message));
      }
    }
    return warnings;
  }

  /** Counts the days from {@code first} to the window's end on which requests are expected. */
  private long workingDays(int warehouse, LocalDate first) {
    return scope
        .warehouse(warehouse)
        .calendar()
        .runs(first, lastDay(warehouse).plusDays(1))
        .stream()
        .filter(run -> !run.unusual())
        .map(ShiftRun::date)
        .distinct()
        .count();
  }

  /** Returns the first and last date of all valid rows, in words. */
  public Optional<String> coverage() {
    if (tally.first().isEmpty() || tally.last().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        day(tally.first().getAsLong(), zone()) + " to " + day(tally.last().getAsLong(), zone()));
  }

  /** Returns the days that the run reads, in words. */
  public String span() {
    return firstDay(0) + " to " + lastDay(0);
  }

  /** Returns a {@code from} that suits the logs. */
  private LocalDate suggestedFrom() {
    LocalDate first = day(tally.first().orElseThrow(), zone());
    LocalDate after = day(tally.last().orElseThrow(), zone()).plusDays(1);
    long replayable = Math.max(1, ChronoUnit.DAYS.between(first, after) / 2);
    return scope.isReplay() ? after.minusDays(Math.min(scope.job().days(), replayable)) : after;
  }

  /** Returns the rejected rows by cause, each with an example and the fix. */
  public List<String> rejects() {
    return Stream.of(RejectReason.values())
        .flatMap(cause -> tally.example(cause).stream())
        .map(
            reject ->
                String.format(
                    Locale.ROOT,
                    "%,d x %s, first at %s\n    %s",
                    tally.of(reject.cause()),
                    reject.cause().phrase(),
                    reject.example(),
                    fix(reject)))
        .toList();
  }

  /** Where most rows fail in a column that was only guessed, the guess is the likeliest cause. */
  private String fix(Reject reject) {
    LogField field = reject.guessedAs();
    String column = reject.column();
    if (field == null || column == null || 2 * tally.of(reject.cause()) <= tally.examined()) {
      return reject.fix();
    }
    boolean empty = reject.cause() == RejectReason.MISSING_VALUE;
    if (!empty && column.equals(field.key())) {
      return reject.fix();
    }
    return (empty ? "" : reject.fix() + "\n    ")
        + "The column "
        + Names.quote(column)
        + " was taken for "
        + field.key()
        + " by its name"
        + (empty ? ", but is mostly empty" : "")
        + ". If it is the wrong one, name the right one under the source's columns, or write '"
        + field.key()
        + ": none' there.";
  }

  private DwellException tooManyRejects(List<String> rejects) {
    return DwellException.data(
        String.format(
            Locale.ROOT,
            "%,d of %,d rows (%.1f%%) were rejected, more than max_reject_rate (%s) allows.%s",
            tally.rejected(),
            tally.examined(),
            100 * tally.rejectRate(),
            scope.job().maxRejectRate(),
            rejects.stream().map(line -> "\n  " + line).collect(Collectors.joining())),
        "Mend them, or raise --max-reject-rate.");
  }

  private boolean reachesTheDaysWanted(int warehouse) {
    OptionalLong latest = tally.latestInWindow(warehouse);
    return latest.isPresent()
        && (!scope.isReplay() || latest.getAsLong() >= scope.timeline(warehouse).history(0).end());
  }

  private DwellException nothingUsed() {
    List<String> fates = new ArrayList<>();
    for (SkipReason reason : SkipReason.values()) {
      if (tally.of(reason) > 0) {
        fates.add(String.format(Locale.ROOT, "%,d %s", tally.of(reason), reason.phrase()));
      }
    }
    fates.addAll(rejects());
    new Plausibility(scope, tally).warnings().forEach(warning -> fates.add(warning.message()));
    return DwellException.data(
        "None of the rows can be used:\n  " + String.join("\n  ", fates),
        "Check the shift table and the source's settings; 'dwell check' shows how rows are read.");
  }

  private LocalDate firstDay(int warehouse) {
    return scope.from(warehouse).minusDays(scope.job().historyDays());
  }

  private LocalDate lastDay(int warehouse) {
    return scope.from(warehouse).plusDays(scope.isReplay() ? scope.job().days() - 1 : -1);
  }

  private ZoneId zone() {
    return scope.warehouse(0).calendar().zone();
  }

  private static LocalDate day(long time, ZoneId zone) {
    return LocalDate.ofInstant(Micros.toInstant(time), zone);
  }
}
