package org.dwellpoint.publish;

import static org.dwellpoint.publish.Column.Type.LONG;
import static org.dwellpoint.publish.Column.Type.TEXT;
import static org.dwellpoint.publish.Column.Type.TIMESTAMP;

import java.util.List;
import org.dwellpoint.publish.RunRow.Count;
import org.dwellpoint.publish.RunRow.Warning;

/** The columns of {@code runs}. */
final class RunTable {
  private static final List<Column<Count>> COUNT =
      List.of(Column.of("reason", TEXT, Count::reason), Column.of("rows", LONG, Count::rows));

  static final Table<RunRow> TABLE =
      new Table<>(
          Layout.RUNS,
          List.of(
              Column.of("run_id", TEXT, RunRow::runId),
              Column.of("command", TEXT, RunRow::command),
              Column.of("status", TEXT, RunRow::status),
              Column.of("started_at", TIMESTAMP, RunRow::startedAt),
              Column.of("finished_at", TIMESTAMP, RunRow::finishedAt),
              Column.of("version", TEXT, RunRow::version),
              Column.of("settings", TEXT, RunRow::settings),
              Column.optional("kernel", TEXT, RunRow::kernel),
              Column.of("rows_read", LONG, RunRow::rowsRead),
              Column.of("rows_used", LONG, RunRow::rowsUsed),
              Column.of("rows_skipped", LONG, RunRow::rowsSkipped),
              Column.of("rows_rejected", LONG, RunRow::rowsRejected),
              Column.list("skipped", RunRow::skipped, COUNT),
              Column.list("rejected", RunRow::rejected, COUNT),
              Column.list("notes", RunRow::notes, COUNT),
              Column.list(
                  "warnings",
                  RunRow::warnings,
                  List.of(
                      Column.optional("warehouse", TEXT, Warning::warehouse),
                      Column.of("kind", TEXT, Warning::kind),
                      Column.of("message", TEXT, Warning::message))),
              Column.of("rows_written", LONG, RunRow::rowsWritten),
              Column.optional("error", TEXT, RunRow::error)),
          RunTable::parse);

  private RunTable() {}

  private static RunRow parse(Values v) {
    return new RunRow(
        v.text("run_id"),
        v.text("command"),
        v.text("status"),
        v.instant("started_at"),
        v.instant("finished_at"),
        v.text("version"),
        v.text("settings"),
        v.textOrNull("kernel"),
        v.count("rows_read"),
        v.count("rows_used"),
        v.count("rows_skipped"),
        v.count("rows_rejected"),
        v.list("skipped", RunTable::count),
        v.list("rejected", RunTable::count),
        v.list("notes", RunTable::count),
        v.list(
            "warnings",
            w -> new Warning(w.textOrNull("warehouse"), w.text("kind"), w.text("message"))),
        v.count("rows_written"),
        v.textOrNull("error"));
  }

  private static Count count(Values v) {
    return new Count(v.text("reason"), v.count("rows"));
  }
}
