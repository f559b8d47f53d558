package org.dwellpoint.output.table;

import static org.dwellpoint.output.table.OutputColumn.Type.LONG;
import static org.dwellpoint.output.table.OutputColumn.Type.TEXT;
import static org.dwellpoint.output.table.OutputColumn.Type.TIMESTAMP;

import java.util.List;
import org.dwellpoint.output.table.RunRow.Count;
import org.dwellpoint.output.table.RunRow.Warning;

/** The columns of {@code runs}. */
public final class RunColumns {
  private static final List<OutputColumn<Count>> COUNT =
      List.of(
          OutputColumn.of("reason", TEXT, Count::reason),
          OutputColumn.of("rows", LONG, Count::rows));

  public static final OutputTable<RunRow> TABLE =
      new OutputTable<>(
          TableNames.RUNS,
          List.of(
              OutputColumn.of("run_id", TEXT, RunRow::runId),
              OutputColumn.of("command", TEXT, RunRow::command),
              OutputColumn.of("status", TEXT, RunRow::status),
              OutputColumn.of("started_at", TIMESTAMP, RunRow::startedAt),
              OutputColumn.of("finished_at", TIMESTAMP, RunRow::finishedAt),
              OutputColumn.of("version", TEXT, RunRow::version),
              OutputColumn.of("settings", TEXT, RunRow::settings),
              OutputColumn.optional("kernel", TEXT, RunRow::kernel),
              OutputColumn.of("rows_read", LONG, RunRow::rowsRead),
              OutputColumn.of("rows_used", LONG, RunRow::rowsUsed),
              OutputColumn.of("rows_skipped", LONG, RunRow::rowsSkipped),
              OutputColumn.of("rows_rejected", LONG, RunRow::rowsRejected),
              OutputColumn.list("skipped", RunRow::skipped, COUNT),
              OutputColumn.list("rejected", RunRow::rejected, COUNT),
              OutputColumn.list("notes", RunRow::notes, COUNT),
              OutputColumn.list(
                  "warnings",
                  RunRow::warnings,
                  List.of(
                      OutputColumn.optional("warehouse", TEXT, Warning::warehouse),
                      OutputColumn.of("kind", TEXT, Warning::kind),
                      OutputColumn.of("message", TEXT, Warning::message))),
              OutputColumn.of("rows_written", LONG, RunRow::rowsWritten),
              OutputColumn.optional("error", TEXT, RunRow::error)),
          RunColumns::parse);

  private RunColumns() {}

  private static RunRow parse(StoredRow stored) {
    return new RunRow(
        stored.text("run_id"),
        stored.text("command"),
        stored.text("status"),
        stored.instant("started_at"),
        stored.instant("finished_at"),
        stored.text("version"),
        stored.text("settings"),
        stored.textOrNull("kernel"),
        stored.count("rows_read"),
        stored.count("rows_used"),
        stored.count("rows_skipped"),
        stored.count("rows_rejected"),
        stored.list("skipped", RunColumns::count),
        stored.list("rejected", RunColumns::count),
        stored.list("notes", RunColumns::count),
        stored.list(
            "warnings",
            w -> new Warning(w.textOrNull("warehouse"), w.text("kind"), w.text("message"))),
        stored.count("rows_written"),
        stored.textOrNull("error"));
  }

  private static Count count(StoredRow stored) {
    return new Count(stored.text("reason"), stored.count("rows"));
  }
}
