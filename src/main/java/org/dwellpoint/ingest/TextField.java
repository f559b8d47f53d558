package org.dwellpoint.ingest;

import java.util.Arrays;
import org.dwellpoint.table.Names;

/** A field whose text is given to it: a constant, or a part of a bin code. */
final class TextField extends Field {
  private final Lexicon lexicon = new Lexicon();
  private String text = "";
  private int code = UNNUMBERED;

  static TextField of(String text) {
    TextField field = new TextField();
    field.set(text);
    return field;
  }

  void set(String value) {
    text = Names.strip(value);
    code = UNNUMBERED;
  }

  @Override
  int code() {
    if (code == UNNUMBERED) {
      code = lexicon.code(text);
    }
    return code;
  }

  @Override
  void codes(RowCursor rows, int size, int[] into) {
    Arrays.fill(into, 0, size, code());
  }

  @Override
  String text() {
    return text;
  }
}
