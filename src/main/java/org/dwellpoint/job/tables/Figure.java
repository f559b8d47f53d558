package org.dwellpoint.job.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dwellpoint.DwellException;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A number of a site's table as it was written, with its unit if the column has one. */
record Figure(double written, @Nullable Unit unit) {
  /** What real racks and cranes have, in metres and seconds, with room to spare at both ends. */
  record Range(double least, double typical, double most) {
    boolean contains(double value) {
      return value >= least && value <= most;
    }
  }

  /** A number, then a unit that may stand in brackets. The "e3" of 1e3 is no unit. */
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*?\\p{Nd}[.,]?-?)\\h*([\\[(]?(?:(?![eE][+-]?[0-9])\\p{L}.*|[\"'′″]))");

  /**
   * Reads a number such as "2,5" or "240 m/min".
   *
   * @param columnUnit the unit of a number that names none; null if the column has no units
   */
  static Figure parse(String text, char decimalMark, SiteColumn column, @Nullable Unit columnUnit) {
    Unit.Quantity quantity = column.quantity();
    String number = text;
    Unit unit = columnUnit;
    double value = Numbers.decimal(number, decimalMark);
    if (Double.isNaN(value) && quantity != null) {
      Matcher parts = WITH_UNIT.matcher(text);
      if (parts.matches()) {
        number = parts.group(1);
        unit = quantity.unit(parts.group(2));
        if (unit == null) {
          throw unknownUnit(parts.group(2), quantity);
        }
        value = Numbers.decimal(number, decimalMark);
      }
    }
    if (Double.isNaN(value) && Numbers.hasTwoReadings(number)) {
      String whole = number.replaceAll("[.,]", "");
      throw DwellException.configuration(
          Names.quote(number) + " may mean " + number.replace(',', '.') + " or " + whole + ".",
          "Write " + number + "0 or " + whole + ", and use one decimal mark in the whole file.");
    } else if (!Double.isFinite(value)) {
      throw SettingValues.invalid(
          text,
          "a number",
          "Give a plain number such as 2.5"
              + (quantity == null ? "." : ", or one with a unit: " + quantity.symbols() + "."));
    }
    return new Figure(value, unit);
  }

  static DwellException unknownUnit(String text, Unit.Quantity quantity) {
    return SettingValues.invalid(
        text, "a unit of " + Names.key(quantity.name()), "Use one of " + quantity.symbols() + ".");
  }

  /** Returns the value in metres and seconds. */
  double value() {
    return unit == null ? written : unit.toSi(written);
  }

  /** Returns what to say if the value lies outside a range: which unit would bring it inside. */
  Optional<String> doubt(SiteColumn column, Range range) {
    Unit.Quantity quantity = column.quantity();
    if (quantity == null || range.contains(value())) {
      return Optional.empty();
    }
    Unit si = quantity.units().get(0);
    List<Unit> likely =
        quantity.units().stream()
            .filter(other -> range.contains(other.toSi(written)))
            .sorted(
                Comparator.comparingDouble(
                    other -> Math.abs(Math.log(Math.abs(other.toSi(written) / range.typical())))))
            .limit(2)
            .toList();
    String said =
        "%s is %s %s, far from what racks and cranes have. It is used as given. "
            .formatted(column.key(), plain(written), unit);
    if (likely.isEmpty()) {
      return Optional.of(said + "Check it against the data sheet.");
    }
    return Optional.of(
        said
            + "Is it in "
            + likely.stream()
                .map(u -> u.isSi() ? "" + u : "%s (%s %s)".formatted(u, plain(u.toSi(written)), si))
                .collect(Collectors.joining(" or "))
            + "? Then write '%s %s'.".formatted(plain(written), likely.get(0)));
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
