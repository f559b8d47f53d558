package org.dwellpoint.text;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes typed values as text, so that one set of rules can read every format. */
public final class ValueText {
  private ValueText() {}

  /** Returns a value as a CSV file would hold it. A number has no exponent or idle zeros. */
  public static String of(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      if (Double.isFinite(number)) {
        return of(BigDecimal.valueOf(number));
      }
      return Double.isNaN(number) ? "" : value.toString();
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros().toPlainString();
    }
    return value instanceof byte[] bytes ? of(bytes) : Objects.toString(value, "");
  }

  /** Bytes that are not UTF-8, such as SAP's raw keys, must stay distinct from one another. */
  static String of(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf('\ufffd') < 0 ? text : HexFormat.of().formatHex(bytes);
  }
}
