package org.dwellpoint;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps passwords out of all that is shown or stored. Internal.
 *
 * <p>Our own text can hold a password only as part of a URL or a setting, where {@link #hide} knows
 * it by its place. A library may repeat one anywhere, so its text goes through {@link #scrub},
 * which also knows the values. Values are not looked for in our own text, because a password such
 * as "dwell" would then garble paths and commands, and give itself away by doing so.
 */
public final class Secrets {
  /** Stands where a secret was. */
  public static final String MASK = "***";

  private static final String NAME =
      "(?:\\bpass|pass(?:word\\d?|wd|phrase)|pwd|secret|token|credentials?|signature|\\bsig"
          + "|(?:access|account|api|private|secret)[._-]?key)";

  /** In each pattern, the first group is the secret. */
  private static final List<Pattern> PLACES =
      List.of(
          // scheme://user:secret@host. A number and a slash after the colon are a port.
          Pattern.compile("(?<=\\w):/{1,2}+[^\\s/:\"]*+:(?!\\d++[/?;])([^\\s\"]{1,1000})@"),
          // A database's URL has no @ after its port, except in the value of a parameter.
          Pattern.compile("jdbc:[\\w:]++/{1,2}+[^\\s/:\"]*+:(\\d++[/?;][^\\s\"=]{0,1000})@"),
          // Oracle's user/secret@host.
          Pattern.compile("(?i)jdbc:oracle:\\w++:[^\\s/@]++/(\\S{1,1000})@"),
          // ?password=secret&, ;password = secret; and password='sec ret' or {sec;ret}
          Pattern.compile(
              "(?i)"
                  + NAME
                  + "[ \\x00]*+=[ \\x00]*+"
                  + "(\\{(?:[^}\\n]++|}})*+}|'[^'\"\\\\\\n]*+'(?![^\\s\"&;])|(?:[^\\s\"&;\\\\]++|\\\\.)++)"));

  private static final Pattern SECRET_OPTION = Pattern.compile("(?i)" + NAME + "|authorization");

  /** Longest first, so that one secret inside another leaves no part of the longer one behind. */
  private static final Set<String> VALUES =
      new ConcurrentSkipListSet<>(
          Comparator.comparingInt(String::length).reversed().thenComparing(String::compareTo));

  private Secrets() {}

  /**
   * Returns text of our own with the passwords in its URLs and settings masked. A text that starts
   * with {@code jdbc:} is taken to be one URL, whose password may hold spaces and quotes.
   */
  public static String hide(String text) {
    if (text.indexOf('@') < 0 && text.indexOf('=') < 0) {
      return text;
    }
    String hidden = text;
    for (Pattern place : PLACES) {
      StringBuilder masked = new StringBuilder();
      int copied = 0;
      String searched = hidden.startsWith("jdbc:") ? asOneWord(hidden) : hidden;
      for (Matcher found = place.matcher(searched); found.find(); copied = found.end(1)) {
        masked.append(hidden, copied, found.start(1)).append(MASK);
      }
      hidden = masked.append(hidden, copied, hidden.length()).toString();
    }
    return hidden;
  }

  /** Returns a library's text with passwords masked, both by their place and by their value. */
  public static String scrub(String text) {
    String scrubbed = text;
    for (String value : VALUES) {
      if (scrubbed.contains(value)) {
        scrubbed =
            scrubbed.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(value) + "(?!\\p{Alnum})", MASK);
      }
    }
    return hide(scrubbed);
  }

  /** Tells {@link #scrub} of the secrets in an option, before the option goes to a library. */
  public static void remember(String name, String value) {
    if (SECRET_OPTION.matcher(name).find()) {
      remember(value);
    }
    for (Pattern place : PLACES) {
      place
          .matcher(asOneWord(value))
          .results()
          .forEach(found -> remember(value.substring(found.start(1), found.end(1))));
    }
  }

  /** Returns a console for our own text, which passes each line through {@link #hide}. */
  public static PrintWriter hiding(PrintWriter console) {
    return new PrintWriter(new HidingWriter(console), true);
  }

  /** Returns a stream for libraries' logs, which passes each line through {@link #scrub}. */
  public static PrintStream scrubbing(PrintStream console) {
    Charset charset = Charset.defaultCharset();
    OutputStream lines =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void flush() {
            if (count > 0 && buf[count - 1] == '\n') {
              console.print(scrub(toString(charset)));
              console.flush();
              reset();
            }
          }
        };
    return new PrintStream(lines, true, charset);
  }

  /** Replaces spaces and quotes, which end a URL within a sentence, and keeps every position. */
  private static String asOneWord(String url) {
    return url.replace(' ', '\0').replace('"', '\0');
  }

  private static void remember(String value) {
    if (!value.isBlank()) {
      VALUES.add(value);
      // A library may also show it decoded, if each % in it starts an escape such as %20.
      if (value.matches("(?s)(?!.*%(?!\\p{XDigit}{2})).*%.*")) {
        VALUES.add(URLDecoder.decode(value, StandardCharsets.UTF_8));
      }
    }
  }

  /** Holds text back until it is flushed, so that a secret written in pieces is seen whole. */
  private static final class HidingWriter extends Writer {
    private final PrintWriter console;
    private final StringBuilder pending = new StringBuilder();

    HidingWriter(PrintWriter console) {
      this.console = console;
    }

    @Override
    public void write(char[] text, int from, int length) {
      pending.append(text, from, length);
    }

    @Override
    public void flush() {
      console.print(hide(pending.toString()));
      console.flush();
      pending.setLength(0);
    }

    @Override
    public void close() {
      flush();
    }
  }
}
