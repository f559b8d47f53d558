package org.dwellpoint.draft.source;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.dwellpoint.ingest.rules.OperationWords;
import org.dwellpoint.job.LogField;
import org.dwellpoint.site.Operation;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Guesses what an export's words for operations and statuses mean. A code is never guessed. */
public final class WordGuesser {
  private static final Map<Hint, Operation> OPERATIONS =
      Map.of(
          Hint.STORAGE,
          Operation.STORAGE,
          Hint.RETRIEVAL,
          Operation.RETRIEVAL,
          Hint.RELOCATION,
          Operation.RELOCATION);

  private WordGuesser() {}

  /** Returns the operation that a text names or, failing that, the only one that its words name. */
  public static @Nullable Operation operation(String text) {
    Operation known = OperationWords.of(text);
    if (known != null) {
      return known;
    }
    List<Operation> named =
        OPERATIONS.entrySet().stream()
            .filter(hint -> hint.getKey().isIn(text))
            .map(Map.Entry::getValue)
            .toList();
    if (named.isEmpty()) {
      named =
          Arrays.stream(Hint.words(text).split(" "))
              .map(OperationWords::of)
              .filter(Objects::nonNull)
              .distinct()
              .toList();
    }
    return named.size() == 1 ? named.get(0) : null;
  }

  static double shareOfKnownWords(SampledColumn column) {
    return column.share(value -> OperationWords.of(value.text()) != null);
  }

  static double shareOfOperations(SampledColumn column) {
    return column.counts().entrySet().stream()
            .filter(word -> operation(word.getKey()) != null)
            .mapToLong(Map.Entry::getValue)
            .sum()
        / (double) column.filled().size();
  }

  /**
   * Maps the words that the readers do not know, and lists those that only the user can explain.
   *
   * @param counts the rows of the whole log for each word
   * @param tolerated how many rows may stay unexplained without stopping a run
   */
  public static void translate(Map<String, Long> counts, double tolerated, SourceDraft source) {
    Map<String, String> guessed = new LinkedHashMap<>();
    Map<String, String> unknown = new LinkedHashMap<>();
    long unknownRows = 0;
    for (Map.Entry<String, Long> word : counts.entrySet()) {
      Operation operation = operation(word.getKey());
      if (operation == null) {
        unknown.put(word.getKey(), "");
        unknownRows += word.getValue();
      } else if (OperationWords.of(word.getKey()) == null) {
        guessed.put(word.getKey(), operation.name().toLowerCase(Locale.ROOT));
      }
    }
    if (!guessed.isEmpty()) {
      source.translate(
          LogField.OPERATION,
          guessed,
          Remark.guess(
              "the operations %s are mapped under values, by what their words suggest.",
              Remark.list(guessed.keySet())));
    }
    String which = Remark.list(unknown.keySet());
    if (unknownRows > tolerated) {
      source.translate(
          LogField.OPERATION,
          unknown,
          Remark.needed(
              "whether each of the operations %s (%,d rows) is a storage, a retrieval or a"
                  + " relocation. Codes differ from site to site, so none is guessed.",
              which, unknownRows));
    } else if (unknownRows > 0) {
      source.translate(
          LogField.OPERATION,
          unknown,
          Remark.guess(
              "the operations %s are no tasks of a crane, and their %,d rows may be rejected. Else"
                  + " map each to storage, retrieval or relocation.",
              which, unknownRows));
    }
  }

  /** Finds the column of statuses, and those of them that mean a task was not done. */
  static void guessStatus(SourceDraft source) {
    for (SampledColumn column : source.spare()) {
      String key = Names.key(column.name());
      if (key.equals("pquit")) {
        filter(
            source, column, "keep_status", Set.of("X"), "only X marks a confirmed item in SAP WM");
        return;
      } else if (key.equals("tostat")) {
        filter(source, column, "skip_status", Set.of("A"), "A marks a cancelled task in SAP EWM");
        return;
      } else if (column.isKnownAs(LogField.STATUS) || column.hints(Hint.STATUS)) {
        Set<String> cancelled =
            column.counts().keySet().stream()
                .filter(Hint.CANCELLED::isIn)
                .collect(Collectors.toSet());
        if (!cancelled.isEmpty()) {
          filter(
              source,
              column,
              "skip_status",
              cancelled,
              "their words mean a task that was not done");
          return;
        } else if (column.counts().size() > 1) {
          source.suggest(
              "skip_status",
              Remark.guess(
                  "tasks of every status count: %s holds %s. To leave some out, list them as"
                      + " skip_status and name that column as status.",
                  column.quoted(), Remark.list(column.counts().keySet())));
        }
      }
    }
  }

  private static void filter(
      SourceDraft source, SampledColumn column, String key, Set<String> statuses, String why) {
    source.map(LogField.STATUS, column, Remark.seen("It decides which rows count."));
    source.set(
        key,
        statuses,
        Remark.guess(
            "rows %s the status %s are left out: %s.",
            key.startsWith("keep") ? "without" : "with",
            Remark.list(statuses.stream().sorted().toList()),
            why));
  }
}
