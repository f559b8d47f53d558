package org.dwellpoint.ingest.time;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.site.Micros;

/** Forms of time too rare to need speed. They are tried only on text that is otherwise no time. */
final class RareForms {
  private static final String WEEKDAY = "(?i:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +";

  private static final List<Rewrite> REWRITES =
      List.of(
          // SAP's list export groups the 14 digits as it would any number: 20.260.803.061.500.
          new Rewrite(
              "(\\d{2})[.,](\\d{3})[.,](\\d{3})[.,](\\d{3})[.,](\\d{3})([.,]\\d+)?",
              "$1$2$3$4$5$6"),
          // C's ctime and Java's Date put the year last: Mon Jul 06 08:00:00 CEST 2026.
          new Rewrite(
              WEEKDAY + "([A-Za-z]{3} +\\d{1,2}) (\\d\\d:[\\d:.]+(?: \\S+)?) (\\d{4})", "$1 $3 $2"),
          new Rewrite(WEEKDAY + "(.+)", "$1"),
          // Before the time: a spreadsheet's mark for text, ISO's T, or MySQL's zero as a dummy
          // day.
          new Rewrite("(?:'|T|0000-00-00[ T])(\\d.*)", "$1"),
          new Rewrite("(.*\\d) Uhr", "$1"),
          // SAS and web servers: 13JUL2026:06:10:20, 13/Jul/2026:06:10:20.
          new Rewrite("(\\d\\d?)([A-Za-z]{3})(\\d{4}|\\d\\d)([: ].*)?", "$1-$2-$3$4"),
          new Rewrite("(\\d\\d?[-/][A-Za-z]{3}[-/]\\d{2,4}):(.*)", "$1 $2"),
          // Czech, Hungarian and Korean put a space after each dot: 13. 7. 2026, 2026. 07. 13.
          new Rewrite("(\\d{1,4})\\. (\\d\\d?)\\. (\\d{1,4})\\.?( .*)?", "$1.$2.$3$4"),
          // SQL Server puts a colon before the milliseconds: 06:10:20:123.
          new Rewrite("(.*\\d:\\d\\d:\\d\\d):(\\d{3})(\\D*)", "$1.$2$3"));

  /** Any negative epoch number, the end of the year 9999 as one, all nines, or infinity. */
  private static final Pattern NEVER =
      Pattern.compile("(-\\d+|253402\\d{6}(\\d{3}){0,2}|9{8,})(\\.\\d+)?|(?i:-?infinity)");

  private static final String SECONDS = "(\\d{1,6}(?:\\.\\d{1,9})?)";

  /** Each has four groups: days, hours, minutes and seconds. */
  private static final List<Pattern> DURATIONS =
      List.of(
          // pandas, Python, Hive, Oracle and .NET: 0 days 06:10:20, +00 06:10:20, 0.06:10:20.
          Pattern.compile(
              "\\+?(\\d{1,9})(?: days?,? | |\\.)(\\d{1,2}):([0-5]\\d):([0-5]\\d(?:\\.\\d{1,9})?)"),
          // Spark: INTERVAL '0 06:10:20' DAY TO SECOND.
          Pattern.compile(
              "INTERVAL '(?:(\\d) )?(\\d{1,2}):([0-5]\\d):" + SECONDS + "' \\w+ TO SECOND"),
          // ISO 8601: PT6H10M20S.
          Pattern.compile(
              "P(?:(\\d)D)?T(?=\\d)(?:(\\d{1,2})H)?(?:(\\d{1,4})M)?(?:" + SECONDS + "S)?"),
          // Polars, Go, R and PostgreSQL: 6h 10m 20s, 22220 secs, 0 days 6 hours 10 mins 20.0 secs.
          Pattern.compile(
              "(?i)(?=\\d)(?:0 years 0 mons )?(?:(\\d)(?:d| days?) ?)?(?:(\\d{1,2})(?:h| hours?) ?)?"
                  + "(?:(\\d{1,2})(?:m| min(?:ute)?s?) ?)?(?:"
                  + SECONDS
                  + "(?:s| sec(?:ond)?s?))?"));

  private static final long[] UNITS = {Micros.DAY, Micros.HOUR, 60 * Micros.SECOND, Micros.SECOND};

  private record Rewrite(Pattern pattern, String replacement) {
    Rewrite(String pattern, String replacement) {
      this(Pattern.compile(pattern), replacement);
    }
  }

  private RareForms() {}

  /** Returns the text in a common form, or as it is. */
  static String rewrite(String text) {
    for (Rewrite rewrite : REWRITES) {
      Matcher found = rewrite.pattern().matcher(text);
      if (found.matches()) {
        return found.replaceFirst(rewrite.replacement());
      }
    }
    return text;
  }

  /** Returns whether the text is one of the values with which systems say "never". */
  static boolean meansNever(String text) {
    return NEVER.matcher(text).matches();
  }

  /** Reads a duration, as libraries without a type for the time of day print one, in µs. */
  static OptionalLong duration(String text) {
    for (Pattern pattern : DURATIONS) {
      Matcher found = pattern.matcher(text);
      if (found.matches()) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int part = 0; part < UNITS.length; part++) {
          String number = found.group(part + 1);
          if (number != null) {
            sum = sum.add(new BigDecimal(number).multiply(BigDecimal.valueOf(UNITS[part])));
          }
        }
        return OptionalLong.of(sum.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue());
      }
    }
    return OptionalLong.empty();
  }
}
