package org.dwellpoint.output.table;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.dwellpoint.Secrets;
import org.jspecify.annotations.Nullable;

/**
 * What one run did.
 *
 * @param status {@link #SUCCEEDED} or {@link #FAILED}
 * @param settings a JSON object
 */
public record RunRow(
    String runId,
    String command,
    String status,
    Instant startedAt,
    Instant finishedAt,
    String version,
    String settings,
    @Nullable String kernel,
    long rowsRead,
    long rowsUsed,
    long rowsSkipped,
    long rowsRejected,
    List<Count> skipped,
    List<Count> rejected,
    List<Count> notes,
    List<Warning> warnings,
    long rowsWritten,
    @Nullable String error)
    implements Serializable {
  public static final String SUCCEEDED = "succeeded";
  public static final String FAILED = "failed";

  /** How many log rows a reason applied to. */
  public record Count(String reason, long rows) implements Serializable {}

  /** Something that needs attention, such as a {@code missing_log} or a {@code stale_log}. */
  public record Warning(@Nullable String warehouse, String kind, String message)
      implements Serializable {
    public Warning {
      message = Secrets.hide(message);
    }
  }

  public RunRow {
    settings = Secrets.hide(settings);
    error = error == null ? null : Secrets.hide(error);
    skipped = List.copyOf(skipped);
    rejected = List.copyOf(rejected);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }
}
