package org.dwellpoint.draft.source;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Placeholders;

/** One column of a log in the sampled rows. All columns of a sample have the same rows. */
public final class SampledColumn {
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
  private final List<Value> values;
  private final List<Value> filled;
  private final Map<String, Long> counts = new LinkedHashMap<>();

  SampledColumn(String name, int position, List<Value> values) {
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

  /** Returns whether the name is the field's own. */
  boolean isCalled(LogField field) {
    return Names.key(name).equals(Names.key(field.key()));
  }

  /** Returns whether a job would read the column as this field without being told. */
  boolean isKnownAs(LogField field) {
    String key = Names.key(name);
    return isCalled(field) || field.synonyms().stream().map(Names::key).anyMatch(key::equals);
  }

  /** Returns whether a pattern is found in the name, as lower-case words between spaces. */
  boolean hints(Pattern words) {
    return words.matcher(words(name)).find();
  }

  /** Splits "fromLoc_ID" into "from loc id". */
  public static String words(String text) {
    return text.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .toLowerCase(Locale.ROOT)
        .strip();
  }
}
