package org.dwellpoint.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.run.SparkEngine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job file and its keys as flags. All are text here, so that one report names every fault. */
final class JobOptions {

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "JOB",
      description = "The job file (YAML). Flags override its keys, and are enough without it.")
  private @Nullable String file;

  @Option(
      names = "--logs",
      paramLabel = "PATH",
      description = "A file, folder or glob of logs. May be repeated.")
  private List<String> logs = new ArrayList<>();

  @Option(names = "--aisles", paramLabel = "PATH", description = "The aisle table.")
  private @Nullable String aisles;

  @Option(
      names = "--ports",
      paramLabel = "PATH",
      description = "The port table. Default: one port IO at (0, 0).")
  private @Nullable String ports;

  @Option(names = "--shifts", paramLabel = "PATH", description = "The shift table.")
  private @Nullable String shifts;

  @Option(
      names = "--zones",
      paramLabel = "PATH",
      description = "The table of storage zones. Default: none.")
  private @Nullable String zones;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder of the output tables. Default: out.")
  private @Nullable String output;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first day planned or replayed, such as 2026-03-01.")
  private @Nullable String from;

  @Option(names = "--days", paramLabel = "N", description = "Days planned or replayed. Default: 7.")
  private @Nullable String days;

  @Option(
      names = "--history-days",
      paramLabel = "N",
      description = "Days of requests to learn from. Default: 56.")
  private @Nullable String historyDays;

  @Option(names = "--estimator", paramLabel = "NAME", description = "pooled (default) or counts.")
  private @Nullable String estimator;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "auto (default), closed-form or discrete.")
  private @Nullable String model;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "expected (default) or worst-case.")
  private @Nullable String objective;

  @Option(
      names = "--requests",
      paramLabel = "WHICH",
      description = "Requests to learn from: auto (default), all or idle.")
  private @Nullable String requests;

  @Option(
      names = "--idle-after-s",
      paramLabel = "SECONDS",
      description = "How long a crane waits before it leaves for its dwell point. Default: 5.")
  private @Nullable String idleAfterS;

  @Option(
      names = "--max-reject-rate",
      paramLabel = "SHARE",
      description = "Publish nothing above this share of rejected rows. Default: 0.05.")
  private @Nullable String maxRejectRate;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master. Default: spark-submit's, else embedded.")
  private @Nullable String master;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first or month-first, for dates such as 01/02/2026.")
  private @Nullable String dateOrder;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of text files that are not Unicode. Default: detected.")
  private @Nullable String encoding;

  @Option(
      names = "--keep-best",
      paramLabel = "N",
      description = "For a sweep: keep only each aisle and shift's N best. Default: all.")
  private @Nullable String keepBest;

  /** Returns the job, or fails with all that is wrong with it. */
  Job job() {
    Map<String, String> flags = new HashMap<>();
    put(flags, "aisles", aisles);
    put(flags, "ports", ports);
    put(flags, "shifts", shifts);
    put(flags, "zones", zones);
    put(flags, "output", output);
    put(flags, "from", from);
    put(flags, "days", days);
    put(flags, "history_days", historyDays);
    put(flags, "estimator", estimator);
    put(flags, "model", model);
    put(flags, "objective", objective);
    put(flags, "requests", requests);
    put(flags, "idle_after_s", idleAfterS);
    put(flags, "max_reject_rate", maxRejectRate);
    put(flags, "master", master);
    put(flags, "date_order", dateOrder);
    put(flags, "encoding", encoding);
    put(flags, "keep_best", keepBest);
    return JobLoader.load(file, flags, logs, SparkEngine.hadoop());
  }

  private static void put(Map<String, String> flags, String key, @Nullable String value) {
    if (value != null) {
      flags.put(key, value);
    }
  }
}
