package org.dwellpoint.run;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.dwellpoint.DwellException;
import org.dwellpoint.Version;
import org.dwellpoint.ingest.RejectReason;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.output.table.RunRow;
import org.jspecify.annotations.Nullable;

/** Makes a run's row of the {@code runs} table. */
record RunRecords(String id, String command, RunInputs inputs) {
  RunRow row(
      RowTally tally,
      List<RunRow.Warning> warnings,
      @Nullable String kernel,
      long rowsWritten,
      @Nullable RuntimeException failure) {
    return new RunRow(
        id,
        command,
        failure == null ? RunRow.SUCCEEDED : RunRow.FAILED,
        inputs.started(),
        Instant.now(),
        Version.current(),
        inputs.scope().job().settingsJson(),
        kernel,
        tally.read(),
        tally.used(),
        tally.skipped(),
        tally.rejected(),
        counts(SkipReason.values(), SkipReason::key, tally::of),
        counts(RejectReason.values(), RejectReason::key, tally::of),
        counts(RowNote.values(), RowNote::key, tally::of),
        warnings,
        rowsWritten,
        failure == null ? null : DwellException.messageOf(failure));
  }

  private static <T> List<RunRow.Count> counts(
      T[] reasons, Function<T, String> key, ToLongFunction<T> rows) {
    return Stream.of(reasons)
        .map(reason -> new RunRow.Count(key.apply(reason), rows.applyAsLong(reason)))
        .filter(count -> count.rows() > 0)
        .toList();
  }
}
