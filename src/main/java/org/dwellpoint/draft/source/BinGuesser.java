package org.dwellpoint.draft.source;

import static org.dwellpoint.job.LogField.AISLE;
import static org.dwellpoint.job.LogField.BAY;
import static org.dwellpoint.job.LogField.BIN;
import static org.dwellpoint.job.LogField.DESTINATION;
import static org.dwellpoint.job.LogField.OPERATION;
import static org.dwellpoint.job.LogField.SOURCE;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Finds the column of bin codes, or the two that hold a move's ends, and the codes' pattern. */
final class BinGuesser {
  /**
   * A reading of one or two columns as bins.
   *
   * @param rank how surely the columns' names say that they hold bins
   * @param placed the share of the rows that it places in a rack
   */
  private record Candidate(List<SampledColumn> columns, BinMask mask, int rank, double placed) {}

  private final SourceDraft source;
  private final boolean hasAisle;

  private BinGuesser(SourceDraft source, boolean hasAisle) {
    this.source = source;
    this.hasAisle = hasAisle;
  }

  /**
   * Maps the bins if they add something to the other columns, and returns whether they give aisles.
   */
  static boolean guess(
      SourceDraft source, boolean hasAisle, boolean hasOperation, @Nullable SampledColumn crane) {
    boolean patternGiven = source.given().binPattern() != null;
    if (hasAisle && hasOperation && source.has(BAY) && !patternGiven) {
      return false;
    }
    BinGuesser guesser = new BinGuesser(source, hasAisle);
    // An article's number can look like a bin's. So a column needs a telling name, unless the log
    // cannot be read without bins.
    boolean anyName = patternGiven || !hasAisle || !hasOperation;
    List<SampledColumn> columns =
        source.spare().stream()
            .filter(
                column ->
                    anyName
                        || Stream.of(BIN, SOURCE, DESTINATION).anyMatch(f -> rank(column, f) > 0))
            .filter(column -> column.share(BinGuesser::isSurelyTime) < 0.5)
            .filter(column -> patternGiven || BinMask.isPlausible(column.counts().keySet()))
            .toList();
    Candidate best = guesser.best(guesser.pairs(columns));
    if (best == null) {
      best =
          guesser.best(
              columns.stream()
                  .filter(c -> rank(c, BIN) > 0 || !hasAisle || patternGiven)
                  .map(List::of));
    }
    if (best != null && crane != null && !patternGiven && countsRacks(best, crane)) {
      best = new BinGuesser(source, true).candidate(best.columns());
    }
    if (best != null) {
      guesser.use(best);
    } else if (patternGiven) {
      source.lacks(
          "no column holds codes that fit --bin-pattern.",
          "Check that it describes the whole code. The unread columns are "
              + source.unread()
              + ".");
    }
    return best != null && best.mask().pattern().has(AISLE);
  }

  /**
   * Returns whether the part of the codes that looks like the aisle numbers the racks instead, of
   * which each crane has two.
   */
  private static boolean countsRacks(Candidate candidate, SampledColumn crane) {
    long racks =
        codes(candidate.columns()).stream()
            .flatMap(code -> Stream.ofNullable(candidate.mask().pattern().match(code)))
            .map(BinPattern.Bin::aisle)
            .distinct()
            .count();
    return crane.counts().size() > 1 && racks == 2L * crane.counts().size();
  }

  private static List<String> codes(List<SampledColumn> columns) {
    return columns.stream().flatMap(c -> c.counts().keySet().stream()).distinct().toList();
  }

  private Stream<List<SampledColumn>> pairs(List<SampledColumn> withBins) {
    // A log of storages alone has no bin among its sources.
    List<SampledColumn> ends =
        source.spare().stream()
            .filter(c -> withBins.contains(c) || rank(c, SOURCE) > 1 || rank(c, DESTINATION) > 1)
            .limit(12)
            .toList();
    return ends.stream()
        .flatMap(
            from ->
                ends.stream()
                    .filter(
                        to ->
                            to != from
                                && (rank(from, SOURCE) + rank(to, DESTINATION) > 0
                                    || from.position() + 1 == to.position()))
                    .filter(
                        to ->
                            rank(from, DESTINATION) <= rank(from, SOURCE)
                                && rank(to, SOURCE) <= rank(to, DESTINATION))
                    .map(to -> List.of(from, to)));
  }

  private @Nullable Candidate best(Stream<List<SampledColumn>> readings) {
    return readings
        .flatMap(columns -> Stream.ofNullable(candidate(columns)))
        .filter(candidate -> candidate.placed() > (candidate.rank() > 0 ? 0.1 : 0.5))
        .max(
            Comparator.comparingInt(Candidate::rank)
                .thenComparingDouble(Candidate::placed)
                .thenComparingInt(
                    one -> -Math.abs(last(one).position() - one.columns().get(0).position() - 1)))
        .orElse(null);
  }

