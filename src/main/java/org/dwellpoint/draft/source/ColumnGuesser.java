package org.dwellpoint.draft.source;

import static org.dwellpoint.job.LogField.AISLE;
import static org.dwellpoint.job.LogField.BAY;
import static org.dwellpoint.job.LogField.LEVEL;
import static org.dwellpoint.job.LogField.OPERATION;
import static org.dwellpoint.job.LogField.PORT;
import static org.dwellpoint.job.LogField.SOURCE;
import static org.dwellpoint.job.LogField.TASK_ID;
import static org.dwellpoint.job.LogField.TASK_ITEM;
import static org.dwellpoint.job.LogField.WAREHOUSE;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dwellpoint.Limits;
import org.dwellpoint.job.LogField;

/**
 * Gives each field a column. A name that the readers know comes first, then one that only hints at
 * the field. Either way the column's values must suit the field.
 */
public final class ColumnGuesser {
  private static final Pattern TASKS =
      Pattern.compile(
          "^(task|order|to|transport|job|mission|auftrags?|ta) ?(id|no|nr|num|number|nummer)$");
  private static final Pattern ITEMS = Pattern.compile("^(item|pos|position)$");

  /** The fields that are simply a column's values, and so need no more than the column's name. */
  private static final List<LogField> PLAIN_FIELDS =
      List.of(WAREHOUSE, AISLE, BAY, LEVEL, OPERATION, PORT, TASK_ID, TASK_ITEM);

  /** More distinct values than this are no list of aisles, unless the column's name says so. */
  private static final int MOST_UNNAMED_AISLES = 100;

  /** More distinct values than this are no list of operations. */
  private static final int MOST_OPERATIONS = 40;

  private final SampledLog sample;
  private final SourceDraft source;

  private ColumnGuesser(SampledLog sample, SourceDraft source) {
    this.sample = sample;
    this.source = source;
  }

  /** Returns the source that reads the sampled log, as far as the sample shows it. */
  public static SourceDraft guess(SampledLog sample, Instructions given) {
    SourceDraft source = new SourceDraft(sample, given);
    new ColumnGuesser(sample, source).guess();
    return source;
  }

  /** Points out an unread column that names fewer cranes than the log has aisles. */
  public static void remarkOnSharing(SourceDraft source, int aisles) {
    crane(source)
        .filter(crane -> crane.counts().size() < aisles)
        .ifPresent(
            crane ->
                source.remark(
                    Remark.guess(
                        "each aisle has a crane of its own, although %s holds only %s. If a crane serves several"
                            + " aisles, add shared_crane to the aisle table.",
                        crane.quoted(), crane.examples())));
  }

  private void guess() {
    for (LogField field : PLAIN_FIELDS) {
      source.spare().stream()
          .filter(column -> column.isChosenAs(field))
          .forEach(column -> map(field, column, "the user says so"));
    }
    TimeGuesser.guess(sample, source);
    Predicate<SampledColumn> everyRow = column -> column.filledShare() > 0.5;
    pick(WAREHOUSE, Hint.WAREHOUSE::isIn, everyRow);
    pick(AISLE, Hint.AISLE::isIn, everyRow);
    pick(BAY, Hint.BAY::isIn, ColumnGuesser::holdsPlaces);
    pick(LEVEL, Hint.LEVEL::isIn, ColumnGuesser::holdsPlaces);
    pick(TASK_ID, isWhole(TASKS), column -> column.isKnownAs(TASK_ID) || isMostlyDistinct(column));
    if (source.has(TASK_ID)) {
      pick(TASK_ITEM, isWhole(ITEMS), column -> column.isKnownAs(TASK_ITEM) || holdsPlaces(column));
    }
    pickOperationByName();
    boolean aisleInBins =
        BinGuesser.guess(source, has(AISLE), has(OPERATION), crane(source).orElse(null));
    if (!source.has(SOURCE) && !has(OPERATION)) {
      guessOperation();
    }
    pick(
        PORT,
        Hint.PORT::isIn,
        column -> column.isKnownAs(PORT) || column.counts().size() <= Limits.PORTS_PER_AISLE);
    WordGuesser.guessStatus(source);
    if (!has(AISLE) && !aisleInBins) {
      guessAisle();
    }
    if (!has(WAREHOUSE)) {
      PathGuesser.guessWarehouse(sample, source);
    }
    reportUnread();
  }

  private boolean has(LogField field) {
    return source.has(field) || PathGuesser.isInFolders(sample, field);
  }

  private static Predicate<String> isWhole(Pattern words) {
    return name -> words.matcher(Hint.words(name)).matches();
  }

  /** Maps the best column whose name is known or hints at the field, and whose values suit it. */
  private void pick(LogField field, Predicate<String> hints, Predicate<SampledColumn> suits) {
    if (source.has(field)) {
      return;
    }
    boolean inFolders = PathGuesser.isInFolders(sample, field);
    source.spare().stream()
        .filter(c -> c.isKnownAs(field) || (!inFolders && hints.test(c.name()) && !isKnownAtAll(c)))
        .filter(suits)
        .max(Comparator.comparingInt(c -> c.isCalled(field) ? 2 : c.isKnownAs(field) ? 1 : 0))
        .ifPresent(column -> map(field, column, "its name hints at it"));
  }

