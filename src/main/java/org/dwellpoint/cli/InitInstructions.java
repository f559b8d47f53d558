package org.dwellpoint.cli;

import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.dwellpoint.draft.source.Instructions;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Problems;
import org.dwellpoint.job.SettingValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that tell {@code init} how to read a log where it cannot guess, or guesses wrongly. */
final class InitInstructions {
  @Option(
      names = "--column",
      paramLabel = "FIELD=NAME",
      description = "The log's column for a field, as in aisle=Lane, or none. May be repeated.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--bin-pattern",
      paramLabel = "MASK",
      description = "How a bin code is made up, as in '{aisle}-{level}-{bay}'.")
  private @Nullable String binPattern;

  @Option(
      names = "--time-format",
      paramLabel = "PATTERN",
      description = "How times are written, as in 'dd.MM.yyyy HH:mm:ss'.")
  private @Nullable String timeFormat;

  boolean isEmpty() {
    return columns.isEmpty() && binPattern == null && timeFormat == null;
  }

  /** Returns what the flags say, or fails with all that is wrong with them. */
  Instructions instructions() {
    Problems problems = new Problems();
    Map<LogField, String> named = new EnumMap<>(LogField.class);
    columns.forEach(
        (key, name) -> {
          LogField field =
              problems.attempt(() -> "--column", () -> SettingValues.choice(key, LogField.class));
          if (field != null) {
            named.put(field, name);
          }
        });
    BinPattern bins =
        binPattern == null
            ? null
            : problems.attempt(
                () -> "--bin-pattern", () -> BinPattern.of(Objects.requireNonNull(binPattern)));
    if (timeFormat != null) {
      try {
        var unused = DateTimeFormatter.ofPattern(timeFormat);
      } catch (IllegalArgumentException e) {
        problems.add(
            "--time-format",
            SettingValues.invalid(timeFormat, "a time format", "Use yyyy, MM, dd, HH, mm and ss."));
      }
    }
    problems.throwIfAny();
    return new Instructions(named, bins, timeFormat);
  }
}
