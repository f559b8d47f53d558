package org.dwellpoint.io.sheet;

import java.math.BigDecimal;
import org.dwellpoint.text.Names;

/**
 * One value of a small table, as text without padding.
 *
 * @param numeric whether the file stores it as a number, so that its point is a decimal point
 */
public record Cell(String text, boolean numeric) {
  public static final Cell BLANK = new Cell("", false);

  static Cell of(String text) {
    return new Cell(Names.strip(text), false);
  }

  /** Writes 7.0 as 7, since it may be an identifier. */
  static Cell of(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    return new Cell(
        Math.abs(shortest.scale()) > 30 ? shortest.toString() : shortest.toPlainString(), true);
  }

  public boolean isBlank() {
    return text.isEmpty();
  }
}
