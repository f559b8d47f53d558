package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.dwellpoint.cli.console.ConsoleNumbers;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.run.Run;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.sweep.LayoutRanking;
import org.dwellpoint.sweep.Sweep;
import picocli.CommandLine.Command;

@Command(
    name = "sweep",
    description = "Solve every aisle under a grid of what-if speeds, sizes, demands and ports.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  dwell sweep jobs/sweep.yaml", "  dwell sweep jobs/sweep.yaml --keep-best 3"})
final class SweepCommand extends RunCommand<LayoutRanking> {
  private static final int LAYOUTS_SHOWN = 20;

  @Override
  String table() {
    return "sweep";
  }

  @Override
  RunScope.Purpose purpose() {
    return RunScope.Purpose.SWEEP;
  }

  @Override
  Run.Work<LayoutRanking> work(RunScope scope) {
    return Sweep.of(scope);
  }

  @Override
  void print(LayoutRanking ranking, RunRow run, RunScope scope, PrintWriter out) {
    out.println(
        ConsoleNumbers.labelled(
            "Swept",
            ConsoleNumbers.count(ranking.solved(), "configuration")
                + " of "
                + ConsoleNumbers.aisles(scope)
                + "; "
                + ConsoleNumbers.number(run.rowsWritten())
                + " kept"));
    out.println(
        ConsoleNumbers.labelled(
            "",
            "closed-form model (constant speeds, uniform retrievals), "
                + run.kernel()
                + " kernel"));
    List<LayoutRanking.Entry> entries = ranking.entries();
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
      LayoutRanking.Entry entry = entries.get(rank);
      String against =
          rank == 0 || best == 0
              ? ""
              : "+" + ConsoleNumbers.percent(entry.meanResponse() / best - 1);
      out.println(
          String.format(
                  Locale.ROOT,
                  line,
                  rank + 1,
                  entry.layout(),
                  ConsoleNumbers.seconds(entry.meanResponse()),
                  against)
              .stripTrailing());
    }
    out.println();
  }

  @Override
  void write(LayoutRanking ranking, RunScope scope, JsonGenerator json) throws IOException {
    json.writeNumberField("configurations_solved", ranking.solved());
    json.writeArrayFieldStart("layouts");
    for (LayoutRanking.Entry entry : ranking.entries()) {
      json.writeStartObject();
      json.writeStringField("layout", entry.layout());
      json.writeNumberField("expected_response_s", entry.meanResponse());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
