package org.dwellpoint.publish;

import static org.dwellpoint.publish.Column.Type.LONG;
import static org.dwellpoint.publish.Column.Type.TEXT;

import java.util.List;

/** The columns of {@code rejects}. */
final class RejectTable {
  static final Table<RejectRow> TABLE =
      new Table<>(
          Layout.REJECTS,
          List.of(
              Column.of("run_id", TEXT, RejectRow::runId),
              Column.of("file", TEXT, RejectRow::file),
              Column.of("row", LONG, RejectRow::row),
              Column.optional("column", TEXT, RejectRow::column),
              Column.of("reason", TEXT, RejectRow::reason),
              Column.of("text", TEXT, RejectRow::text)),
          RejectTable::parse);

  private RejectTable() {}

  private static RejectRow parse(Values v) {
    return new RejectRow(
        v.text("run_id"),
        v.text("file"),
        v.count("row"),
        v.textOrNull("column"),
        v.text("reason"),
        v.text("text"));
  }
}
