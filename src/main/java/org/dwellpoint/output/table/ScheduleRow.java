package org.dwellpoint.output.table;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one crane waits during one shift. Places are in metres and responses in seconds.
 *
 * @param dwellAisle the aisle of the dwell point, which differs from {@code aisle} only where a
 *     crane serves several
 * @param aisleShare the aisle's share of its crane's requests; alpha and the betas are within that
 */
public record ScheduleRow(
    String warehouse,
    String aisle,
    LocalDate shiftDate,
    String shift,
    String timeZone,
    Instant startsAt,
    Instant endsAt,
    double dwellX,
    double dwellY,
    double expectedResponse,
    double worstResponse,
    @Nullable String dwellPort,
    @Nullable Integer dwellBay,
    @Nullable Integer dwellLevel,
    double inputResponse,
    double centerResponse,
    double alpha,
    double alphaLow,
    double alphaHigh,
    List<Beta> betas,
    long observations,
    String basis,
    String model,
    String objective,
    String runId,
    String dwellAisle,
    double aisleShare)
    implements Serializable {

  /** The share of storages that start at an input port. */
  public record Beta(String port, double beta) implements Serializable {}

  public ScheduleRow {
    betas = List.copyOf(betas);
  }

  /** Returns the columns that a reader of the table sees, {@code shift_date} among them. */
  public static List<OutputColumn<ScheduleRow>> columns() {
    return ScheduleColumns.COLUMNS;
  }

  /** Returns this row's values in the order of {@link #columns()}. */
  public List<@Nullable Object> values() {
    return OutputColumn.values(columns(), this);
  }
}
