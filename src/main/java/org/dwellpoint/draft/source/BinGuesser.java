package org.dwellpoint.draft.source;

import static org.dwellpoint.job.LogField.AISLE;
import static org.dwellpoint.job.LogField.BAY;
import static org.dwellpoint.job.LogField.BIN;
import static org.dwellpoint.job.LogField.DESTINATION;
import static org.dwellpoint.job.LogField.OPERATION;
import static org.dwellpoint.job.LogField.SOURCE;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Finds the column of bin codes, or the two that hold a move's ends, and the codes' pattern. */
final class BinGuesser {
  private static final Pattern SOURCES =
      Pattern.compile("source|\\b(src|from|von)\\b|origin|quell|start|pick ?up|起|源");
  private static final Pattern DESTINATIONS =
      Pattern.compile("dest|target|\\b(dst|to|nach)\\b|ziel|senke|drop|终|目");
  private static final Pattern BINS =
      Pattern.compile("\\bbin\\b|loc|slot|cell|pos|addr|platz|fach|lgpla|位");

  /** A reading of some columns as bins, with the share of the rows that it places in a rack. */
  private record Candidate(List<SampledColumn> columns, BinMask mask, int names, double placed) {}

  private final SourceDraft source;
  private final boolean hasAisle;

  private BinGuesser(SourceDraft source, boolean hasAisle) {
    this.source = source;
    this.hasAisle = hasAisle;
  }

  /**
   * Maps the bins if they add something to the other columns, and returns whether they give aisles.
   */
  static boolean guess(SourceDraft source, boolean hasAisle, boolean hasOperation) {
    if (hasAisle && hasOperation && source.has(BAY)) {
      return false;
    }
    BinGuesser guesser = new BinGuesser(source, hasAisle);
    // An article's number can look like a bin's. Without a telling name, it must be all we have.
    boolean desperate = !hasAisle || !hasOperation;
    List<SampledColumn> columns =
        source.spare().stream()
            .filter(
                column ->
                    desperate
                        || Stream.of(BIN, SOURCE, DESTINATION).anyMatch(f -> name(column, f) > 0))
            .filter(column -> column.share(BinGuesser::isSurelyTime) < 0.5)
            .filter(column -> BinMask.isPlausible(column.counts().keySet()))
            .toList();
    Candidate best = guesser.best(guesser.pairs(columns));
    if (best == null) {
      best =
          guesser.best(columns.stream().filter(c -> name(c, BIN) > 0 || !hasAisle).map(List::of));
    }
    if (best != null) {
      guesser.use(best);
    }
    return best != null && best.mask().pattern().has(AISLE);
  }

  private Stream<List<SampledColumn>> pairs(List<SampledColumn> withBins) {
    // A log of storages alone has no bin among its sources.
    List<SampledColumn> ends =
        source.spare().stream()
            .filter(c -> withBins.contains(c) || name(c, SOURCE) > 1 || name(c, DESTINATION) > 1)
            .limit(12)
            .toList();
    return ends.stream()
        .flatMap(
            from ->
                ends.stream()
                    .filter(
                        to ->
                            to != from
                                && (name(from, SOURCE) + name(to, DESTINATION) > 0
                                    || from.position() + 1 == to.position()))
                    .filter(
                        to ->
                            name(from, DESTINATION) <= name(from, SOURCE)
                                && name(to, SOURCE) <= name(to, DESTINATION))
                    .map(to -> List.of(from, to)));
  }

  private @Nullable Candidate best(Stream<List<SampledColumn>> readings) {
    return readings
        .flatMap(columns -> Stream.ofNullable(candidate(columns)))
        .filter(candidate -> candidate.placed() > (candidate.names() > 0 ? 0.1 : 0.5))
        .max(
            Comparator.comparingInt(Candidate::names)
                .thenComparingDouble(Candidate::placed)
                .thenComparingInt(
                    one -> -Math.abs(last(one).position() - one.columns().get(0).position() - 1)))
        .orElse(null);
  }

  private @Nullable Candidate candidate(List<SampledColumn> columns) {
    BinMask mask =
        BinMask.of(
            columns.stream().flatMap(c -> c.counts().keySet().stream()).distinct().toList(),
            !hasAisle);
    if (mask == null) {
      return null;
    }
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
    int names =
        columns.size() == 1
            ? name(columns.get(0), BIN)
            : name(columns.get(0), SOURCE) + name(columns.get(1), DESTINATION);
    boolean bothEndsNamed =
        columns.size() == 1 || name(columns.get(0), SOURCE) * name(columns.get(1), DESTINATION) > 0;
    boolean bothEndsPlaced =
        columns.stream()
            .allMatch(
                c -> c.counts().keySet().stream().anyMatch(code -> pattern.match(code) != null));
    return bothEndsNamed || bothEndsPlaced
        ? new Candidate(columns, mask, names, placed / (double) rows)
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
          best.names() > 0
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
        Remark.guess(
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

  /** Returns 2 for a name that the readers know as the field's, 1 for a hint of it, and else 0. */
  private static int name(SampledColumn column, LogField field) {
    Pattern hints = field == SOURCE ? SOURCES : field == DESTINATION ? DESTINATIONS : BINS;
    return column.isKnownAs(field) ? 2 : column.hints(hints) ? 1 : 0;
  }
}
