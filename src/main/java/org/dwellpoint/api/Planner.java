package org.dwellpoint.api;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dwellpoint.DwellException;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.JobKey;
import org.dwellpoint.job.JobKeys;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.schedule.DatasetPlan;
import org.dwellpoint.text.Names;
import org.slf4j.LoggerFactory;

/**
 * Plans a schedule and dwell rules from logs that are already a {@link Dataset}, such as a Delta,
 * Iceberg or JDBC table. It writes nothing, and changes no setting, view or cache of the session.
 *
 * <p>Immutable: each setting returns a new planner. Settings have the meanings and defaults of the
 * job file's keys.
 */
public final class Planner {
  private static final List<String> KEYS =
      JobKeys.all().stream().filter(JobKey::isOption).map(JobKey::name).toList();

  private final SparkSession spark;
  private final Map<String, String> settings;
  private final Consumer<String> warnings;

  private Planner(SparkSession spark, Map<String, String> settings, Consumer<String> warnings) {
    this.spark = spark;
    this.settings = settings;
    this.warnings = warnings;
  }

  /** Returns a planner for the site whose aisle and shift tables are at the given paths. */
  public static Planner of(SparkSession spark, String aisles, String shifts) {
    return new Planner(
        spark,
        Map.of("aisles", aisles, "shifts", shifts),
        LoggerFactory.getLogger(Planner.class)::warn);
  }

  /** Sets the path of the port table. */
  public Planner ports(String path) {
    return with("ports", path);
  }

  /** Sets the path of the table of storage zones. */
  public Planner zones(String path) {
    return with("zones", path);
  }

  /** Sets the path of the table of closed and unusual days. */
  public Planner calendar(String path) {
    return with("calendar", path);
  }

  /** Sets the first day to plan. */
  public Planner from(LocalDate day) {
    return with("from", day.toString());
  }

  /** Sets how many days to plan. */
  public Planner days(int days) {
    return with("days", Integer.toString(days));
  }

  /**
   * Sets one of the job file's other keys: {@code history_days}, {@code estimator}, {@code model},
   * {@code objective}, {@code requests}, {@code idle_after_s}, {@code rule_conditions}, {@code
   * max_rules}, {@code travel_price_s_per_m}, {@code max_reject_rate}, {@code date_order} or {@code
   * encoding}. A list is written with commas.
   *
   * @throws DwellException for any other key
   */
  public Planner option(String key, String value) {
    if (!KEYS.contains(key)) {
      throw DwellException.configuration(
          "The planner has no option " + Names.quote(key) + ".",
          Names.hint(key, KEYS) + "Its options are " + String.join(", ", KEYS) + ".");
    }
    return with(key, value);
  }

  /** Sets who is told of rejected rows and of missing or stale logs, instead of the log. */
  public Planner onWarning(Consumer<String> listener) {
    return new Planner(spark, settings, listener);
  }

  /**
   * Reads the logs, once and now, and returns the schedule with the columns of the {@code schedule}
   * table.
   *
   * @param logs the columns of a log, matched by name. A {@code TIMESTAMP} is an instant; a {@code
   *     TIMESTAMP_NTZ}, or text without a zone, is the warehouse's local time
   * @throws DwellException if a setting or table is wrong, too many rows are rejected, or none
   *     falls in the history window
   */
  public Dataset<Row> plan(Dataset<Row> logs) {
    return planWithRules(logs).schedule();
  }

  /**
   * Does what {@link #plan} does, and returns the dwell rules as well, from the same reading of the
   * logs.
   */
  public Tables planWithRules(Dataset<Row> logs) {
    Job job =
        JobLoader.load(
            null, settings, List.of("dataset"), spark.sparkContext().hadoopConfiguration());
    DatasetPlan plan = DatasetPlan.of(spark, job, logs, warnings);
    return new Tables(plan.schedule(), plan.rules());
  }

  /** The two tables of one plan. Their rows have the same {@code run_id}. */
  public static final class Tables {
    private final Dataset<Row> schedule;
    private final Dataset<Row> rules;

    private Tables(Dataset<Row> schedule, Dataset<Row> rules) {
      this.schedule = schedule;
      this.rules = rules;
    }

    /**
     * Returns one point for each aisle and shift, with the columns of the {@code schedule} table.
     */
    public Dataset<Row> schedule() {
      return schedule;
    }

    /** Returns a list for each aisle and shift, with the columns of the {@code rules} table. */
    public Dataset<Row> rules() {
      return rules;
    }
  }

  private Planner with(String key, String value) {
    Map<String, String> changed = new HashMap<>(settings);
    changed.put(key, value);
    return new Planner(spark, Map.copyOf(changed), warnings);
  }
}
