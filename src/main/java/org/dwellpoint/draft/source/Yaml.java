package org.dwellpoint.draft.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** A job file with comments, written line by line, since YAML libraries drop or move them. */
public final class Yaml {
  private static final int WIDTH = 100;
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:null)$)[\\p{L}\\p{N}_/]([\\p{L}\\p{N}_/. -]*[\\p{L}\\p{N}_])?");

  /** What YAML takes for the end of a line, or does not allow in a file. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\u2028\\u2029\\ufeff\\ufffe\\uffff]");

  private final StringBuilder text = new StringBuilder();
  private final List<Remark> remarks = new ArrayList<>();

  /** Returns a user's text as a scalar that reads back as that very text. */
  static String scalar(String value) {
    if (PLAIN.matcher(value).matches()) {
      return value;
    } else if (!UNPRINTABLE.matcher(value).find()) {
      return "'" + value.replace("'", "''") + "'";
    }
    String quoted = value.replace("\\", "\\\\").replace("\"", "\\\"");
    return UNPRINTABLE
        .matcher("\"" + quoted + "\"")
        .replaceAll(sign -> String.format(Locale.ROOT, "\\\\u%04x", (int) sign.group().charAt(0)));
  }

  static String list(List<String> values) {
    return values.stream().map(Yaml::scalar).collect(Collectors.joining(", ", "[", "]"));
  }

  public Yaml line(int depth, String line) {
    text.append("  ".repeat(depth)).append(line).append('\n');
    return this;
  }

  /** Writes a remark as a comment above the next line. */
  public Yaml remark(int depth, Remark remark) {
    remarks.add(remark);
    String printable = UNPRINTABLE.matcher(remark.marked()).replaceAll(" ");
    WordUtils.wrap(printable, WIDTH - 2 * depth - 2, "\n", false)
        .lines()
        .forEach(part -> line(depth, "# " + part));
    return this;
  }

  public List<Remark> remarks() {
    return remarks;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
