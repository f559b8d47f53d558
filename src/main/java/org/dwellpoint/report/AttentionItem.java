package org.dwellpoint.report;

import static java.util.stream.Collectors.joining;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.diagnose.Finding;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.score.Score;

/**
 * Something that a planner should look into.
 *
 * @param aisles the positions of aisles to link to
 */
record AttentionItem(String title, String text, List<Integer> aisles) {
  /** With fewer requests than this, α by counting is uncertain by more than ±0.15. */
  private static final int FEW_REQUESTS = 30;

  /** The kinds of warning that only record what a run did, and ask nothing of a planner. */
  private static final Set<String> INFORMATION = Set.of("skipped_files");

  /** The kinds of warning that only a backtest gives, so that no later plan shows them mended. */
  private static final Set<String> LASTING =
      Stream.concat(
              Stream.of(Score.NO_COMPLETION_TIMES),
              Stream.of(Finding.Kind.values()).map(Finding.Kind::key))
          .collect(Collectors.toSet());

  private static final int AISLES_LINKED = 12;
  private static final int MOST_CHARACTERS = 600;
  private static final DateTimeFormatter WHEN =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm 'UTC'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  /**
   * Returns the commands whose last run failed, then the warnings and rejects of the runs that the
   * page rests on.
   *
   * @param runs earliest first
   */
  static List<AttentionItem> ofRuns(
      List<RunRow> runs, Set<String> shown, Predicate<String> wanted) {
    Map<String, RunRow> lastOfCommand = new LinkedHashMap<>();
    runs.forEach(run -> lastOfCommand.put(run.command(), run));
    List<AttentionItem> items = new ArrayList<>();
    List<RunRow> relevant = new ArrayList<>();
    for (RunRow run : lastOfCommand.values()) {
      if (run.status().equals(RunRow.FAILED)) {
        String error = run.error() == null ? "No cause was recorded." : run.error();
        items.add(
            item("The last " + run.command() + " failed, " + WHEN.format(run.startedAt()), error));
        relevant.add(run);
      }
    }
    runs.stream()
        .filter(run -> shown.contains(run.runId()) && !relevant.contains(run))
        .forEach(relevant::add);

    relevant.stream()
        .flatMap(run -> run.warnings().stream())
        .filter(warning -> !INFORMATION.contains(warning.kind()))
        .filter(warning -> concerns(warning, wanted))
        .map(AttentionItem::of)
        .distinct()
        .forEach(items::add);
    relevant.stream()
        .filter(run -> run.rowsRejected() > 0)
        .map(AttentionItem::rejects)
        .forEach(items::add);
    return items;
  }

  /** Returns what the given backtests assumed or found amiss, however old they are. */
  static List<AttentionItem> ofBacktests(
      List<RunRow> runs, Collection<String> shown, Predicate<String> wanted) {
    return runs.stream()
        .filter(run -> shown.contains(run.runId()))
        .flatMap(run -> run.warnings().stream())
        .filter(warning -> LASTING.contains(warning.kind()) && concerns(warning, wanted))
        .map(AttentionItem::of)
        .toList();
  }

  /** Returns the aisles that have a shift with little history, if any. */
  static List<AttentionItem> ofThinAisles(List<List<ScheduleRow>> aisles) {
    List<Integer> thin =
        IntStream.range(0, aisles.size())
            .boxed()
            .filter(aisle -> fewest(aisles.get(aisle)) < FEW_REQUESTS)
            .sorted(Comparator.comparingLong(aisle -> fewest(aisles.get(aisle))))
            .toList();
    if (thin.isEmpty()) {
      return List.of();
    }
    String title =
        number(thin.size()) + (thin.size() == 1 ? " aisle has" : " aisles have") + " little data";
    String text =
        "Fewer than "
            + FEW_REQUESTS
            + " requests were seen in one of the shifts, so the forecast is uncertain."
            + (thin.size() > AISLES_LINKED ? " Those with the least:" : "");
    return List.of(new AttentionItem(title, text, thin.stream().limit(AISLES_LINKED).toList()));
  }

  private static boolean concerns(RunRow.Warning warning, Predicate<String> wanted) {
    return warning.warehouse() == null || wanted.test(warning.warehouse());
  }

  private static long fewest(List<ScheduleRow> rows) {
    return rows.stream().mapToLong(ScheduleRow::observations).min().orElse(Long.MAX_VALUE);
  }

  private static AttentionItem of(RunRow.Warning warning) {
    String kind = warning.kind().replace('_', ' ');
    return item(
        (warning.warehouse() == null ? "Warning" : warning.warehouse()) + ": " + kind,
        warning.message());
  }

  private static AttentionItem rejects(RunRow run) {
    String reasons =
        run.rejected().stream()
            .sorted(Comparator.comparingLong(RunRow.Count::rows).reversed())
            .map(count -> count.reason().replace('_', ' ') + ": " + number(count.rows()))
            .collect(joining("; "));
    return item(
        number(run.rowsRejected()) + " of " + number(run.rowsRead()) + " log rows rejected",
        "In the "
            + run.command()
            + " of "
            + WHEN.format(run.startedAt())
            + " ("
            + reasons
            + "). The rejects table has them under run "
            + run.runId()
            + ".");
  }

  private static AttentionItem item(String title, String text) {
    boolean fits = text.codePointCount(0, text.length()) <= MOST_CHARACTERS;
    return new AttentionItem(
        title,
        fits ? text : text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS)) + "…",
        List.of());
  }

  private static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }
}
