package org.dwellpoint.cli.console;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;

/** Tells what became of the rows of the logs. */
public final class TallyText {
  private TallyText() {}

  public static void print(RowTally tally, PrintWriter out) {
    out.println(
        ConsoleNumbers.labelled(
            "Read",
            ConsoleNumbers.count(tally.read(), "row")
                + ": "
                + ConsoleNumbers.number(tally.used())
                + " used, "
                + ConsoleNumbers.number(tally.skipped())
                + " skipped, "
                + ConsoleNumbers.number(tally.rejected())
                + " rejected"));
    List<String> skipped = new ArrayList<>();
    for (SkipReason reason : SkipReason.values()) {
      if (tally.of(reason) > 0) {
        skipped.add(ConsoleNumbers.number(tally.of(reason)) + " " + reason.phrase());
      }
    }
    if (!skipped.isEmpty()) {
      out.println(ConsoleNumbers.labelled("Skipped", String.join(", ", skipped)));
    }
  }

  /** Returns a line for each kind of doubt about rows that does not already raise a warning. */
  public static List<String> notes(RowTally tally) {
    return Stream.of(RowNote.values())
        .filter(note -> tally.of(note) > 0 && note.advice().isEmpty())
        .map(tally::describe)
        .toList();
  }
}
