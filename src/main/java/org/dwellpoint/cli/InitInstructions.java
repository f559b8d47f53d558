package org.dwellpoint.cli;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.dwellpoint.DwellException;
import org.dwellpoint.draft.TableOrigin;
import org.dwellpoint.draft.source.Instructions;
import org.dwellpoint.io.Locations;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Problems;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.job.TableSource;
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

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "Reads the log through Spark as json, orc, delta or iceberg; or as jdbc, where --from-log names the table.")
  private @Nullable String format;

  @Option(
      names = "--option",
      paramLabel = "NAME=VALUE",
      description = "An option of that format, as in multiLine=true. May be repeated.")
  private Map<String, String> options = new LinkedHashMap<>();

  /** Returns the table that the flags make of a log, or null if the log is plain files. */
  @Nullable TableOrigin origin(String log) {
    if (format == null) {
      if (!options.isEmpty()) {
        throw DwellException.configuration(
            "--option needs a format.", "Add one, such as --format json.");
      }
      return null;
    }
    String name = TableSource.normalFormat(format);
    if (!name.equals("jdbc")) {
      return new TableOrigin(new TableSource(name, options, null), Locations.absolute(log));
    }
    TableSource table = new TableSource(name, options, log);
    if (!table.options().containsKey("url")) {
      throw DwellException.configuration(
          "--format jdbc needs the database's address.",
          "Add it, as in --option url=jdbc:postgresql://localhost:5432/wms.");
    }
    return new TableOrigin(table, "");
  }

  boolean isEmpty() {
    return format == null
        && options.isEmpty()
        && columns.isEmpty()
        && binPattern == null
        && timeFormat == null;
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
    String times =
        timeFormat == null
            ? null
            : problems.attempt(
                () -> "--time-format",
                () -> SettingValues.timeFormat(Objects.requireNonNull(timeFormat)));
    problems.throwIfAny();
    return new Instructions(named, bins, times);
  }
}
