package org.dwellpoint.output.store;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.output.table.AisleColumns;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.BacktestColumns;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.output.table.ModelCheckColumns;
import org.dwellpoint.output.table.ModelCheckRow;
import org.dwellpoint.output.table.OutputTable;
import org.dwellpoint.output.table.RejectColumns;
import org.dwellpoint.output.table.RejectRow;
import org.dwellpoint.output.table.RuleColumns;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.RunColumns;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.output.table.ScheduleColumns;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.output.table.SweepBlock;
import org.dwellpoint.output.table.TableNames;

/**
 * Reads an output folder. It takes no lock and writes nothing. A table not yet written is empty.
 */
public final class OutputReader {
  private interface Listing<T> {
    List<T> run() throws IOException;
  }

  private final OutputStore store;

  private OutputReader(OutputStore store) {
    this.store = store;
  }

  /** Opens a folder, which must exist. */
  public static OutputReader open(String output, Configuration conf) {
    OutputStore store = OutputStore.at(output, conf);
    try {
      OutputStore.Entry root = store.find("");
      if (root == null || !root.folder()) {
        throw DwellException.configuration(
            "There is no output folder at " + store.display("") + ".",
            "Give the folder that 'dwell plan' wrote to.");
      }
    } catch (IOException e) {
      throw OutputFailures.unreadable(store.display(""), e);
    }
    return new OutputReader(store);
  }

  /** Returns the days that have a schedule file, in order. */
  public List<LocalDate> days() {
    return days(DailyTable.SCHEDULE);
  }

  /** Returns the days that have a file of dwell rules, in order. */
  public List<LocalDate> ruleDays() {
    return days(DailyTable.RULES);
  }

  /** Returns a day's schedule, by warehouse, aisle and start. */
  public List<ScheduleRow> schedule(LocalDate day) {
    return read(DailyTable.SCHEDULE.file(day), ScheduleColumns.on(day));
  }

  /** Returns whether a day's schedule has a crane with several aisles, without reading its rows. */
  public boolean hasSharedCrane(LocalDate day) {
    String name = current(DailyTable.SCHEDULE.file(day));
    try (StoredFile file = StoredFile.open(store, name, TableNames.SCHEDULE)) {
      return file != null && file.hasValueBelow(ScheduleColumns.AISLE_SHARE, 1);
    }
  }

  /** Returns a day's dwell rules, by warehouse, aisle, shift and priority. */
  public List<RuleRow> rules(LocalDate day) {
    return read(DailyTable.RULES.file(day), RuleColumns.on(day));
  }

  /**
   * Returns a day's schedule and rules. If they disagree, both are read once more, because a run
   * may just have been between the two files.
   */
  public PlannedDay plan(LocalDate day) {
    PlannedDay first = new PlannedDay(schedule(day), rules(day));
    return first.rules().isEmpty() || first.warehousesWithStaleRules().isEmpty()
        ? first
        : new PlannedDay(schedule(day), rules(day));
  }

  /** Returns the aisles as last planned, by warehouse and name. */
  public List<AisleRow> aisles() {
    return read(OutputLayout.AISLES_FILE, AisleColumns.TABLE);
  }

  /** Returns how the model compared with the log in each aisle's latest backtest. */
  public List<ModelCheckRow> modelCheck() {
    return read(OutputLayout.MODEL_CHECK_FILE, ModelCheckColumns.TABLE);
  }

  /** Returns the backtest, by day, warehouse, aisle, shift and policy. */
  public List<BacktestRow> backtest() {
    List<BacktestRow> rows = new ArrayList<>();
    backtestDays().forEach(day -> rows.addAll(backtest(day)));
    return rows;
  }

  /** Returns the days that were replayed, in order. */
  public List<LocalDate> backtestDays() {
    return days(DailyTable.BACKTEST);
  }

  /** Returns one day of the backtest. */
  public List<BacktestRow> backtest(LocalDate day) {
    return read(DailyTable.BACKTEST.file(day), BacktestColumns.TABLE);
  }

  /** Returns the runs, earliest first. */
  public List<RunRow> runs() {
    List<RunRow> runs = new ArrayList<>();
    files(TableNames.RUNS).forEach(file -> readIfOurs(file.path(), RunColumns.TABLE, runs::add));
    runs.sort(Comparator.comparing(RunRow::startedAt).thenComparing(RunRow::runId));
    return runs;
  }

  /** Passes on the rows that a run rejected, in the order in which they were committed. */
  public void rejects(String runId, Consumer<RejectRow> action) {
    Pattern ofRun = Pattern.compile(Pattern.quote(runId) + "-\\d+\\.parquet");
    files(TableNames.REJECTS).stream()
        .filter(file -> ofRun.matcher(file.name()).matches())
        .sorted(Comparator.comparingInt(file -> file.name().length()))
        .forEachOrdered(file -> readIfOurs(file.path(), RejectColumns.TABLE, action));
  }

  /** Passes on the sweep. Blocks may be cut and joined differently from those that were written. */
  public void sweep(Consumer<SweepBlock> action) {
    try (StoredFile file =
        StoredFile.open(store, current(OutputLayout.SWEEP_FILE), TableNames.SWEEP)) {
      for (int group = 0; file != null && group < file.groups().size(); group++) {
        SweepBlockReader.read(file, group, (block, runId) -> action.accept(block));
      }
    }
  }

  private List<LocalDate> days(DailyTable table) {
    return list(
        table.folder(),
        () -> {
          List<LocalDate> days = new ArrayList<>();
          for (LocalDate day : table.days(store)) {
            if (store.exists(current(table.file(day)))) {
              days.add(day);
            }
          }
          return days;
        });
  }

  private <R> List<R> read(String name, OutputTable<R> table) {
    List<R> rows = new ArrayList<>();
    try (StoredFile file = StoredFile.open(store, current(name), table.name())) {
      if (file != null) {
        file.forEach(table, rows::add);
      }
    }
    return rows;
  }

  /**
   * Returns where a file is: aside, if a run has moved it away and not yet brought its successor.
   */
  private String current(String name) {
    String aside = OutputLayout.replaced(name);
    try {
      return store.kind() == OutputStore.Kind.OTHER && !store.exists(name) && store.exists(aside)
          ? aside
          : name;
    } catch (IOException e) {
      throw OutputFailures.unreadable(store.display(name), e);
    }
  }

  private <R> void readIfOurs(String name, OutputTable<R> table, Consumer<R> action) {
    try (StoredFile file = StoredFile.openAny(store, name)) {
      if (file != null && file.belongsTo(table.name())) {
        file.forEach(table, action);
      }
    }
  }

  private List<OutputStore.Entry> files(String table) {
    return list(table, () -> OutputLayout.files(store, table));
  }

  private <T> List<T> list(String table, Listing<T> listing) {
    try {
      return listing.run();
    } catch (IOException e) {
      throw OutputFailures.unreadable(store.display(table), e);
    }
  }
}
