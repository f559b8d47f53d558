package org.dwellpoint.text;

import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Whole numbers and decimals as people and spreadsheets write them. */
public final class Numbers {
  /** What {@link #whole} returns for anything else. */
  public static final int NOT_WHOLE = Integer.MIN_VALUE;

  /** What {@link #decimalMark} returns for a number that shows none. */
  public static final char NO_MARK = 0;

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]{1,3})?");
  private static final Pattern TWO_READINGS = Pattern.compile("[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9][0-9]{0,2}([.,' \u00a0\u202f\u2019])[0-9]{3}(\\1[0-9]{3})*((?!\\1)[.,][0-9]+)?");
  private static final int LONGEST = 64;

  private Numbers() {}

  /** Returns the value of "12", "012", "12.0" or "12,0", else {@link #NOT_WHOLE}. */
  public static int whole(String text) {
    double value = decimal(text, NO_MARK);
    return value == Math.rint(value) && Math.abs(value) <= Integer.MAX_VALUE
        ? (int) value
        : NOT_WHOLE;
  }

  /**
   * Returns the value of a number with a decimal point or comma, else NaN. "1.234" and "1,234" have
   * two readings, so they are read only if their mark is the given one, and then as decimals.
   */
  public static double decimal(String text, char knownMark) {
    if (isSimple(text)) {
      return Double.parseDouble(text);
    }
    String number = tidy(text);
    if (number.length() > LONGEST || (hasTwoReadings(number) && number.indexOf(knownMark) < 0)) {
      return Double.NaN;
    }
    if (!PLAIN.matcher(number).matches()) {
      var grouped = GROUPED.matcher(number);
      if (!grouped.matches()) {
        return Double.NaN;
      }
      number = number.replace(grouped.group(1), "");
    }
    return Double.parseDouble(number.replace(',', '.')) + 0.0; // Adding zero turns -0 into 0.
  }

  /** Returns whether the text is like "1,234": a decimal to some, and thousands to others. */
  public static boolean hasTwoReadings(String text) {
    return TWO_READINGS.matcher(tidy(text)).matches();
  }

  /** Returns the decimal mark that a number proves its writer to use, else {@link #NO_MARK}. */
  public static char decimalMark(String text) {
    int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    boolean proof =
        last >= 0
            && text.indexOf(text.charAt(last)) == last
            && !Double.isNaN(decimal(text, NO_MARK));
    return proof ? text.charAt(last) : NO_MARK;
  }

  /** Most numbers are a few digits with at most one point, and need no regular expression. */
  private static boolean isSimple(String text) {
    int point = text.indexOf('.');
    for (int i = 0; i < text.length(); i++) {
      if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return !text.isEmpty()
        && text.length() <= LONGEST
        && (point < 0 || (point > 0 && point != text.length() - ".000".length()));
  }

  /** Rewrites full-width digits, a typographic minus and SAP's trailing minus in plain ASCII. */
  private static String tidy(String text) {
    String number = StringUtils.replaceChars(Names.strip(text), "０１２３４５６７８９．，－−", "0123456789.,--");
    return number.endsWith("-") ? "-" + number.substring(0, number.length() - 1) : number;
  }
}
