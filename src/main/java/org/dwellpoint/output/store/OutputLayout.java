package org.dwellpoint.output.store;

import static org.dwellpoint.output.table.TableNames.AISLES;
import static org.dwellpoint.output.table.TableNames.MODEL_CHECK;
import static org.dwellpoint.output.table.TableNames.REJECTS;
import static org.dwellpoint.output.table.TableNames.RUNS;
import static org.dwellpoint.output.table.TableNames.SWEEP;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The names in an output folder, as paths relative to it, and the marks in each file's metadata.
 */
public final class OutputLayout {
  static final int VERSION = 1;
  static final String VERSION_KEY = "dwellpoint.format.version";
  static final String TABLE_KEY = "dwellpoint.table";

  static final String PARQUET = ".parquet";
  public static final String SWEEP_FILE = SWEEP + "/" + SWEEP + PARQUET;
  public static final String MODEL_CHECK_FILE = MODEL_CHECK + "/" + MODEL_CHECK + PARQUET;
  public static final String AISLES_FILE = AISLES + "/" + AISLES + PARQUET;
  public static final String NO_REJECTS_FILE = REJECTS + "/empty" + PARQUET;

  /** Our own bookkeeping. Spark and Hive skip names that start with an underscore. */
  public static final String WORK = "_dwellpoint";

  /** Where an old file waits while it is replaced, if that cannot be done in one step. */
  public static final String REPLACED = WORK + "/replaced";

  public static final String RUN_ID = "[A-Za-z0-9][A-Za-z0-9._+-]{0,127}";
  public static final String TOKEN = "[0-9a-f]{32}";

  private OutputLayout() {}

  public static String run(String runId) {
    return RUNS + "/" + runId + PARQUET;
  }

  public static String rejects(String runId, int number) {
    return REJECTS + "/" + runId + "-" + number + PARQUET;
  }

  /** Returns the name in {@link #REPLACED} of a table's file. */
  public static String replaced(String file) {
    return REPLACED + "/" + file.replace('/', '~');
  }

  /** Returns the metadata that marks a file as one of ours, and of the given table. */
  static Map<String, String> marks(String table) {
    return Map.of(VERSION_KEY, Integer.toString(VERSION), TABLE_KEY, table);
  }

  /** Returns a name that no other run or task will choose. */
  public static String token() {
    return UUID.randomUUID().toString().replace("-", "");
  }

  /** Returns a fresh name for a staged file or folder. No glob for Parquet files matches it. */
  public static String stagedName(String folder) {
    return folder + "/" + token() + ".staged";
  }

  /** Returns the files of a table without subfolders that a plain reader would read. */
  public static List<OutputStore.Entry> files(OutputStore store, String table) throws IOException {
    return store.list(table).stream()
        .filter(entry -> !entry.folder() && entry.name().matches("[^._].*\\.parquet"))
        .toList();
  }
}
