package org.dwellpoint.output.table;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of the list that tells a crane where to wait during one shift. The matching row with the
 * lowest priority decides. Aisles that share a crane all hold the same list.
 *
 * @param priority the row's place in its list, from 1
 * @param startsAt when the row begins to hold: the shift's start, or later
 * @param endsAt when it no longer holds
 * @param dwell where the crane goes, or null if it stays where it is
 * @param expectedResponse the mean response in seconds of the requests that this row decides
 * @param observations how many past requests this row would have decided
 */
public record RuleRow(
    String warehouse,
    String aisle,
    LocalDate shiftDate,
    String shift,
    String timeZone,
    int priority,
    Instant startsAt,
    Instant endsAt,
    After after,
    @Nullable Dwell dwell,
    double expectedResponse,
    long observations,
    String runId)
    implements Serializable {
  public static final String GO = "go";
  public static final String STAY = "stay";

  /**
   * What the crane's last task must have been. A null matches anything.
   *
   * @param operation {@code storage}, {@code retrieval} or {@code relocation}
   * @param aisle where that task was; only for a crane that serves several aisles
   * @param minX the least x in metres at which the task left the crane
   * @param maxX the x in metres that the crane must be below
   */
  public record After(
      @Nullable String operation,
      @Nullable String port,
      @Nullable String aisle,
      @Nullable Double minX,
      @Nullable Double maxX)
      implements Serializable {
    /** Matches every task. */
    public static final After ANY = new After(null, null, null, null, null);
  }

  /** A port, a cell with its bay and level, or a bare point in a rack that has no cells. */
  public record Dwell(
      String aisle,
      double x,
      double y,
      @Nullable String port,
      @Nullable Integer bay,
      @Nullable Integer level)
      implements Serializable {}

  /** Returns {@link #GO} or {@link #STAY}. */
  public String action() {
    return dwell == null ? STAY : GO;
  }

  /** Returns the columns that a reader of the table sees, {@code shift_date} among them. */
  public static List<OutputColumn<RuleRow>> columns() {
    return RuleColumns.COLUMNS;
  }

  /** Returns this row's values in the order of {@link #columns()}. */
  public List<@Nullable Object> values() {
    return OutputColumn.values(columns(), this);
  }
}
