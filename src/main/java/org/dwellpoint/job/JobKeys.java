package org.dwellpoint.job;

import static org.dwellpoint.job.JobKey.Kind.LIST_OPTION;
import static org.dwellpoint.job.JobKey.Kind.OPTION;
import static org.dwellpoint.job.JobKey.Kind.PATH;
import static org.dwellpoint.job.JobKey.Kind.VALUE;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.dwellpoint.Limits;
import org.dwellpoint.estimate.shares.Estimator;
import org.dwellpoint.rules.RuleSettings.Condition;
import org.dwellpoint.solve.ModelChoice;
import org.dwellpoint.solve.Objective;
import org.jspecify.annotations.Nullable;

/**
 * Declares each key of the job file once. The flags, their help, the checks on values, the options
 * of the Java API and the settings in the {@code runs} table all follow from this list. Only {@code
 * logs} and {@code sweep} are not here: they are nested, and have readers of their own.
 */
public final class JobKeys {
  private static final List<JobKey<?>> DECLARED = new ArrayList<>();

  static final JobKey<String> AISLES = path("aisles", "The aisle table.", Job::aisles);
  static final JobKey<String> PORTS =
      path("ports", "The port table. Default: one port IO at (0, 0).", Job::ports);
  static final JobKey<String> SHIFTS = path("shifts", "The shift table.", Job::shifts);
  static final JobKey<String> ZONES =
      path("zones", "The table of storage zones. Default: none.", Job::zones);
  static final JobKey<String> CALENDAR =
      path("calendar", "The table of closed and unusual days. Default: none.", Job::calendar);
  static final JobKey<String> OUTPUT =
      path("output", "The folder of the output tables. Default: out.", Job::output);
  static final JobKey<LocalDate> FROM =
      key(
          "from",
          VALUE,
          "DATE",
          "The first day planned or replayed, such as 2026-03-01.",
          null,
          SettingValues::date,
          Job::from);
  static final JobKey<Integer> DAYS =
      key("days", VALUE, "N", "Days planned or replayed.", "7", upTo(Limits.DAYS), Job::days);
  static final JobKey<Integer> HISTORY_DAYS =
      key(
          "history_days",
          OPTION,
          "N",
          "Days of requests to learn from.",
          "56",
          upTo(Limits.HISTORY_DAYS),
          Job::historyDays);
  static final JobKey<Estimator> ESTIMATOR =
      choice("estimator", "How to forecast", Estimator.POOLED, Job::estimator);
  static final JobKey<ModelChoice> MODEL =
      choice("model", "How to model travel", ModelChoice.AUTO, Job::model);
  static final JobKey<Objective> OBJECTIVE =
      choice("objective", "The response time to minimise", Objective.EXPECTED, Job::objective);
  static final JobKey<RequestFilter> REQUESTS =
      choice("requests", "Requests to learn from", RequestFilter.AUTO, Job::requests);
  static final JobKey<Double> IDLE_AFTER_S =
      key(
          "idle_after_s",
          OPTION,
          "SECONDS",
          "How long a crane waits before it leaves for its dwell point.",
          "5",
          text -> SettingValues.number(text, 0, 86_400),
          Job::idleAfterS);
  static final JobKey<Set<Condition>> RULE_CONDITIONS =
      key(
          "rule_conditions",
          LIST_OPTION,
          "LIST",
          "What the controller can test: any of operation, port, position and time, or none.",
          "all",
          text -> SettingValues.choices(text, Condition.class),
          job -> job.rules().conditions());
  static final JobKey<Integer> MAX_RULES =
      key(
          "max_rules",
          OPTION,
          "N",
          "The longest list of dwell rules for one aisle and shift.",
          "16",
          upTo(Limits.RULES_PER_LIST),
          job -> job.rules().maxRules());
  static final JobKey<Double> TRAVEL_PRICE =
      key(
          "travel_price_s_per_m",
          OPTION,
          "SECONDS",
          "The response time that one more metre of driving must save under the dwell rules.",
          "0",
          text -> SettingValues.number(text, 0, 1_000_000),
          job -> job.rules().travelPrice());
  static final JobKey<Double> MAX_REJECT_RATE =
      key(
          "max_reject_rate",
          OPTION,
          "SHARE",
          "Publish nothing above this share of rejected rows.",
          "0.05",
          SettingValues::share,
          Job::maxRejectRate);
  static final JobKey<String> MASTER =
      key(
          "master",
          VALUE,
          "URL",
          "The Spark master. Default: spark-submit's, else embedded.",
          null,
          text -> text,
          Job::master);
  static final JobKey<DateOrder> DATE_ORDER =
      key(
          "date_order",
          OPTION,
          "ORDER",
          "day-first or month-first, for dates such as 01/02/2026.",
          null,
          text -> SettingValues.choice(text, DateOrder.class),
          Job::dateOrder);
  static final JobKey<String> ENCODING =
      key(
          "encoding",
          OPTION,
          "NAME",
          "The code page of text files that are not Unicode. Default: detected.",
          null,
          SettingValues::encoding,
          Job::encoding);
  static final JobKey<Integer> KEEP_BEST =
      key(
          "keep_best",
          VALUE,
          "N",
          "For a sweep: keep only each aisle and shift's N best. Default: all.",
          null,
          upTo(Limits.SWEEP_KEPT),
          null);

  private JobKeys() {}

  /** Returns every key, in the order of the help. */
  public static List<JobKey<?>> all() {
    return List.copyOf(DECLARED);
  }

  private static <T> JobKey<T> key(
      String name,
      JobKey.Kind kind,
      String label,
      String meaning,
      @Nullable String fallback,
      Function<String, T> parser,
      @Nullable Function<Job, @Nullable Object> stored) {
    JobKey<T> key = new JobKey<>(name, kind, label, meaning, fallback, parser, stored);
    DECLARED.add(key);
    return key;
  }

  private static JobKey<String> path(
      String name, String meaning, Function<Job, @Nullable Object> stored) {
    return key(name, PATH, "PATH", meaning, null, text -> text, stored);
  }

  private static <E extends Enum<E>> JobKey<E> choice(
      String name, String meaning, E fallback, Function<Job, @Nullable Object> stored) {
    Class<E> type = fallback.getDeclaringClass();
    return key(
        name,
        OPTION,
        "NAME",
        meaning + ": " + String.join(", ", SettingValues.labels(type)) + ".",
        SettingValues.label(fallback),
        text -> SettingValues.choice(text, type),
        stored);
  }

  private static Function<String, Integer> upTo(int most) {
    return text -> SettingValues.whole(text, 1, most);
  }
}
