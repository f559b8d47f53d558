package org.dwellpoint.run;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.output.commit.Publication;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.run.spark.KernelUsage;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/**
 * A run that publishes. It locks the output, reads the logs, checks that they are usable, and
 * commits its files. Whatever happens, it leaves a row in the {@code runs} table.
 */
public final class Run<T> {
  /** The Hadoop setting for those who know their store's limits, and want no nightly warning. */
  private static final String WARN_OF_STORE = "dwellpoint.store.warn";

  private final String command;
  private final RunInputs inputs;
  private final Consumer<String> console;
  private final String id = newId();
  private RowTally tally;
  private final List<RunRow.Warning> warnings;

  /** What one command does between reading the logs and publishing. */
  public interface Work<T> {
    Staged<T> stage(Pipeline pipeline, Scan scan);
  }

  /** A command's files, ready to commit, with what the console should say of them. */
  public record Staged<T>(
      List<StagedFile> files,
      long rows,
      KernelUsage kernels,
      T summary,
      List<RunRow.Warning> warnings) {}

  /** How a run ended: with a summary or with a failure. */
  public record Outcome<T>(
      RunRow row,
      RunScope scope,
      RowTally tally,
      @Nullable T summary,
      @Nullable RuntimeException failure) {}

  private record Attempt<T>(Scan scan, Staged<T> staged) {}

  private Run(String command, RunInputs inputs, Consumer<String> console) {
    this.command = command;
    this.inputs = inputs;
    this.console = console;
    tally = new RowTally(inputs.scope().warehouses());
    warnings = new ArrayList<>(inputs.warnings());
  }

  /** Runs a command. Only a failure to take hold of the output is thrown. */
  public static <T> Outcome<T> execute(
      String command, RunInputs inputs, Consumer<String> console, Work<T> work) {
    return new Run<T>(command, inputs, console).execute(work);
  }

  /** Returns an id that sorts by time. */
  public static String newId() {
    String time =
        DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT)
            .format(Instant.now().atOffset(ZoneOffset.UTC));
    return time
        + "-"
        + Integer.toHexString(ThreadLocalRandom.current().nextInt(0x100000, 0x1000000));
  }

  private Outcome<T> execute(Work<T> work) {
    RunScope scope = inputs.scope();
    RunRecords records = new RunRecords(id, command, inputs);
    try (Publication publication =
        Publication.begin(scope.job().output(), inputs.hadoop(), id, command, scope.days())) {
      if (inputs.hadoop().getBoolean(WARN_OF_STORE, true)) {
        publication
            .lostPromises()
            .ifPresent(lost -> warnings.add(new RunRow.Warning(null, "store", lost)));
      }
      Staged<T> staged;
      try (SparkEngine engine =
          new SparkEngine(
              scope.job().master(),
              command,
              spark -> new Pipeline(spark, scope, id, publication.staging(), console))) {
        staged = publish(engine, publication, work);
      } catch (RuntimeException e) {
        RunRow row = records.row(tally, warnings, null, 0, e);
        try {
          publication.record(row);
        } catch (DwellException unrecorded) {
          e.addSuppressed(unrecorded);
        }
        return new Outcome<>(row, scope, tally, null, e);
      }
      RunRow row = records.row(tally, warnings, staged.kernels().used(), staged.rows(), null);
      publication.record(row);
      return new Outcome<>(row, scope, tally, staged.summary(), null);
    }
  }

  private Staged<T> publish(SparkEngine engine, Publication publication, Work<T> work) {
    // The reading may start a second time; see FileLogs.read. Nothing is committed until it ends.
    Attempt<T> read =
        new JobLogs(inputs, engine::pipeline)
            .read(
                logs -> {
                  Scan scan = engine.pipeline().scan(logs);
                  return new Attempt<>(scan, work.stage(engine.pipeline(), scan));
                });
    Scan scan = read.scan();
    Staged<T> staged = read.staged();
    tally = scan.tally();
    publication.commit(scan.rejects());
    LogAssessment assessment = new LogAssessment(inputs.scope(), tally);
    assessment.requireUsable();
    warnings.addAll(assessment.warnings());
    warnings.addAll(staged.kernels().warnings());
    warnings.addAll(staged.warnings());
    publication.commit(staged.files());
    return staged;
  }
}
