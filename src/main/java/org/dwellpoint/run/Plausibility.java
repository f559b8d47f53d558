package org.dwellpoint.run;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SettingEffects;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.output.table.RunRow.Warning;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.scope.ShiftTimeline;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Warehouse;

/**
 * Warns where the rows could be read, but the result looks like a misread. Most of these checks
 * know nothing of the cause, so they also catch exports that nobody has thought of.
 */
record Plausibility(RunScope scope, RowTally tally) {
  /** A share of fewer rows than this says nothing. */
  private static final int FEWEST_ROWS = 20;

  private static final double MOST_OUTSIDE_SHIFTS = 0.2;

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    tally.settings().ineffective().forEach(setting -> warnings.add(ineffective(setting)));
    Stream.of(RowNote.values()).forEach(note -> doubtfulRows(note).ifPresent(warnings::add));
    yearFirst().ifPresent(text -> warnings.add(new Warning(null, "year_first", text)));
    mostlyRepeats().ifPresent(warnings::add);
    for (int warehouse = 0; warehouse < scope.warehouses(); warehouse++) {
      PlausibleVolume volume = new PlausibleVolume(scope, warehouse, tally.daily(scope));
      oneTimeOfDay(warehouse).ifPresent(warnings::add);
      // Times in the wrong zone can look like a 12-hour clock, and are the commoner fault.
      Optional<Warning> outside = outsideShifts(warehouse, volume);
      (outside.isPresent() ? outside : twelveHourClock(warehouse)).ifPresent(warnings::add);
      warnings.addAll(volume.warnings());
    }
    return warnings;
  }

  /** Returns the advice for dates with two-digit years, if they seem to have the year first. */
  Optional<String> yearFirst() {
    return tally.twoDigitYears().stream()
        .flatMap(
            dates ->
                dates.coverageIfYearFirst(scope.from(0)).stream()
                    .map(
                        coverage ->
                            "The dates have two-digit years, and were read with the year last. With"
                                + " the year first they would cover "
                                + coverage
                                + ". If so, give the source a time_format such as \""
                                + dates.format()
                                + " HH:mm:ss\"."))
        .findFirst();
  }

  private static Warning ineffective(SettingEffects.SettingEffect finding) {
    return new Warning(
        null,
        "setting_without_effect",
        format(
            "The source's '%s' has no effect on %s: %s",
            finding.setting(), finding.file(), finding.explanation()));
  }

  private Optional<Warning> doubtfulRows(RowNote note) {
    return note.advice()
        .filter(advice -> tally.of(note) > 0)
        .map(advice -> new Warning(null, note.key(), tally.describe(note) + ". " + advice));
  }

  private Optional<Warning> mostlyRepeats() {
    long repeats = tally.of(SkipReason.REPEATED);
    long tasks =
        tally.used()
            + Stream.of(
                    SkipReason.CRANE_NOT_IDLE,
                    SkipReason.OUTSIDE_SHIFTS,
                    SkipReason.CLOSED_DAY,
                    SkipReason.UNUSUAL_DAY)
                .mapToLong(tally::of)
                .sum();
    // Half are repeats wherever a system logs each event twice, or each export covers two days.
    if (repeats < FEWEST_ROWS || repeats <= 1.2 * tasks) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            null,
            "mostly_repeats",
            format(
                "Most rows were skipped as repeats: %,d, against %,d tasks. That is right if the"
                    + " exports overlap. If not, name the column that identifies a task as task_id"
                    + " under the source's columns, or write 'task_id: none' there.",
                repeats, tasks)));
  }

  private Optional<Warning> oneTimeOfDay(int index) {
    Warehouse warehouse = scope.warehouse(index);
    return tally.timesOfDay().sharedByNearlyAll(index).stream()
        .mapToObj(time -> LocalTime.ofInstant(Micros.toInstant(time), warehouse.calendar().zone()))
        .findFirst()
        .map(
            time ->
                new Warning(
                    warehouse.name(),
                    "one_time_of_day",
                    format(
                        "Nearly every request of %s has the same time of day, %s, so its shifts"
                            + " cannot be told apart. The column probably holds only dates. If"
                            + " another has the time of day, name both under the source's columns,"
                            + " as requested_date and requested_time.",
                        warehouse.name(), DateTimeFormatter.ISO_LOCAL_TIME.format(time))));
  }

  private Optional<Warning> twelveHourClock(int index) {
    Warehouse warehouse = scope.warehouse(index);
    ZonedDateTime today = scope.from(index).atStartOfDay(warehouse.calendar().zone());
    int offsetHours = Math.round(today.getOffset().getTotalSeconds() / 3_600f);
    if (!tally.timesOfDay().lacksAfternoons(index, offsetHours) || !worksAfternoons(index)) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            warehouse.name(),
            "twelve_hour_clock",
            warehouse.name()
                + " has requests in every hour of the night and the morning, but none in the afternoon,"
                + " although a shift runs then. If the times come from a 12-hour clock without AM and PM,"
                + " export them with the hours 0 to 23."));
  }

  /** Returns whether the log covers some shift that runs at 15:00, and so should show requests. */
  private boolean worksAfternoons(int index) {
    ZoneId zone = scope.warehouse(index).calendar().zone();
    long first = tally.first().orElse(Long.MAX_VALUE);
    long last = tally.latestInWindow(index).orElse(Long.MIN_VALUE);
    ShiftTimeline timeline = scope.timeline(index);
    return timeline.runs().stream()
        .mapToLong(run -> Micros.of(run.date().atTime(15, 0).atZone(zone).toInstant()))
        .filter(time -> time > first && time < last)
        .mapToObj(timeline::segment)
        .anyMatch(segment -> segment != null && segment.isLearned());
  }

  private Optional<Warning> outsideShifts(int index, PlausibleVolume volume) {
    long outside = volume.outsideShifts();
    long all = volume.requests();
    if (all < FEWEST_ROWS || outside < MOST_OUTSIDE_SHIFTS * all) {
      return Optional.empty();
    }
    String name = scope.warehouse(index).name();
    return Optional.of(
        new Warning(
            name,
            "outside_shifts",
            format(
                "%,d of the %,d requests of %s (%.0f%%) came outside every shift. Check the shift"
                    + " table, and the zone of the times: see the source's time_zone and"
                    + " times_are_local.",
                outside, all, name, 100.0 * outside / all)));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
