package org.dwellpoint.output.store;

import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.output.table.TableNames;

/** A table with one file for each day, in which a run replaces the rows of its own warehouses. */
public enum DailyTable {
  SCHEDULE(TableNames.SCHEDULE, true),
  RULES(TableNames.RULES, true),
  BACKTEST(TableNames.BACKTEST, false);

  private static final String DAY = "(\\d{4}-\\d\\d-\\d\\d)";
  private static final Pattern DAY_FOLDER = Pattern.compile("shift_date=" + DAY);
  private static final Pattern DAY_FILE = Pattern.compile(DAY + "\\.parquet");

  private final String folder;
  private final boolean partitioned;

  /** A partitioned table has a folder for each day, named as Hive and Spark name partitions. */
  DailyTable(String folder, boolean partitioned) {
    this.folder = folder;
    this.partitioned = partitioned;
  }

  String folder() {
    return folder;
  }

  /** Returns the path of a day's file within the output. */
  public String file(LocalDate day) {
    String name = partitioned ? "shift_date=" + day + "/" + folder : day.toString();
    return folder + "/" + name + OutputLayout.PARQUET;
  }

  /** Returns the days that have a folder or a file in the table's folder, in order. */
  public List<LocalDate> days(OutputStore store) throws IOException {
    List<LocalDate> days = new ArrayList<>();
    for (OutputStore.Entry entry : store.list(folder)) {
      Matcher name = (partitioned ? DAY_FOLDER : DAY_FILE).matcher(entry.name());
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
