package org.dwellpoint.output.table;

import static org.dwellpoint.output.table.OutputColumn.Type.LONG;
import static org.dwellpoint.output.table.OutputColumn.Type.TEXT;

import java.util.List;

/** The columns of {@code rejects}. */
public final class RejectColumns {
  public static final OutputTable<RejectRow> TABLE =
      new OutputTable<>(
          TableNames.REJECTS,
          List.of(
              OutputColumn.of("run_id", TEXT, RejectRow::runId),
              OutputColumn.of("file", TEXT, RejectRow::file),
              OutputColumn.of("row", LONG, RejectRow::row),
              OutputColumn.optional("column", TEXT, RejectRow::column),
              OutputColumn.of("reason", TEXT, RejectRow::reason),
              OutputColumn.of("text", TEXT, RejectRow::text)),
          RejectColumns::parse);

  private RejectColumns() {}

  private static RejectRow parse(StoredRow stored) {
    return new RejectRow(
        stored.text("run_id"),
        stored.text("file"),
        stored.count("row"),
        stored.textOrNull("column"),
        stored.text("reason"),
        stored.text("text"));
  }
}
