package org.dwellpoint.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.ingest.Note;
import org.dwellpoint.ingest.Skip;
import org.dwellpoint.ingest.Tally;

/** Tells what became of the rows of the logs. */
final class TallyText {
  private TallyText() {}

  static void print(Tally tally, PrintWriter out) {
    out.println(
        Phrases.labelled(
            "Read",
            Phrases.count(tally.read(), "row")
                + ": "
                + Phrases.number(tally.used())
                + " used, "
                + Phrases.number(tally.skipped())
                + " skipped, "
                + Phrases.number(tally.rejected())
                + " rejected"));
    List<String> skipped = new ArrayList<>();
    for (Skip reason : Skip.values()) {
      if (tally.of(reason) > 0) {
        skipped.add(Phrases.number(tally.of(reason)) + " " + reason.phrase());
      }
    }
    if (!skipped.isEmpty()) {
      out.println(Phrases.labelled("Skipped", String.join(", ", skipped)));
    }
  }

  /** Returns a line for each kind of doubt about rows that were kept, with its first example. */
  static List<String> notes(Tally tally) {
    List<String> lines = new ArrayList<>();
    for (Note note : Note.values()) {
      tally
          .example(note)
          .ifPresent(
              example ->
                  lines.add(
                      Phrases.number(tally.of(note))
                          + " x "
                          + note.phrase()
                          + " ("
                          + example
                          + ")"));
    }
    return lines;
  }
}
