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
import org.dwellpoint.Limits;
import org.dwellpoint.job.LogField;

/**
 * Gives each field a column. A name that the readers know comes first, then one that only hints at
 * the field. Either way the column's values must suit the field.
 */
public final class ColumnGuesser {
  static final Pattern IDENTIFIER = Pattern.compile("\\b(id|no|nr|num|number)\\b|nummer|号");

  private static final Pattern WAREHOUSES =
      Pattern.compile(
          "warehouse|\\b(whn?|whs|whse|site|plant|werk|standort|dc|facility)\\b|^lager ?(nr|id)|仓库|magasin|almac");
  private static final Pattern AISLES =
      Pattern.compile("aisle|gasse|\\blane\\b|all[ée]e|pasillo|巷道");
  private static final Pattern CRANES =
      Pattern.compile("crane|machine|stacker|\\b(srm|rbg|rfz|sc)\\b|kran|堆垛机");
  private static final Pattern BAYS =
      Pattern.compile("\\b(bay|col|column|feld|fach|spalte|x)\\b|列");
  private static final Pattern LEVELS = Pattern.compile("\\b(level|lvl|tier|layer|ebene|y)\\b|层");
  private static final Pattern PORTS =
      Pattern.compile("\\b(port|dock|io|i o|pnd|gate)\\b|station|punkt|übergabe|站台");
  private static final Pattern OPERATIONS =
      Pattern.compile(
          "operation|\\b(op|typ|type|kind|art|move|mode)\\b|movement|direction|bewegung|richtung|auftragsart|bwlvs|bwart|类型");
  private static final Pattern TASKS =
      Pattern.compile(
          "^(task|order|to|transport|job|mission|auftrags?|ta) ?(id|no|nr|num|number|nummer)$");
  private static final Pattern ITEMS = Pattern.compile("^(item|pos|position)$");

  /** More distinct values than this are no list of operations. */
  private static final int MOST_OPERATIONS = 40;

  private final LogSample sample;
  private final SourceDraft source;

  private ColumnGuesser(LogSample sample, SourceDraft source) {
    this.sample = sample;
    this.source = source;
  }

  /** Returns the source that reads the sampled log, as far as the sample shows it. */
  public static SourceDraft guess(LogSample sample) {
    SourceDraft source = new SourceDraft(sample);
    new ColumnGuesser(sample, source).guess();
    return source;
  }

  private void guess() {
    TimeGuesser.guess(sample, source);
    Predicate<SampledColumn> everyRow = column -> column.filledShare() > 0.5;
    pick(WAREHOUSE, WAREHOUSES, everyRow);
    pick(AISLE, AISLES, everyRow);
    pick(BAY, BAYS, ColumnGuesser::holdsPlaces);
    pick(LEVEL, LEVELS, ColumnGuesser::holdsPlaces);
    pick(TASK_ID, TASKS, column -> column.isKnownAs(TASK_ID) || isMostlyDistinct(column));
    if (source.has(TASK_ID)) {
      pick(TASK_ITEM, ITEMS, column -> column.isKnownAs(TASK_ITEM) || holdsPlaces(column));
    }
    pickOperationByName();
    boolean aisleInBins = BinGuesser.guess(source, has(AISLE), has(OPERATION));
    if (!source.has(SOURCE)) {
      guessOperation();
    }
    pick(
        PORT,
        PORTS,
        column -> column.isKnownAs(PORT) || column.counts().size() <= Limits.PORTS_PER_AISLE);
    if (!has(AISLE) && !aisleInBins) {
      guessAisle();
    }
    if (!has(WAREHOUSE)) {
      PathGuesser.guessWarehouse(sample, source);
    }
    WordGuesser.guessStatus(source);
  }

  private boolean has(LogField field) {
    return source.has(field) || PathGuesser.isInFolders(sample, field);
  }

  private void pick(LogField field, Pattern hints, Predicate<SampledColumn> suits) {
    boolean inFolders = PathGuesser.isInFolders(sample, field);
    source.spare().stream()
        .filter(c -> c.isKnownAs(field) || (!inFolders && c.hints(hints) && !isKnownAtAll(c)))
        .filter(suits)
        .max(Comparator.comparingInt(c -> c.isCalled(field) ? 2 : c.isKnownAs(field) ? 1 : 0))
        .ifPresent(column -> map(field, column, "its name hints at it"));
  }

  private void map(LogField field, SampledColumn column, String why) {
    source.map(
        field,
        column,
        Remark.guess(
            "%s is the %s: %s, and it holds %s.",
            column.quoted(), field.key(), why, Remark.list(column.counts().keySet())));
  }

  /** A column with a name that the readers know, and with their words, needs no second opinion. */
  private void pickOperationByName() {
    source.spare().stream()
        .filter(
            column -> column.isKnownAs(OPERATION) && WordGuesser.shareOfKnownWords(column) > 0.95)
        .max(Comparator.comparing(column -> column.isCalled(OPERATION)))
        .ifPresent(column -> map(OPERATION, column, "its name says so"));
  }

  private void guessOperation() {
    if (has(OPERATION)) {
      return;
    }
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
                            column.isKnownAs(OPERATION) || column.hints(OPERATIONS))
                    .thenComparingDouble(WordGuesser::shareOfOperations));
    Optional<SampledColumn> byName =
        few.stream()
            .filter(column -> column.isKnownAs(OPERATION) || column.hints(OPERATIONS))
            .max(
                Comparator.comparing((SampledColumn column) -> column.counts().size() > 1)
                    .thenComparing(column -> column.isKnownAs(OPERATION)));
    if (byWords.isPresent()) {
      map(OPERATION, byWords.get(), "its values name operations");
    } else if (byName.isPresent()) {
      map(OPERATION, byName.get(), "its name hints at it");
    } else {
      source.lacks(
          OPERATION,
          Remark.needed(
              "the column for operation, which tells a storage from a retrieval, or else those for"
                  + " source and destination with a bin_pattern. The unread columns are %s.",
              unread()));
    }
  }

  private void guessAisle() {
    Optional<SampledColumn> crane =
        source.spare().stream()
            .filter(column -> column.hints(CRANES) && column.filledShare() > 0.5)
            .findFirst();
    SampledColumn warehouse = source.column(WAREHOUSE);
    if (crane.isPresent()) {
      map(AISLE, crane.get(), "it names a crane, and each crane is taken to have one aisle");
    } else if (warehouse != null) {
      source.map(
          AISLE,
          warehouse,
          Remark.guess(
              "no column names an aisle, so each warehouse has just one, under the same name. If"
                  + " that is wrong, name the right column. The unread ones are %s.",
              unread()));
    } else {
      source.lacks(
          AISLE,
          Remark.needed(
              "the column for aisle, or a bin code and its bin_pattern. The unread columns are %s.",
              unread()));
    }
  }

  private String unread() {
    List<String> names = source.spare().stream().map(SampledColumn::name).toList();
    return names.isEmpty() ? "none" : Remark.list(names);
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
