package org.dwellpoint.ingest.row;

import java.util.Arrays;
import org.dwellpoint.text.Names;

/** A field whose text is given to it: a constant, or a part of a bin code. */
public final class TextField extends FieldReader {
  private final StringDictionary dictionary = new StringDictionary();
  private String text = "";
  private int code = UNNUMBERED;

  static TextField of(String text) {
    TextField field = new TextField();
    field.set(text);
    return field;
  }

  public void set(String value) {
    text = Names.strip(value);
    code = UNNUMBERED;
  }

  @Override
  public int code() {
    if (code == UNNUMBERED) {
      code = dictionary.code(text);
    }
    return code;
  }

  @Override
  public void codes(RowCursor rows, int size, int[] into) {
    Arrays.fill(into, 0, size, code());
  }

  @Override
  public String text() {
    return text;
  }
}
