package org.dwellpoint.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.Limits;
import org.dwellpoint.estimate.shares.Estimator;
import org.dwellpoint.io.Locations;
import org.dwellpoint.solve.ModelChoice;
import org.dwellpoint.solve.Objective;
import org.jspecify.annotations.Nullable;

/** Builds a job from a job file and flags. A flag beats the file, which beats the default. */
public final class JobReader {
  static final List<String> KEYS =
      List.of(
          "logs",
          "aisles",
          "ports",
          "shifts",
          "zones",
          "output",
          "from",
          "days",
          "history_days",
          "estimator",
          "model",
          "objective",
          "requests",
          "idle_after_s",
          "max_reject_rate",
          "master",
          "date_order",
          "encoding",
          "sweep",
          "keep_best");

  /** Stands for a required path that is missing, in a job that is built only to find problems. */
  public static final String MISSING = "";

  private static final double LONGEST_IDLE_S = 86_400;

  private final Problems problems = new Problems();
  private final Map<String, String> flags;
  private final String workingFolder = Locations.absolute("");
  private final String jobFolder;
  private final @Nullable String location;
  private final Function<String, Setting> file;

  private JobReader(@Nullable String jobFile, Map<String, String> flags, Configuration conf) {
    this.flags = flags;
    location = jobFile == null ? null : Locations.absolute(jobFile);
    jobFolder = location == null ? workingFolder : Locations.parent(location);
    Setting root =
        location == null
            ? Setting.root(null, "", problems)
            : JobFile.load(location, conf, problems);
    if (root != null && root.isGiven() && !root.isMapping()) {
      root.problem(
          "this is not a job file.",
          "Write lines of 'key: value', such as 'logs: log.csv'. Give a log with --logs.");
    }
    problems.throwIfAny(); // Every key would be reported missing.
    file = Objects.requireNonNull(root).fields(KEYS);
  }

  /**
   * Returns the job, or fails with all that is wrong with it.
   *
   * @param flags values by job key, such as {@code history_days}
   * @param logs paths that replace the job file's {@code logs}, unless there are none
   * @param furtherChecks adds what else is wrong with a job that cannot run
   */
  public static Job read(
      @Nullable String jobFile,
      Map<String, String> flags,
      List<String> logs,
      Configuration conf,
      BiConsumer<Job, Problems> furtherChecks) {
    JobReader reader = new JobReader(jobFile, flags, conf);
    Job job = reader.job(logs);
    if (reader.problems.count() > 0) {
      furtherChecks.accept(job, reader.problems);
    }
    reader.problems.throwIfAny();
    return job;
  }

  private Job job(List<String> logFlags) {
    String encoding = setting("encoding").as(SettingValues::encoding);
    DateOrder order = setting("date_order").as(text -> SettingValues.choice(text, DateOrder.class));
    return new Job(
        sources(new SourceReader(order, encoding), logFlags),
        required("aisles", "the aisle table"),
        path("ports"),
        required("shifts", "the shift table"),
        path("zones"),
        Objects.requireNonNullElse(path("output"), Locations.absolute("out")),
        setting("from").as(SettingValues::date),
        setting("days").or(7, text -> SettingValues.whole(text, 1, Limits.DAYS)),
        setting("history_days").or(56, text -> SettingValues.whole(text, 1, Limits.HISTORY_DAYS)),
        choice("estimator", Estimator.POOLED),
        choice("model", ModelChoice.AUTO),
        choice("objective", Objective.EXPECTED),
        choice("requests", RequestFilter.AUTO),
        setting("idle_after_s").or(5.0, text -> SettingValues.number(text, 0, LONGEST_IDLE_S)),
        setting("max_reject_rate").or(0.05, SettingValues::share),
        setting("master").text(),
        encoding,
        SweepGridReader.read(
            file.apply("sweep"),
            setting("keep_best").as(text -> SettingValues.whole(text, 1, Limits.SWEEP_KEPT))));
  }

  /** A job with one source describes an export, so its settings also apply to {@code --logs}. */
  private List<Source> sources(SourceReader reader, List<String> logFlags) {
    List<Setting> entries = file.apply("logs").items().stream().filter(Setting::isGiven).toList();
    if (entries.isEmpty() && logFlags.isEmpty()) {
      missing("logs", "a file, folder or glob");
    }
    List<Source> written =
        entries.stream()
            .map(entry -> reader.read(entry, jobFolder))
            .filter(Objects::nonNull)
            .toList();
    List<Source> flagged = new ArrayList<>();
    for (String path : logFlags) {
      Source source = reader.read(Setting.flag("--logs", path, problems), workingFolder);
      if (source != null) {
        flagged.add(written.size() == 1 ? written.get(0).at(source.path()) : source);
      }
    }
    return logFlags.isEmpty() ? written : flagged;
  }

  private Setting setting(String key) {
    String text = flags.get(key);
    return text == null ? file.apply(key) : Setting.flag(flag(key), text, problems);
  }

  private <E extends Enum<E>> E choice(String key, E fallback) {
    return setting(key)
        .or(fallback, text -> SettingValues.choice(text, fallback.getDeclaringClass()));
  }

  private @Nullable String path(String key) {
    Setting setting = setting(key);
    return setting.as(
        text -> Locations.resolve(setting.isFlag() ? workingFolder : jobFolder, text));
  }

  private String required(String key, String what) {
    if (!setting(key).isGiven()) {
      missing(key, what);
    }
    return Objects.requireNonNullElse(path(key), MISSING);
  }

  private void missing(String key, String what) {
    problems.add(
        location == null ? "" : location,
        key + " is not given.",
        "Name " + what + " with '" + key + ":' in a job file, or with " + flag(key) + ".");
  }

  private static String flag(String key) {
    return "--" + key.replace('_', '-');
  }
}