  private @Nullable Candidate candidate(List<SampledColumn> columns) {
    BinPattern given = source.given().binPattern();
    if (given != null) {
      return candidate(columns, new BinMask(given, "", ""));
    }
    List<String> codes = codes(columns);
    BinMask mask = BinMask.of(codes, !hasAisle, Set.of());
    if (mask == null) {
      return null;
    }
    Candidate plain = candidate(columns, mask);
    if (plain == null || columns.size() == 1 || plain.placed() > 0.5) {
      return plain;
    }
    // Both ends of most moves look like bins, so the ports' codes may have the form of a bin's.
    Set<String> stationBays = baysOutsideRack(codes, mask.pattern());
    List<String> inRack =
        codes.stream().filter(code -> !stationBays.contains(bay(code, mask.pattern()))).toList();
    BinMask narrower = BinMask.of(inRack, !hasAisle, stationBays);
    return narrower == null ? plain : candidate(columns, narrower);
  }

  /** Returns the bays, as written, that are 0 or far beyond the others, such as 999. */
  private static Set<String> baysOutsideRack(List<String> codes, BinPattern pattern) {
    List<String> bays =
        codes.stream().map(code -> bay(code, pattern)).filter(bay -> !bay.isEmpty()).toList();
    PlaceCounts counts = new PlaceCounts();
    bays.forEach(counts::add);
    int last = counts.last();
    return bays.stream()
        .filter(bay -> PlaceNumbers.of(bay) == 0 || PlaceNumbers.of(bay) > last)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String bay(String code, BinPattern pattern) {
    BinPattern.Bin bin = pattern.match(code);
    return bin == null ? "" : Objects.requireNonNullElse(bin.bay(), "");
  }

  private static @Nullable Candidate candidate(List<SampledColumn> columns, BinMask mask) {
    BinPattern pattern = mask.pattern();
    int rows = columns.get(0).values().size();
    // A crane's move has one end in the rack, but for the few relocations.
    long placed =
        IntStream.range(0, rows)
            .filter(
                row ->
                    columns.stream()
                            .filter(c -> pattern.match(c.values().get(row).text()) != null)
                            .count()
                        == 1)
            .count();
    int rank =
        columns.size() == 1
            ? rank(columns.get(0), BIN)
            : rank(columns.get(0), SOURCE) + rank(columns.get(1), DESTINATION);
    boolean bothEndsNamed =
        columns.size() == 1 || rank(columns.get(0), SOURCE) * rank(columns.get(1), DESTINATION) > 0;
    boolean bothEndsPlaced =
        columns.stream()
            .allMatch(
                c -> c.counts().keySet().stream().anyMatch(code -> pattern.match(code) != null));
    return bothEndsNamed || bothEndsPlaced
        ? new Candidate(columns, mask, rank, placed / (double) rows)
        : null;
  }

  private void use(Candidate best) {
    SampledColumn first = best.columns().get(0);
    if (best.columns().size() == 1) {
      source.map(
          BIN,
          first,
          Remark.guess("%s is the bin: it holds codes with several parts.", first.quoted()));
    } else {
      source.unmap(OPERATION); // The ends also tell which rows are no crane's moves.
      String by =
          best.rank() > 0
              ? "their names"
              : "their order alone, and the reverse would swap storages and retrievals";
      source.map(
          SOURCE,
          first,
          Remark.guess(
              "moves go from %s to %s, judging by %s.", first.quoted(), last(best).quoted(), by));
      source.map(
          DESTINATION,
          last(best),
          Remark.seen("A move into a bin is a storage, and one out of it a retrieval."));
    }
    source.set(
        "bin_pattern",
        best.mask().pattern().toString(),
        source.given().binPattern() != null
            ? Remark.seen("Given with --bin-pattern.")
            : Remark.guess(
                "the bin %s is %s.", Names.quote(best.mask().example()), best.mask().evidence()));
  }

  /** A bin such as 01-12-04 is a valid date as well, so a date must show its century. */
  private static boolean isSurelyTime(SampledColumn.Value value) {
    return switch (value.kind()) {
      case NONE -> false;
      case DATE -> value.text().matches("(.*\\D)?20\\d\\d(\\D.*|\\d{4})?");
      default -> !value.text().matches("[0-9.]+");
    };
  }

  private static SampledColumn last(Candidate candidate) {
    return candidate.columns().get(candidate.columns().size() - 1);
  }

  /**
   * Ranks how surely a column is a field's: by the user's word, a known name, a hint, or not at
   * all.
   */
  private static int rank(SampledColumn column, LogField field) {
    Hint hints = field == SOURCE ? Hint.SOURCE : field == DESTINATION ? Hint.DESTINATION : Hint.BIN;
    if (column.isChosenAs(field)) {
      return 5;
    }
    return column.isKnownAs(field) ? 2 : column.hints(hints) ? 1 : 0;
  }
}
