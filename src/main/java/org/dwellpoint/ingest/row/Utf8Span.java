package org.dwellpoint.ingest.row;

import java.nio.charset.StandardCharsets;

/** Where a field's UTF-8 bytes lie. One instance is reused from row to row. */
public final class Utf8Span {
  public byte[] bytes = new byte[0];
  public int from;
  public int to;

  public void set(byte[] array, int start, int end) {
    bytes = array;
    from = start;
    to = end;
  }

  public void set(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    set(utf8, 0, utf8.length);
  }
}
