package org.dwellpoint.draft.source;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/** One column of a log in the sampled rows. All columns of a sample have the same rows. */
final class SampledColumn {
  private static final int EXAMPLES = 4;

  /** What a value is when it is read as a time. */
  enum TimeKind {
    WHOLE,
    /** A whole time whose day and month could be swapped. */
    AMBIGUOUS,
    DATE,
    TIME_OF_DAY,
    NONE
  }

  /** A field's text, and its reading as a time in microseconds. */
  record Value(String text, TimeKind kind, long micros) {
    boolean isBlank() {
      return kind == TimeKind.NONE && Placeholders.isEmpty(text);
    }

    boolean isWholeTime() {
      return kind == TimeKind.WHOLE || kind == TimeKind.AMBIGUOUS;
    }
  }

  private final String name;
  private final int position;
  private final @Nullable LogField chosenAs;
  private final List<Value> values;
  private final List<Value> filled;
  private final Map<String, Long> counts = new LinkedHashMap<>();

  /** {@code chosenAs} is the field for which the user has named this column, if any. */
  SampledColumn(String name, int position, @Nullable LogField chosenAs, List<Value> values) {
    this.chosenAs = chosenAs;
    this.name = Names.strip(name);
    this.position = position;
    this.values = values;
    filled = values.stream().filter(value -> !value.isBlank()).toList();
    filled.stream()
        .collect(Collectors.groupingBy(Value::text, Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue(Comparator.reverseOrder())
                .thenComparing(Map.Entry.comparingByKey()))
        .forEach(count -> counts.put(count.getKey(), count.getValue()));
  }

  /** Returns this column with its texts read as times in another way. */
  SampledColumn reread(Function<String, Value> timeReader) {
    return new SampledColumn(
        name, position, chosenAs, values.stream().map(Value::text).map(timeReader).toList());
  }

  String name() {
    return name;
  }

  String quoted() {
    return Names.quote(name);
  }

  int position() {
    return position;
  }

  List<Value> values() {
    return values;
  }

  List<Value> filled() {
    return filled;
  }

  /** Returns how often each text that is not blank comes, the commonest first. */
  Map<String, Long> counts() {
    return counts;
  }

  double filledShare() {
    return filled.size() / (double) Math.max(1, values.size());
  }

  /** Returns the share of the values that are not blank which pass a test. */
  double share(Predicate<Value> test) {
    return filled.stream().filter(test).count() / (double) Math.max(1, filled.size());
  }

  /** Returns the commonest few of its texts, each in quotes. */
  String examples() {
    List<String> texts = List.copyOf(counts.keySet());
    return texts.size() <= EXAMPLES
        ? Remark.list(texts)
        : Remark.list(texts.subList(0, EXAMPLES)) + " and others";
  }

  boolean isChosen() {
    return chosenAs != null;
  }

  boolean isChosenAs(LogField field) {
    return chosenAs == field;
  }

  /** Returns whether the name is the field's own, or the user has named the column for it. */
  boolean isCalled(LogField field) {
    return isChosen() ? isChosenAs(field) : Names.key(name).equals(Names.key(field.key()));
  }

  /** Returns whether the column needs no guess to be read as this field. */
  boolean isKnownAs(LogField field) {
    String key = Names.key(name);
    return isCalled(field)
        || (!isChosen() && field.synonyms().stream().map(Names::key).anyMatch(key::equals));
  }

  boolean hints(Hint hint) {
    return !isChosen() && hint.isIn(name);
  }
}
