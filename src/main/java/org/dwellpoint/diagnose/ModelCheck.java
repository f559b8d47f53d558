package org.dwellpoint.diagnose;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.dwellpoint.text.Names;

/**
 * What the logs say of the tables of many aisles. Checks of parts merge, in any order. A {@link
 * TripSampler} makes that of one machine.
 */
public final class ModelCheck implements Serializable {
  private static final int AISLES_SHOWN = 12;
  private static final int AISLES_NAMED = 5;

  /** Why an aisle could not be checked. */
  enum Gap {
    NO_COMPLETIONS("no completion times"),
    NO_CELLS("no bays and levels in the log or the aisle table"),
    FEW_TASKS("too few tasks that found the crane free"),
    COARSE_TIMES("times in whole minutes");

    private final String words;

    Gap(String words) {
      this.words = words;
    }
  }

  /** One kind of finding in one warehouse, as the {@code runs} table holds a warning. */
  public record Doubt(String warehouse, String kind, String message) {}

  private record Group(String warehouse, Finding.Kind kind) {}

  private final List<AisleFit> fits = new ArrayList<>();
  private final Map<Gap, Integer> gaps = new EnumMap<>(Gap.class);

  void add(AisleFit fit) {
    fits.add(fit);
  }

  void skip(Gap gap) {
    gaps.merge(gap, 1, Integer::sum);
  }

  public void merge(ModelCheck other) {
    fits.addAll(other.fits);
    other.gaps.forEach((gap, aisles) -> gaps.merge(gap, aisles, Integer::sum));
  }

  /** Returns the aisles that could be checked, by warehouse and name. */
  public List<AisleFit> aisles() {
    return fits.stream()
        .sorted(Comparator.comparing(AisleFit::warehouse).thenComparing(AisleFit::aisle))
        .toList();
  }

  /**
   * Returns what the job's cranes do when idle today. That is clear if it is so for most of all the
   * aisles, and none shows the opposite.
   */
  public Waiting waiting() {
    long aisles = (long) fits.size() + gaps.values().stream().mapToInt(Integer::intValue).sum();
    long stay = count(Waiting.STAY);
    long input = count(Waiting.INPUT);
    if (Math.min(stay, input) > 0 || 2 * (stay + input) <= aisles) {
      return Waiting.UNCLEAR;
    }
    return stay > 0 ? Waiting.STAY : Waiting.INPUT;
  }

  /** Returns a warning for each warehouse and kind of finding, with its first aisle's evidence. */
  public List<Doubt> warnings() {
    Map<Group, List<AisleFit>> groups = new LinkedHashMap<>();
    for (AisleFit fit : aisles()) {
      fit.findings().stream()
          .map(finding -> new Group(fit.warehouse(), finding.kind()))
          .distinct()
          .forEach(group -> groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(fit));
    }
    List<Doubt> warnings = new ArrayList<>();
    groups.forEach(
        (group, aisles) ->
            warnings.add(
                new Doubt(group.warehouse(), group.kind().key(), message(group.kind(), aisles))));
    return warnings;
  }

  /** Returns lines for the console: a table of the aisles that fit worst, and what was left out. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    List<AisleFit> shown =
        fits.size() <= AISLES_SHOWN
            ? aisles()
            : aisles().stream()
                .sorted(
                    Comparator.comparing((AisleFit fit) -> fit.findings().isEmpty())
                        .thenComparingDouble(AisleFit::correlation))
                .limit(AISLES_SHOWN)
                .toList();
    if (!shown.isEmpty()) {
      int width = shown.stream().mapToInt(fit -> name(fit).length()).reduce(5, Math::max);
      String row = "%-" + width + "s  %6s  %8s  %8s  %7s  %11s  %s";
      lines.add(
          row.formatted(
              "aisle", "tasks", "travel", "duration", "error", "correlation", "when idle"));
      for (AisleFit fit : shown) {
        lines.add(
            row.formatted(
                name(fit),
                fit.tasks(),
                seconds(fit.travelS()),
                seconds(fit.durationS()),
                seconds(fit.errorS()),
                String.format(Locale.ROOT, "%.2f", fit.correlation()),
                fit.findings().isEmpty() ? fit.waiting().words() : "(see the warnings)"));
      }
      lines.add(
          "Medians of sampled tasks. The error is that of travel plus a fixed handling time.");
    }
    if (shown.size() < fits.size()) {
      lines.add(
          "These fit worst, of %s. In %s the crane stays when idle, and in %s it returns."
              .formatted(aisles(fits.size()), count(Waiting.STAY), count(Waiting.INPUT)));
    }
    gaps.forEach((gap, n) -> lines.add("Not checked: " + aisles(n) + " with " + gap.words + "."));
    return lines;
  }

  private static String message(Finding.Kind kind, List<AisleFit> aisles) {
    AisleFit first = aisles.get(0);
    String evidence =
        first.findings().stream()
            .filter(finding -> finding.kind() == kind)
            .limit(3)
            .map(Finding::evidence)
            .collect(Collectors.joining(" "));
    String others =
        aisles.stream()
            .skip(1)
            .limit(AISLES_NAMED)
            .map(fit -> Names.quote(fit.aisle()))
            .collect(Collectors.joining(", "));
    int unnamed = aisles.size() - 1 - AISLES_NAMED;
    return "Aisle %s of %s: %s %s%s"
        .formatted(
            Names.quote(first.aisle()),
            Names.quote(first.warehouse()),
            evidence,
            others.isEmpty()
                ? ""
                : "Likewise " + others + (unnamed > 0 ? " and " + unnamed + " more. " : ". "),
            kind.fix());
  }

  private long count(Waiting waiting) {
    return fits.stream().filter(fit -> fit.waiting() == waiting).count();
  }

  private static String aisles(int count) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "aisle" : "aisles");
  }

  private static String name(AisleFit fit) {
    return (fit.warehouse() + " " + fit.aisle()).replaceAll("\\p{Cc}", " ");
  }

  private static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.1f s", seconds);
  }
}
