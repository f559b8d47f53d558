package org.dwellpoint.ingest.row;

/** The cursor of a file that is empty, or that need not be read. */
public final class NoRows extends RowCursor {
  @Override
  public FieldReader field(int column) {
    return new TextField();
  }

  @Override
  public int nextBatch() {
    return 0;
  }

  @Override
  public long row() {
    return 0;
  }

  @Override
  public String text() {
    return "";
  }

  @Override
  public void close() {}
}
