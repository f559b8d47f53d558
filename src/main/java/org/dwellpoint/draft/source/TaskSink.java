package org.dwellpoint.draft.source;

/** Takes the rows of a log as a drafted source reads them. */
public interface TaskSink {
  /** Why a run would reject a row. */
  enum Flaw {
    FIELDS("more fields than the header"),
    TIME("no readable time"),
    ZONE("a time zone's letters that are ambiguous and do not fit --time-zone"),
    BIN("a bin that does not fit bin_pattern"),
    NAMES("no warehouse, aisle or operation");

    private final String words;

    Flaw(String words) {
      this.words = words;
    }

    /** Completes "rows with". */
    public String words() {
      return words;
    }
  }

  /** Counts a row, and returns whether its status leaves it out. */
  boolean isCancelled(String status);

  void reject(Flaw flaw, String text);

  void add(LoggedTask task);
}
