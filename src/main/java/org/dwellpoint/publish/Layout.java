package org.dwellpoint.publish;

import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names in an output folder, as paths relative to it, and the marks in each file's metadata.
 */
final class Layout {
  static final int VERSION = 1;
  static final String VERSION_KEY = "dwellpoint.format.version";
  static final String TABLE_KEY = "dwellpoint.table";

  static final String SCHEDULE = "schedule";
  static final String BACKTEST = "backtest";
  static final String SWEEP = "sweep";
  static final String AISLES = "aisles";
  static final String RUNS = "runs";
  static final String REJECTS = "rejects";

  static final String PARQUET = ".parquet";
  static final String SWEEP_FILE = SWEEP + "/" + SWEEP + PARQUET;
  static final String AISLES_FILE = AISLES + "/" + AISLES + PARQUET;
  static final String NO_REJECTS_FILE = REJECTS + "/empty" + PARQUET;

  /** Our own bookkeeping. Spark and Hive skip names that start with an underscore. */
  static final String WORK = "_dwellpoint";

  static final String RUN_ID = "[A-Za-z0-9][A-Za-z0-9._+-]{0,127}";
  static final String TOKEN = "[0-9a-f]{32}";

  private static final String DAY = "(\\d{4}-\\d\\d-\\d\\d)";
  private static final Pattern SCHEDULE_DAY = Pattern.compile("shift_date=" + DAY);
  private static final Pattern BACKTEST_DAY = Pattern.compile(DAY + "\\.parquet");

  private Layout() {}

  static String schedule(LocalDate day) {
    return SCHEDULE + "/shift_date=" + day + "/" + SCHEDULE + PARQUET;
  }

  static String backtest(LocalDate day) {
    return BACKTEST + "/" + day + PARQUET;
  }

  static String run(String runId) {
    return RUNS + "/" + runId + PARQUET;
  }

  static String rejects(String runId, int number) {
    return REJECTS + "/" + runId + "-" + number + PARQUET;
  }

  /** Returns the table that a file belongs to. */
  static String tableOf(String file) {
    return file.substring(0, file.indexOf('/'));
  }

  /** Returns a name that no other run or task will choose. */
  static String token() {
    return UUID.randomUUID().toString().replace("-", "");
  }

  /** Returns the days for which the schedule has a folder, in order. */
  static List<LocalDate> scheduleDays(Store store) throws IOException {
    return days(store, SCHEDULE, SCHEDULE_DAY);
  }

  /** Returns the days for which the backtest has a file, in order. */
  static List<LocalDate> backtestDays(Store store) throws IOException {
    return days(store, BACKTEST, BACKTEST_DAY);
  }

  /** Returns the files of a table without subfolders that a plain reader would read. */
  static List<Store.Entry> files(Store store, String table) throws IOException {
    return store.list(table).stream()
        .filter(entry -> !entry.folder() && entry.name().matches("[^._].*\\.parquet"))
        .toList();
  }

  private static List<LocalDate> days(Store store, String table, Pattern pattern)
      throws IOException {
    List<LocalDate> days = new ArrayList<>();
    for (Store.Entry entry : store.list(table)) {
      Matcher name = pattern.matcher(entry.name());
      try {
        if (name.matches()) {
          days.add(LocalDate.parse(name.group(1)));
        }
      } catch (DateTimeParseException e) {
        // No such day, so the name is not one of ours.
      }
    }
    return days;
  }
}
