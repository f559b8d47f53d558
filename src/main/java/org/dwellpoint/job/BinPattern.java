package org.dwellpoint.job;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.dwellpoint.DwellException;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Takes a bin code apart, by a mask like {@code {aisle}-{bay}-{level}} or a regular expression. */
public final class BinPattern implements Serializable {
  /** The parts of a bin code; null where the pattern has none. */
  public record Bin(
      @Nullable String warehouse,
      @Nullable String aisle,
      @Nullable String bay,
      @Nullable String level) {}

  private static final List<LogField> PARTS =
      List.of(LogField.WAREHOUSE, LogField.AISLE, LogField.BAY, LogField.LEVEL);
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{\\s*([^{}:\\s]*)\\s*(?::\\s*([1-9][0-9]?)\\s*)?}");
  private static final Pattern GROUP = Pattern.compile("\\(\\?<([A-Za-z][A-Za-z0-9]*)>");
  private static final String FIX =
      "Write a mask such as \"{aisle}-{bay}-{level}\" from {warehouse}, {aisle}, {bay}, {level} and"
          + " {*}, or a regular expression with such named groups.";

  /** Bounds the backtracking that a stray long field could cause. */
  private static final int LONGEST_BIN = 100;

  private static final int MOST_STEPS = 5_000_000;

  private final String text;
  private final Pattern pattern;
  private final Set<LogField> parts = EnumSet.noneOf(LogField.class);

  /** A code whose characters can be read only so often, which ends a runaway match. */
  private final class Rationed implements CharSequence {
    private final String code;
    private int left = MOST_STEPS;

    Rationed(String code) {
      this.code = code;
    }

    @Override
    public char charAt(int index) {
      if (--left < 0) {
        throw invalid(
            "takes too long to try on the bin " + Names.quote(code),
            "Give its parts widths, as in {*:2}, and put no repetition within another.");
      }
      return code.charAt(index);
    }

    @Override
    public int length() {
      return code.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return code.subSequence(start, end);
    }

    @Override
    public String toString() {
      return code;
    }
  }

  private BinPattern(String text) {
    this.text = text;
    String regex =
        text.contains("(?<") || text.contains("(?P<")
            ? text.replace("(?P<", "(?<")
            : translate(text);
    for (Matcher group = GROUP.matcher(regex); group.find(); ) {
      if (!parts.add(part(group.group(1)))) {
        throw invalid("names " + group.group(1) + " twice", FIX);
      }
    }
    if (parts.isEmpty()) {
      throw invalid("names no part of a bin", FIX);
    }
    try {
      pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
      requireGroups(regex);
    } catch (PatternSyntaxException e) {
      throw invalid("is not a regular expression (" + e.getDescription() + ")", FIX);
    }
  }

  /** Compiles a mask, or a regular expression with named groups. */
  public static BinPattern of(String text) {
    return new BinPattern(text);
  }

  /** Returns the parts of a code, or null if it is not a bin of this pattern. */
  public @Nullable Bin match(String code) {
    String bin = Names.strip(code);
    Matcher found = pattern.matcher(new Rationed(bin));
    if (bin.length() > LONGEST_BIN || !found.matches()) {
      return null;
    }
    return new Bin(
        group(found, LogField.WAREHOUSE),
        group(found, LogField.AISLE),
        group(found, LogField.BAY),
        group(found, LogField.LEVEL));
  }

  /** Returns whether the pattern yields the field. */
  public boolean has(LogField field) {
    return parts.contains(field);
  }

  @Override
  public String toString() {
    return text;
  }

  /** What looks like a named group may be none, as within square brackets. */
  private void requireGroups(String regex) {
    // The empty alternative lets the pattern match, after which its groups can be asked for.
    Matcher empty = Pattern.compile("|" + regex).matcher("");
    for (LogField field : parts) {
      try {
        String unused = empty.matches() ? empty.group(field.key()) : null;
      } catch (IllegalArgumentException e) {
        throw invalid("has " + field.key() + " where it is no group", FIX);
      }
    }
  }

  private @Nullable String group(Matcher found, LogField field) {
    return has(field) ? found.group(field.key()) : null;
  }

  /** Bays and levels are digits, so that a station such as GR-ZONE-IN is not taken for a bin. */
  private String translate(String mask) {
    StringBuilder regex = new StringBuilder();
    Matcher placeholder = PLACEHOLDER.matcher(mask);
    int end = 0;
    boolean openEnded = false;
    while (placeholder.find()) {
      String name = placeholder.group(1);
      String width = placeholder.group(2);
      openEnded &= placeholder.start() == end;
      if (openEnded && width == null) {
        throw invalid(
            "does not show where {" + name + "} starts", "Give widths, as in {bay:3}{level:2}.");
      }
      openEnded |= width == null;
      regex.append(literal(mask.substring(end, placeholder.start())));
      if (name.equals("*")) {
        regex.append(width == null ? ".*?" : ".{" + width + "}");
      } else {
        LogField field = part(name);
        String symbol = field == LogField.BAY || field == LogField.LEVEL ? "[0-9]" : "[\\p{L}0-9]";
        String count = width == null ? "+" : "{" + width + "}";
        regex.append("(?<").append(name).append('>').append(symbol).append(count).append(')');
      }
      end = placeholder.end();
    }
    return regex.append(literal(mask.substring(end))).toString();
  }

  private String literal(String between) {
    if (between.contains("{") || between.contains("}")) {
      throw invalid("has a brace that is not part of a placeholder", FIX);
    }
    return Pattern.quote(between).replaceAll(" +", "\\\\E +\\\\Q");
  }

  private LogField part(String name) {
    List<String> names = PARTS.stream().map(LogField::key).toList();
    if (!names.contains(name)) {
      throw invalid("has the unknown part " + Names.quote(name), Names.hint(name, names) + FIX);
    }
    return PARTS.get(names.indexOf(name));
  }

  private DwellException invalid(String cause, String fix) {
    return DwellException.configuration(Names.quote(text) + " " + cause + ".", fix);
  }
}
