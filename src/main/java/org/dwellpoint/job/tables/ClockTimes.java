package org.dwellpoint.job.tables;

import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.sheet.Cell;
import org.dwellpoint.job.SettingValues;

/** Reads a time of day as people and spreadsheets write it. */
final class ClockTimes {
  private static final int DAY_SECONDS = 86_400;

  /** Spreadsheets and databases put their day zero before a time that has no date. */
  private static final Pattern DAY_ZERO = Pattern.compile("^(1899-12-3[01]|19[07]0-01-01)[T ]");

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)([0-9]{1,2})(?:[:.h：]([0-9]{2})(?:[:.]([0-9]{2})(?:[.,]0+)?)?)?\\h*(?:([ap])\\.? ?m\\.?|h|uhr)?");
  private static final Pattern COMPACT =
      Pattern.compile("^(?:([0-9]{1,2})([0-9]{2})|([0-9]{2})([0-9]{2})([0-9]{2}))$");
  private static final Pattern FRACTION = Pattern.compile("0[.,][0-9]+");

  private ClockTimes() {}

  /** Reads one end of a shift. Beside a fraction of a day, the number 1 is the whole day: 24:00. */
  static LocalTime parse(Cell cell, Cell otherEnd) {
    boolean amongFractions =
        FRACTION.matcher(otherEnd.text()).matches()
            && (otherEnd.numeric() || otherEnd.text().length() > "0.25".length());
    return amongFractions && cell.text().equals("1") ? LocalTime.MIDNIGHT : parse(cell);
  }

  /** Reads 6, 6:00, 06:00:00, 0600, 6.00, 2:00 PM, 24:00, or Excel's fraction of a day. */
  static LocalTime parse(Cell cell) {
    String text = DAY_ZERO.matcher(cell.text()).replaceFirst("");
    if (FRACTION.matcher(text).matches()) {
      return fraction(text, cell.numeric());
    }
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      text = compact.replaceFirst(compact.group(1) != null ? "$1:$2" : "$3:$4:$5");
    }
    Matcher clock = CLOCK.matcher(text);
    if (cell.numeric() && text.contains(".")) {
      throw invalid(cell.text()); // The number 6.25 may be 06:25, 06:15, or 06:00 on Excel's day 6.
    } else if (!clock.matches()) {
      throw invalid(cell.text());
    }
    int hour = Integer.parseInt(clock.group(1));
    int minute = clock.group(2) == null ? 0 : Integer.parseInt(clock.group(2));
    int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
    String half = clock.group(4);
    if (minute > 59 || second > 59 || (half != null && (hour < 1 || hour > 12))) {
      throw invalid(cell.text());
    } else if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    int seconds = (hour * 60 + minute) * 60 + second;
    if (seconds > DAY_SECONDS) {
      throw invalid(cell.text());
    }
    return LocalTime.ofSecondOfDay(seconds % DAY_SECONDS);
  }

  private static LocalTime fraction(String text, boolean numeric) {
    double days = Double.parseDouble(text.replace(',', '.'));
    double minutes = days * 24 * 60;
    if (!numeric && days > 0 && days < 0.6 && text.length() == "0.25".length()) {
      throw SettingValues.invalid(
          text, "clearly minutes past midnight or a fraction of a day", "Write it as in 06:00.");
    } else if (Math.abs(minutes - Math.rint(minutes)) > 0.1) {
      throw invalid(text);
    }
    return LocalTime.MIDNIGHT.plusMinutes(Math.round(minutes));
  }

  private static DwellException invalid(String text) {
    return SettingValues.invalid(
        text, "a time of day", "Give a local time from 00:00 to 24:00, such as 06:00 or 2:00 PM.");
  }
}
