package org.dwellpoint.schedule;

import java.io.Serializable;
import org.dwellpoint.estimate.Basis;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.solve.Model;

/** Totals over schedule rows. Summaries of parts merge. */
public final class PlanSummary implements Serializable {
  private final RulesSummary rules = new RulesSummary();
  private long rows;
  private long discrete;
  private long borrowed;
  private long atPort;
  private double expected;
  private double input;

  void add(ScheduleRow row) {
    rows++;
    discrete += row.model().equals(Model.DISCRETE.label()) ? 1 : 0;
    borrowed += row.basis().equals(Basis.AISLE.label()) ? 0 : 1;
    atPort += row.dwellPort() == null ? 0 : 1;
    expected += row.expectedResponse();
    input += row.inputResponse();
  }

  void merge(PlanSummary other) {
    rules.merge(other.rules);
    rows += other.rows;
    discrete += other.discrete;
    borrowed += other.borrowed;
    atPort += other.atPort;
    expected += other.expected;
    input += other.input;
  }

  public RulesSummary rules() {
    return rules;
  }

  public long rows() {
    return rows;
  }

  /** Returns how many rows the discrete model solved. */
  public long discrete() {
    return discrete;
  }

  /** Returns how many rows rest on no history of their own aisle. */
  public long borrowed() {
    return borrowed;
  }

  /** Returns how many rows send the crane to a port. */
  public long atPort() {
    return atPort;
  }

  public double meanResponse() {
    return expected / rows;
  }

  public double meanInputResponse() {
    return input / rows;
  }
}
