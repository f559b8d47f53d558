package org.dwellpoint.job;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.DwellException;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Numbers;

/** Turns the text of a setting into its value. Failures name no place: the caller adds it. */
public final class SettingValues {
  private static final Pattern DATE =
      Pattern.compile("([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})");

  /** Java knows some of these, with summer time where a reader would expect none, or vice versa. */
  private static final Pattern ZONE_ABBREVIATION = Pattern.compile("(?i)[ECMP][SD]T");

  private SettingValues() {}

  /** Returns a constant as users write it, such as {@code closed-form}. */
  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E choice(String text, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (Names.key(constant.name()).equals(Names.key(text))) {
        return constant;
      }
    }
    List<String> labels = labels(type);
    throw invalid(
        text,
        "a known choice",
        Names.hint(text, labels) + "Give one of " + String.join(", ", labels) + ".");
  }

  static List<String> labels(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(SettingValues::label).toList();
  }

  /** Reads any number of choices, separated by commas or spaces, or the word all or none. */
  static <E extends Enum<E>> Set<E> choices(String text, Class<E> type) {
    if (text.equalsIgnoreCase("all")) {
      return EnumSet.allOf(type);
    }
    Set<E> chosen = EnumSet.noneOf(type);
    if (!text.equalsIgnoreCase("none")) {
      for (String word : text.split("[,;+ ]+", -1)) {
        if (!word.isEmpty()) {
          chosen.add(choice(word, type));
        }
      }
    }
    return chosen;
  }

  public static int whole(String text, int least, int most) {
    int value = Numbers.whole(text);
    if (value == Numbers.NOT_WHOLE || value < least || value > most) {
      throw invalid(text, "allowed", "Give a whole number from " + least + " to " + most + ".");
    }
    return value;
  }

  static double number(String text, double least, double most) {
    double value = Numbers.decimal(text, '.');
    if (!(value >= least && value <= most)) {
      throw invalid(
          text,
          "allowed",
          "Give a number from " + plain(least) + " to " + plain(most) + ", such as 0.5.");
    }
    return value;
  }

  static boolean yesOrNo(String text) {
    return switch (Names.key(text)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw invalid(text, "true or false", "Give true or false.");
    };
  }

  /** Reads a share such as 0.05 or 5%. */
  static double share(String text) {
    double value =
        text.endsWith("%")
            ? Numbers.decimal(text.substring(0, text.length() - 1), '.') / 100
            : Numbers.decimal(text, '.');
    if (!(value >= 0 && value <= 1)) {
      throw invalid(text, "a share", "Give a number from 0 to 1, such as 0.05, or 5%.");
    }
    return value;
  }

  static LocalDate date(String text) {
    Matcher date =
        DATE.matcher(
            text.replaceFirst("^([0-9]{4})([0-9]{2})([0-9]{2})$", "$1-$2-$3")
                .replaceFirst("^([0-9]{1,2})\\.([0-9]{1,2})\\.([0-9]{4})$", "$3-$2-$1"));
    String fix = "Give year, month and day, such as 2026-03-01, in a year from 1970 to 2200.";
    if (!date.matches()) {
      throw invalid(text, "a date", fix);
    }
    int year = Integer.parseInt(date.group(1));
    if (year < 1970 || year > 2200) {
      throw invalid(text, "a usable date", fix);
    }
    try {
      return LocalDate.of(year, Integer.parseInt(date.group(2)), Integer.parseInt(date.group(3)));
    } catch (DateTimeException e) {
      throw invalid(text, "a day of the calendar", fix);
    }
  }

  /** Returns the canonical name of an encoding. */
  static String encoding(String text) {
    String name = text.replaceFirst("(?i)^(utf-?8)[-_](sig|bom)$", "$1").replace("latin-", "latin");
    try {
      return Charset.forName(name).name();
    } catch (IllegalArgumentException e) {
      throw invalid(
          text,
          "a known encoding",
          Names.hint(text, Charset.availableCharsets().keySet())
              + "Give a name such as UTF-8, windows-1252, GB18030 or Shift_JIS.");
    }
  }

  public static ZoneId zone(String text) {
    String fix = "Give a region such as Europe/Berlin or America/Chicago, or UTC.";
    if (ZONE_ABBREVIATION.matcher(text).matches()) {
      throw invalid(text, "a time zone with known clock changes", fix);
    }
    try {
      return ZoneId.of(text);
    } catch (DateTimeException e) {
      TreeSet<String> known = new TreeSet<>(ZoneId.getAvailableZoneIds());
      String spelled = text.replace(' ', '_');
      for (String id : known) {
        if (id.equalsIgnoreCase(spelled)) {
          return ZoneId.of(id);
        }
      }
      String windows = com.ibm.icu.util.TimeZone.getIDForWindowsID(text, null);
      if (windows != null && known.contains(windows)) {
        return ZoneId.of(windows);
      }
      throw invalid(text, "a known time zone", Names.hint(text, known) + fix);
    }
  }

  /**
   * Returns a pattern for times. It refuses the letters that look right but mean something else,
   * such as D, the day of the year.
   */
  public static String timeFormat(String text) {
    String fix =
        "Use yyyy, MM, dd, HH, mm, ss and SSS, as in 'dd.MM.yyyy HH:mm:ss'; hh needs a, for AM or PM.";
    try {
      String unused =
          DateTimeFormatter.ofPattern(text, Locale.ENGLISH)
              .format(ZonedDateTime.of(2026, 1, 2, 3, 4, 5, 0, ZoneOffset.UTC));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw invalid(text, "a time format (" + e.getMessage() + ")", fix);
    } catch (ClassCastException e) { // The JDK's way to refuse padding before another number.
      throw invalid(text, "a time format", fix);
    }
    String letters = text.replaceAll("'[^']*'", "");
    if (letters.matches(".*[%Y].*")
        || (letters.contains("D") && letters.contains("M"))
        || (letters.matches(".*[hK].*") && !letters.matches(".*[aB].*"))
        || letters.matches(".*(m[^m]+m|M[^M]+M).*")
        || (letters.contains("S") && !letters.contains("s"))) {
      throw invalid(text, "a time format that reads as it looks", fix);
    }
    return text;
  }

  public static DwellException invalid(String text, String what, String fix) {
    return DwellException.configuration(Names.quote(text) + " is not " + what + ".", fix);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
