package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.dwellpoint.ingest.Window;
import org.dwellpoint.publish.RunRow;
import org.dwellpoint.run.Run;
import org.dwellpoint.sweep.Ranking;
import org.dwellpoint.sweep.Sweep;
import picocli.CommandLine.Command;

@Command(
    name = "sweep",
    description = "Solve every aisle under a grid of what-if speeds, sizes, demands and ports.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  dwell sweep jobs/sweep.yaml", "  dwell sweep jobs/sweep.yaml --keep-best 3"})
final class SweepCommand extends RunCommand<Ranking> {
  private static final int LAYOUTS_SHOWN = 20;

  @Override
  String table() {
    return "sweep";
  }

  @Override
  Window.Purpose purpose() {
    return Window.Purpose.SWEEP;
  }

  @Override
  Run.Work<Ranking> work(Window window) {
    return Sweep.of(window);
  }

  @Override
  void print(Ranking ranking, RunRow run, Window window, PrintWriter out) {
    out.println(
        Phrases.labelled(
            "Swept",
            Phrases.count(ranking.solved(), "configuration")
                + " of "
                + aisles(window)
                + "; "
                + Phrases.number(run.rowsWritten())
                + " kept"));
    out.println(
        Phrases.labelled(
            "",
            "closed-form model (constant speeds, uniform retrievals), "
                + run.kernel()
                + " kernel"));
    List<Ranking.Entry> entries = ranking.entries();
    int width =
        Math.max(
            "layout".length(),
            entries.stream().mapToInt(entry -> entry.layout().length()).max().orElseThrow());
    String line = "  %4s  %-" + width + "s  %13s  %s";
    out.println();
    out.println(
        String.format(Locale.ROOT, line, "rank", "layout", "mean response", "against the best"));
    double best = entries.get(0).meanResponse();
    for (int rank = 0; rank < Math.min(entries.size(), LAYOUTS_SHOWN); rank++) {
      Ranking.Entry entry = entries.get(rank);
      String against =
          rank == 0 || best == 0 ? "" : "+" + Phrases.percent(entry.meanResponse() / best - 1);
      out.println(
          String.format(
                  Locale.ROOT,
                  line,
                  rank + 1,
                  entry.layout(),
                  Phrases.seconds(entry.meanResponse()),
                  against)
              .stripTrailing());
    }
    out.println();
  }

  @Override
  void write(Ranking ranking, Window window, JsonGenerator json) throws IOException {
    json.writeNumberField("configurations_solved", ranking.solved());
    json.writeArrayFieldStart("layouts");
    for (Ranking.Entry entry : ranking.entries()) {
      json.writeStartObject();
      json.writeStringField("layout", entry.layout());
      json.writeNumberField("expected_response_s", entry.meanResponse());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
