package org.dwellpoint.text;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds a warehouse, aisle or port whose name another system has cased or padded differently. */
public final class Identifiers implements Serializable {
  /** What {@link #find} returns if no name fits, and if several do. */
  public static final int NONE = -1;

  public static final int AMBIGUOUS = -2;

  private static final Pattern LEADING_ZEROS = Pattern.compile("(^'|(?<![0-9.]))0+(?=[0-9])");
  private static final Pattern WHOLE_FLOAT = Pattern.compile("([0-9]+)\\.0");

  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> caseless = new HashMap<>();
  private final Map<String, Integer> unpadded = new HashMap<>();

  private Identifiers(List<String> known) {
    for (int i = 0; i < known.size(); i++) {
      String lower = caseless(known.get(i));
      exact.putIfAbsent(known.get(i), i);
      caseless.merge(lower, i, (first, second) -> AMBIGUOUS);
      unpadded.merge(unpad(lower), i, (first, second) -> AMBIGUOUS);
    }
  }

  /** Indexes distinct names. */
  public static Identifiers of(List<String> known) {
    return new Identifiers(known);
  }

  /**
   * Returns the position of the name that the text is, or else of the only one that it differs from
   * just in case, surrounding space and leading zeros; else {@link #NONE} or {@link #AMBIGUOUS}.
   */
  public int find(String text) {
    Integer found = exact.get(Names.strip(text));
    if (found != null) {
      return found;
    }
    String lower = caseless(text);
    found = caseless.get(lower);
    return found != null ? found : unpadded.getOrDefault(unpad(lower), NONE);
  }

  /** Returns a form of a name that is equal for all spellings that {@link #find} takes as one. */
  public static String loose(String text) {
    return unpad(caseless(text));
  }

  private static String caseless(String text) {
    return Normalizer.normalize(Names.strip(text), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /**
   * Drops leading zeros, the apostrophe with which a spreadsheet keeps them, and the ending of
   * {@code 7.0}, which is how a data frame writes the whole numbers of a column that has a blank.
   */
  private static String unpad(String text) {
    String whole = WHOLE_FLOAT.matcher(text).matches() ? text.replace(".0", "") : text;
    return LEADING_ZEROS.matcher(whole).replaceAll("");
  }
}
