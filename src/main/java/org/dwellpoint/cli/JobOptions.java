package org.dwellpoint.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.JobKey;
import org.dwellpoint.job.JobKeys;
import org.dwellpoint.job.tables.JobLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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

  private final Map<String, OptionSpec> byKey = new HashMap<>();

  /** Called by picocli as it reads this class, which is the moment to add the other flags. */
  @Spec
  void addFlags(CommandSpec spec) {
    for (JobKey<?> key : JobKeys.all()) {
      OptionSpec option =
          OptionSpec.builder(key.flag())
              .paramLabel(key.label())
              .description(key.help())
              .type(String.class)
              .build();
      spec.addOption(option);
      byKey.put(key.name(), option);
    }
  }

  /** Returns the job, or fails with all that is wrong with it. */
  Job job() {
    Map<String, String> flags = new HashMap<>();
    byKey.forEach(
        (key, option) -> {
          String value = option.getValue();
          if (value != null) {
            flags.put(key, value);
          }
        });
    return JobLoader.load(file, flags, logs, HadoopSettings.load());
  }
}
