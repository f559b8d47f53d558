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

  private static RejectRow parse(StoredRow v) {
    return new RejectRow(
        v.text("run_id"),
        v.text("file"),
        v.count("row"),
        v.textOrNull("column"),
        v.text("reason"),
        v.text("text"));
  }
}
