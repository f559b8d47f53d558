package org.dwellpoint.output.table;

import static org.dwellpoint.output.table.OutputColumn.Type.DOUBLE;
import static org.dwellpoint.output.table.OutputColumn.Type.INT;
import static org.dwellpoint.output.table.OutputColumn.Type.TEXT;

import java.util.Comparator;
import java.util.List;
import org.dwellpoint.diagnose.AisleFit.Band;

/** The columns of {@code model_check}. */
public final class ModelCheckColumns {
  public static final OutputTable<ModelCheckRow> TABLE =
      new OutputTable<>(
          TableNames.MODEL_CHECK,
          List.of(
              OutputColumn.of("warehouse", TEXT, ModelCheckRow::warehouse),
              OutputColumn.of("aisle", TEXT, ModelCheckRow::aisle),
              OutputColumn.of("tasks", INT, ModelCheckRow::tasks),
              OutputColumn.of("travel_s", DOUBLE, ModelCheckRow::travel),
              OutputColumn.of("duration_s", DOUBLE, ModelCheckRow::duration),
              OutputColumn.of("error_s", DOUBLE, ModelCheckRow::error),
              OutputColumn.of("constant_error_s", DOUBLE, ModelCheckRow::constantError),
              OutputColumn.of("correlation", DOUBLE, ModelCheckRow::correlation),
              OutputColumn.of("when_idle", TEXT, ModelCheckRow::whenIdle),
              OutputColumn.list(
                  "bands",
                  ModelCheckRow::bands,
                  List.of(
                      OutputColumn.of("travel_s", DOUBLE, Band::travelS),
                      OutputColumn.of("duration_s", DOUBLE, Band::durationS))),
              OutputColumn.of("run_id", TEXT, ModelCheckRow::runId)),
          ModelCheckColumns::parse);

  public static final Comparator<ModelCheckRow> ORDER =
      Comparator.comparing(ModelCheckRow::warehouse).thenComparing(ModelCheckRow::aisle);

  private ModelCheckColumns() {}

  private static ModelCheckRow parse(StoredRow row) {
    return new ModelCheckRow(
        row.text("warehouse"),
        row.text("aisle"),
        row.integer("tasks"),
        row.decimal("travel_s"),
        row.decimal("duration_s"),
        row.decimal("error_s"),
        row.decimal("constant_error_s"),
        row.decimal("correlation"),
        row.text("when_idle"),
        row.list("bands", band -> new Band(band.decimal("travel_s"), band.decimal("duration_s"))),
        row.text("run_id"));
  }
}