  private void map(LogField field, SampledColumn column, String why) {
    source.map(
        field,
        column,
        Remark.guess(
            "%s is the %s: %s. It holds %s.",
            column.quoted(), field.key(), why, column.examples()));
  }

  /** A column with a name that the readers know, and with their words, needs no second opinion. */
  private void pickOperationByName() {
    source.spare().stream()
        .filter(
            column ->
                !source.has(OPERATION)
                    && column.isKnownAs(OPERATION)
                    && WordGuesser.shareOfKnownWords(column) > 0.95)
        .max(Comparator.comparing(column -> column.isCalled(OPERATION)))
        .ifPresent(column -> map(OPERATION, column, "its name says so"));
  }

  private void guessOperation() {

    List<SampledColumn> few =
        source.spare().stream()
            .filter(
                column -> column.filledShare() > 0.5 && column.counts().size() <= MOST_OPERATIONS)
            .toList();
    Optional<SampledColumn> byWords =
        few.stream()
            .filter(
                column -> WordGuesser.shareOfOperations(column) > 0.5 && !column.isKnownAs(PORT))
            .max(
                Comparator.comparing(
                        (SampledColumn column) ->
                            column.isKnownAs(OPERATION) || column.hints(Hint.OPERATION))
                    .thenComparingDouble(WordGuesser::shareOfOperations));
    Optional<SampledColumn> byName =
        few.stream()
            .filter(column -> column.isKnownAs(OPERATION) || column.hints(Hint.OPERATION))
            .max(
                Comparator.comparing((SampledColumn column) -> column.counts().size() > 1)
                    .thenComparing(column -> column.isKnownAs(OPERATION)));
    if (byWords.isPresent()) {
      map(OPERATION, byWords.get(), "its values name operations");
    } else if (byName.isPresent()) {
      map(OPERATION, byName.get(), "its name hints at it");
    } else {
      source.lacks(
          "no column was found that tells a storage from a retrieval.",
          "Add --column operation=NAME, or else --column source=NAME and --column destination=NAME"
              + " with a --bin-pattern that fits only the cells. The unread columns are "
              + source.unread()
              + ".");
    }
  }

  private static Optional<SampledColumn> crane(SourceDraft source) {
    return source.spare().stream()
        .filter(column -> column.hints(Hint.CRANE) && column.filledShare() > 0.5)
        .findFirst();
  }

  private void guessAisle() {
    boolean ruledOut = source.given().rulesOut(AISLE);
    Optional<SampledColumn> crane = crane(source).filter(column -> !ruledOut);
    SampledColumn warehouse = source.column(WAREHOUSE);
    SampledColumn operation = source.column(OPERATION);
    boolean noCandidate =
        ruledOut
            || source.spare().stream()
                .map(column -> column.counts().size())
                .noneMatch(values -> values > 1 && values <= MOST_UNNAMED_AISLES);
    if (crane.isPresent()) {
      map(AISLE, crane.get(), "it names a crane, and each crane is taken to have one aisle");
    } else if (warehouse != null) {
      source.mapAisleTo(
          warehouse,
          Remark.guess(
              "no column names an aisle, so each warehouse has just one, under the same name. If that"
                  + " is wrong, draft again with --column aisle=NAME."));
    } else if (operation != null && noCandidate) {
      source.mapAisleTo(
          operation,
          Remark.guess(
              "no column names an aisle, so there is just one. The operation's column stands in, and"
                  + " values maps each of its words to that aisle."));
    } else {
      source.lacks(
          "no column was found that names the aisle.",
          "Add --column aisle=NAME, or a --bin-pattern with {aisle}. If the log is of one aisle, "
              + (operation == null
                  ? "put it in a folder called aisle=1"
                  : "add --column aisle=none")
              + ". The unread columns are "
              + source.unread()
              + ".");
    }
  }

  /** Says which columns went unread, where that may be a mistake. */
  private void reportUnread() {
    for (SampledColumn column : source.spare()) {
      if (column.isChosen() && !column.isChosenAs(LogField.STATUS)) {
        source.lacks(
            column.quoted()
                + " cannot be read as --column says. It holds "
                + column.examples()
                + ".",
            "Describe times with --time-format, and bin codes with --bin-pattern.");
      }
    }

    boolean hasBins = source.has(SOURCE) || source.has(LogField.BIN);
    List<String> absent =
        Stream.of(PORT, BAY, LEVEL)
            .filter(field -> !has(field) && !(field == PORT ? source.has(SOURCE) : hasBins))
            .map(LogField::key)
            .toList();
    if (!absent.isEmpty() && !source.spare().isEmpty()) {
      source.remark(
          Remark.guess(
              "no column holds the %s. If one of %s does, draft again with --column %s=NAME.",
              String.join(" or ", absent), source.unread(), absent.get(0)));
    }
  }

  private static boolean isKnownAtAll(SampledColumn column) {
    return List.of(LogField.values()).stream().anyMatch(column::isKnownAs);
  }

  /** Bays and levels are small whole numbers, or single letters. */
  private static boolean holdsPlaces(SampledColumn column) {
    return column.share(value -> PlaceNumbers.of(value.text()) != PlaceNumbers.NONE) > 0.8;
  }

  private static boolean isMostlyDistinct(SampledColumn column) {
    return column.counts().size() > 0.3 * column.values().size();
  }
}
