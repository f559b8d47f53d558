package org.dwellpoint.io.csv;

import java.nio.charset.StandardCharsets;

/** Turns a field as it is written into its value. */
final class FieldText {
  private FieldText() {}

  /** Returns a field without its padding, quotes and escapes. */
  static String of(byte[] text, int from, int to, char separator, Quoting quoting) {
    String value = new String(text, from, to - from, StandardCharsets.UTF_8).trim();
    if (quoting != Quoting.NONE && isWrapped(value, "\"")) {
      value = unescape(value.substring(1, value.length() - 1), '"', true, quoting.hasBackslashes());
    } else if (quoting == Quoting.BACKSLASH_ANYWHERE) {
      value = unescape(value, (char) Utf8Text.separatorByte(separator), false, true);
    }
    value = Utf8Text.swapSeparator(value, separator).trim();
    // A formula such as ="01" keeps a spreadsheet from dropping the zero.
    return isWrapped(value, "=\"") && value.indexOf('"', 2) == value.length() - 1
        ? value.substring(2, value.length() - 1).trim()
        : value;
  }

  private static boolean isWrapped(String value, String opening) {
    return value.length() > opening.length() && value.startsWith(opening) && value.endsWith("\"");
  }

  private static String unescape(String value, char special, boolean doubled, boolean backslashes) {
    if (value.indexOf(special) < 0 && !backslashes) {
      return value;
    }
    StringBuilder plain = new StringBuilder(value.length());
    for (int at = 0; at < value.length(); at++) {
      char c = value.charAt(at);
      if (at + 1 < value.length()) {
        char next = value.charAt(at + 1);
        if ((doubled && c == special && next == special)
            || (backslashes && c == '\\' && (next == special || next == '\\'))) {
          c = next;
          at++;
        }
      }
      plain.append(c);
    }
    return plain.toString();
  }
}
