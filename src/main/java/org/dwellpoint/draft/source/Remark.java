package org.dwellpoint.draft.source;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dwellpoint.text.Names;

/** What a draft says about one of its values, beside that value and on the console. */
public record Remark(Kind kind, String text) {
  private static final int NAMES_SHOWN = 8;

  /** How far a value can be trusted. */
  public enum Kind {
    /** The log shows it. */
    SEEN,
    /** The log suggests it, or says nothing and it is the usual case. */
    GUESS,
    /** The job cannot run until the user supplies it. */
    NEEDED
  }

  public static Remark seen(String format, Object... values) {
    return new Remark(Kind.SEEN, String.format(Locale.ROOT, format, values));
  }

  public static Remark guess(String format, Object... values) {
    return new Remark(Kind.GUESS, String.format(Locale.ROOT, format, values));
  }

  public static Remark needed(String format, Object... values) {
    return new Remark(Kind.NEEDED, String.format(Locale.ROOT, format, values));
  }

  /** Returns the first few of a user's names or values, each in quotes. */
  public static String list(Collection<String> names) {
    return names.stream().limit(NAMES_SHOWN).map(Names::quote).collect(Collectors.joining(", "))
        + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
  }

  /** Returns the text with the mark that a user can search the files for. */
  public String marked() {
    return kind == Kind.SEEN ? text : kind + ": " + text;
  }
}
