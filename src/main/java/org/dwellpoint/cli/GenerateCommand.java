package org.dwellpoint.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.dwellpoint.DwellException;
import org.dwellpoint.generate.Generator;
import org.dwellpoint.generate.GeneratorSettings;
import org.dwellpoint.generate.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code dwell generate}: a synthetic site. */
@Command(
    name = "generate",
    description = "Writes seeded synthetic warehouses and logs, with their true alpha and beta.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  dwell generate --output demo && dwell plan demo/job.yaml",
      "  dwell generate --output big --warehouses 100 --aisles 20 --rows 100000000 \\",
      "      --format parquet --detail basic --files 8"
    })
final class GenerateCommand implements Callable<Integer> {
  private static final long ROWS_BETWEEN_REPORTS = 10_000_000;

  @Spec private CommandSpec spec;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "Local folder to write into. Nothing in it is overwritten.")
  private Path output;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "typical (default), sparse, weekday, step, steady or runs.")
  private Scenario scenario = Scenario.TYPICAL;

  @Option(names = "--warehouses", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int warehouses = 2;

  @Option(
      names = "--aisles",
      paramLabel = "N",
      description = "Aisles in each warehouse. Default: ${DEFAULT-VALUE}.")
  private int aisles = 10;

  @Option(
      names = "--aisles-per-crane",
      paramLabel = "N",
      description = "Neighbouring aisles that share one crane. Default: ${DEFAULT-VALUE}.")
  private int aislesPerCrane = 1;

  @Option(
      names = "--start",
      paramLabel = "DATE",
      description = "First logged day. Default: ${DEFAULT-VALUE}.")
  private String start = "2026-01-05";

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "Days logged. Default: ${DEFAULT-VALUE}.")
  private int days = 56;

  @Option(
      names = "--stocktaking",
      paramLabel = "DATE",
      description = "First day of a week of stocktaking, which a calendar marks as unusual.")
  private @Nullable String stocktaking;

  @Option(
      names = "--requests-per-shift",
      paramLabel = "N",
      description =
          "An aisle's mean requests in a shift. Default: the scenario's, divided among a crane's aisles.")
  private @Nullable Double requestsPerShift;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "About this many log rows in all, in place of --requests-per-shift.")
  private @Nullable Long rows;

  @Option(
      names = "--detail",
      paramLabel = "LEVEL",
      description = "full (default), or basic: no completion times, cells or accelerations.")
  private GeneratorSettings.Detail detail = GeneratorSettings.Detail.FULL;

  @Option(names = "--format", paramLabel = "NAME", description = "csv (default) or parquet.")
  private GeneratorSettings.Format format = GeneratorSettings.Format.CSV;

  @Option(
      names = "--files",
      paramLabel = "N",
      description = "Log files, each for an equal stretch of time. Default: ${DEFAULT-VALUE}.")
  private int files = 1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same bytes. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  private long reported;

  @Override
  public Integer call() {
    GeneratorSettings settings =
        new GeneratorSettings(
            scenario,
            warehouses,
            aisles,
            date("--start", start),
            days,
            volume(),
            seed,
            format,
            files,
            detail,
            aislesPerCrane,
            stocktaking == null ? null : date("--stocktaking", stocktaking));
    long written = Generator.write(settings, output, done -> report(done, settings));
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        Locale.ROOT,
        "Wrote %,d requests for %,d %s, %s to %s.%nNext: dwell plan %s%n",
        written,
        warehouses * aisles,
        warehouses * aisles == 1 ? "aisle" : "aisles",
        settings.start(),
        settings.end().minusDays(1),
        Generator.job(output));
    return 0;
  }

  private static LocalDate date(String flag, String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw DwellException.configuration(
          flag + " is '" + text + "', which is not a date.", "Write it as 2026-01-05.");
    }
  }

  private double volume() {
    if (rows == null) {
      return requestsPerShift == null
          ? scenario.requestsPerShift() / Math.max(1, aislesPerCrane)
          : requestsPerShift;
    }
    if (requestsPerShift != null) {
      throw DwellException.configuration(
          "--rows and --requests-per-shift both set the size of the log.", "Give one of them.");
    }
    return GeneratorSettings.requestsPerShift(rows, warehouses, aisles, days);
  }

  private void report(long done, GeneratorSettings settings) {
    if (done - reported >= ROWS_BETWEEN_REPORTS) {
      reported = done;
      spec.commandLine()
          .getErr()
          .printf(Locale.ROOT, "%,d of about %,.0f rows%n", done, settings.rows());
    }
  }
}
