package org.dwellpoint.output.store;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.output.table.AisleColumns;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.BacktestColumns;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.output.table.ModelCheckColumns;
import org.dwellpoint.output.table.ModelCheckRow;
import org.dwellpoint.output.table.OutputTable;
import org.dwellpoint.output.table.RuleColumns;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleColumns;
import org.dwellpoint.output.table.ScheduleRow;

/**
 * Where a run's tasks write. Each call makes a file with a name of its own, so a retried task is
 * harmless.
 *
 * <p>A call that takes {@code warehouses} writes the whole successor of a published file: the given
 * rows, which must be of those warehouses, and the published rows of all others. So each day of a
 * table takes one call.
 */
public final class Staging implements Serializable {
  private final String output;
  private final String folder;
  private final String runId;

  public Staging(String output, String folder, String runId) {
    this.output = output;
    this.folder = folder;
    this.runId = runId;
  }

  /** Stages a day of the schedule. The rows may be in any order, and there may be none. */
  public StagedFile schedule(
      Configuration conf, LocalDate day, Set<String> warehouses, Iterator<ScheduleRow> rows) {
    return merge(
        conf,
        new Successor<>(
            ScheduleColumns.on(day),
            DailyTable.SCHEDULE.file(day),
            ScheduleRow::warehouse,
            ScheduleColumns.ORDER),
        warehouses,
        ofDay(day, rows, ScheduleRow::shiftDate));
  }

  /** Stages a day of the dwell rules. A run stages them for each day whose schedule it stages. */
  public StagedFile rules(
      Configuration conf, LocalDate day, Set<String> warehouses, Iterator<RuleRow> rows) {
    return merge(
        conf,
        new Successor<>(
            RuleColumns.on(day), DailyTable.RULES.file(day), RuleRow::warehouse, RuleColumns.ORDER),
        warehouses,
        ofDay(day, rows, RuleRow::shiftDate));
  }

  /** Stages a day of the backtest. */
  public StagedFile backtest(
      Configuration conf, LocalDate day, Set<String> warehouses, Iterator<BacktestRow> rows) {
    return merge(
        conf,
        new Successor<>(
            BacktestColumns.TABLE,
            DailyTable.BACKTEST.file(day),
            BacktestRow::warehouse,
            BacktestColumns.ORDER),
        warehouses,
        ofDay(day, rows, BacktestRow::shiftDate));
  }

  /** Stages the aisles. */
  public StagedFile aisles(Configuration conf, Set<String> warehouses, Iterator<AisleRow> rows) {
    return merge(
        conf,
        new Successor<>(
            AisleColumns.TABLE, OutputLayout.AISLES_FILE, AisleRow::warehouse, AisleColumns.ORDER),
        warehouses,
        collect(rows));
  }

  /** Stages the comparison of the model with the log. */
  public StagedFile modelCheck(
      Configuration conf, Set<String> warehouses, Iterator<ModelCheckRow> rows) {
    return merge(
        conf,
        new Successor<>(
            ModelCheckColumns.TABLE,
            OutputLayout.MODEL_CHECK_FILE,
            ModelCheckRow::warehouse,
            ModelCheckColumns.ORDER),
        warehouses,
        collect(rows));
  }

  /** Returns a writer for one task's rejected rows. */
  public RejectWriter rejects(Configuration conf) {
    return new RejectWriter(OutputStore.at(output, conf), folder);
  }

  /** Returns a writer for one task's part of the sweep. Parts are joined by {@link #sweep}. */
  public SweepWriter sweepPart(Configuration conf) {
    return new SweepWriter(OutputStore.at(output, conf), folder, runId);
  }

  /** Stages the sweep, ordered by warehouse and then as the parts are. This uses up the parts. */
  public StagedFile sweep(Configuration conf, Set<String> warehouses, List<StagedFile> parts) {
    OutputStore store = OutputStore.at(output, conf);
    try {
      return new SweepJoin(store, folder).join(warehouses, parts);
    } catch (IOException e) {
      throw OutputFailures.unwritable(store, e);
    }
  }

  static void requireReplaced(Set<String> warehouses, String warehouse) {
    if (!warehouses.contains(warehouse)) {
      throw new IllegalArgumentException(
          "A row is of warehouse " + warehouse + ", which the run does not replace");
    }
  }

  private record Successor<R>(
      OutputTable<R> table, String target, Function<R, String> warehouse, Comparator<R> order) {}

  private <R> StagedFile merge(
      Configuration conf, Successor<R> file, Set<String> warehouses, List<R> fresh) {
    fresh.forEach(row -> requireReplaced(warehouses, file.warehouse().apply(row)));
    OutputStore store = OutputStore.at(output, conf);
    List<R> rows = new ArrayList<>(fresh);
    OutputStore.Entry replaces = null;
    try (StoredFile old = StoredFile.open(store, file.target(), file.table().name())) {
      if (old != null) {
        replaces = old.entry();
        old.forEach(
            file.table(),
            row -> {
              if (!warehouses.contains(file.warehouse().apply(row))) {
                rows.add(row);
              }
            });
      }
    }
    rows.sort(file.order());
    try (RowWriter<R> writer = new RowWriter<>(store, folder, file.table())) {
      for (R row : rows) {
        writer.write(row);
      }
      return writer.finish(file.target(), replaces, rows.size() - fresh.size());
    } catch (IOException e) {
      throw OutputFailures.unwritable(store, e);
    }
  }

  private static <R> List<R> collect(Iterator<R> rows) {
    List<R> all = new ArrayList<>();
    rows.forEachRemaining(all::add);
    return all;
  }

  private static <R> List<R> ofDay(LocalDate day, Iterator<R> rows, Function<R, LocalDate> dayOf) {
    List<R> all = collect(rows);
    for (R row : all) {
      if (!day.equals(dayOf.apply(row))) {
        throw new IllegalArgumentException(
            "A row of " + dayOf.apply(row) + " was staged for " + day);
      }
    }
    return all;
  }
}
