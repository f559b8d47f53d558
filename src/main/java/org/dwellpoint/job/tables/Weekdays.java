package org.dwellpoint.job.tables;

import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dwellpoint.DwellException;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Reads lists and ranges of days as people write them, in English, German or Chinese. */
final class Weekdays {
  /** Monday first. Any start of a name, from two letters on, stands for it. */
  private static final List<List<String>> NAMES =
      List.of(
          List.of("mondays", "montags", "周一", "星期一"),
          List.of("tuesdays", "dienstags", "周二", "星期二"),
          List.of("wednesdays", "weds", "mittwochs", "周三", "星期三"),
          List.of("thursdays", "donnerstags", "周四", "星期四"),
          List.of("fridays", "freitags", "周五", "星期五"),
          List.of("saturdays", "samstags", "周六", "星期六"),
          List.of("sundays", "sonntags", "周日", "星期日", "星期天"));

  private Weekdays() {}

  /** Reads, for example, "Mon-Fri", "Fri-Mon", "Mon, Wed", "Mo bis Fr" or "daily". */
  static Set<DayOfWeek> parse(String text) {
    String tidy =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("\\h+", " ")
            .replaceAll(
                "^(daily|every ?day|all( days)?|t(ä|ae)glich|alle( tage)?|每天|\\*)$", "mon-sun")
            .replaceAll("\\bweekdays?\\b", "mon-fri")
            .replaceAll("\\b(weekends?|wochenende)\\b", "sat-sun")
            .replaceAll(" (to|through|thru|bis) | ?(\\p{Pd}|\\.\\.+|[\u2212~至]) ?", "-")
            .replaceAll(" (and|und) ", ",")
            .replace(".-", "-");
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (String part : tidy.split("[ ,;/|+&.、，]+", -1)) {
      String[] ends = part.split("-", -1);
      if (ends.length > 2) {
        throw invalid(text);
      } else if (!part.isEmpty()) {
        DayOfWeek day = day(ends[0], text);
        DayOfWeek last = day(ends[ends.length - 1], text);
        for (days.add(day); day != last; days.add(day)) {
          day = day.plus(1);
        }
      }
    }
    if (days.isEmpty()) {
      throw invalid(text);
    }
    return days;
  }

  /** Returns the one day that a word names, or null. */
  static @Nullable DayOfWeek named(String text) {
    String word = text.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    List<DayOfWeek> days =
        EnumSet.allOf(DayOfWeek.class).stream()
            .filter(day -> NAMES.get(day.getValue() - 1).stream().anyMatch(n -> n.startsWith(word)))
            .toList();
    return word.length() < 2 || days.size() != 1 ? null : days.get(0);
  }

  /** Returns "Mon" for Monday. */
  static String label(DayOfWeek day) {
    return day.name().charAt(0) + day.name().substring(1, 3).toLowerCase(Locale.ROOT);
  }

  private static DayOfWeek day(String word, String text) {
    DayOfWeek day = named(word);
    if (day == null) {
      throw invalid(text);
    }
    return day;
  }

  private static DwellException invalid(String text) {
    return DwellException.configuration(
        Names.quote(text) + " is not a list of days.",
        "Give names, as in Mon-Fri, Sat+Sun or daily."
            + (text.matches(".*[0-9].*") ? " Systems disagree on which day is number 1." : ""));
  }
}
