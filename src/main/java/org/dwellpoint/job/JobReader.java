package org.dwellpoint.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.Locations;
import org.dwellpoint.rules.RuleSettings;
import org.jspecify.annotations.Nullable;

/** Builds a job from a job file and flags. A flag beats the file, which beats the default. */
public final class JobReader {
  private static final List<String> KEYS =
      Stream.concat(Stream.of("logs", "sweep"), JobKeys.all().stream().map(JobKey::name)).toList();

  /** Stands for a required path that is missing, in a job that is built only to find problems. */
  public static final String MISSING = "";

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
    String encoding = given(JobKeys.ENCODING);
    DateOrder dateOrder = given(JobKeys.DATE_ORDER);
    return new Job(
        sources(new SourceReader(dateOrder, encoding), logFlags),
        required(JobKeys.AISLES, "the aisle table"),
        given(JobKeys.PORTS),
        required(JobKeys.SHIFTS, "the shift table"),
        given(JobKeys.ZONES),
        given(JobKeys.CALENDAR),
        Objects.requireNonNullElse(given(JobKeys.OUTPUT), Locations.absolute("out")),
        given(JobKeys.FROM),
        value(JobKeys.DAYS),
        value(JobKeys.HISTORY_DAYS),
        value(JobKeys.ESTIMATOR),
        value(JobKeys.MODEL),
        value(JobKeys.OBJECTIVE),
        value(JobKeys.REQUESTS),
        value(JobKeys.IDLE_AFTER_S),
        new RuleSettings(
            value(JobKeys.RULE_CONDITIONS), value(JobKeys.MAX_RULES), value(JobKeys.TRAVEL_PRICE)),
        value(JobKeys.MAX_REJECT_RATE),
        given(JobKeys.MASTER),
        dateOrder,
        encoding,
        SweepGridReader.read(file.apply("sweep"), given(JobKeys.KEEP_BEST)));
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

  private Setting setting(JobKey<?> key) {
    String text = flags.get(key.name());
    return text == null ? file.apply(key.name()) : Setting.flag(key.flag(), text, problems);
  }

  /** Returns the value that the user gave, or null if it is left out or wrong. */
  private <T> @Nullable T given(JobKey<T> key) {
    Setting setting = setting(key);
    String folder = setting.isFlag() ? workingFolder : jobFolder;
    return switch (key.kind()) {
      case PATH -> setting.as(text -> key.parser().apply(Locations.resolve(folder, text)));
      case VALUE, OPTION -> setting.as(key.parser());
      case LIST_OPTION -> setting.asJoined(key.parser());
    };
  }

  /** Returns the value of a key that has a default. */
  private <T> T value(JobKey<T> key) {
    T value = given(key);
    return value != null ? value : key.parser().apply(Objects.requireNonNull(key.fallback()));
  }

  private String required(JobKey<String> key, String what) {
    if (!setting(key).isGiven()) {
      missing(key.name(), what);
    }
    return Objects.requireNonNullElse(given(key), MISSING);
  }

  private void missing(String key, String what) {
    problems.add(
        location == null ? "" : location,
        key + " is not given.",
        "Name " + what + " with '" + key + ":' in a job file, or with " + JobKey.flag(key) + ".");
  }
}
