package org.dwellpoint.site;

/** What a crane is asked to do. A relocation starts in the rack, as a retrieval does. */
public enum Operation {
  STORAGE,
  RETRIEVAL,
  RELOCATION;

  private static final Operation[] ALL = values();

  /** Returns the operation with the given ordinal, without the copy that {@link #values} makes. */
  public static Operation of(int ordinal) {
    return ALL[ordinal];
  }
}
