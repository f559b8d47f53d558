package org.dwellpoint.draft;

import java.util.List;
import java.util.Map;
import org.dwellpoint.draft.source.Remark;

/**
 * A drafted job and its tables, not yet written anywhere.
 *
 * @param files the text of each of {@link #FILES}
 * @param summary what was read, in a sentence
 */
public record Draft(Map<String, String> files, String summary, List<Placed> remarks) {
  public static final String JOB = "job.yaml";
  static final String AISLES = "aisles.csv";
  static final String PORTS = "ports.csv";
  static final String SHIFTS = "shifts.csv";

  /** The job comes last, so that a folder with a job has its tables. */
  public static final List<String> FILES = List.of(AISLES, PORTS, SHIFTS, JOB);

  /** A remark, with the file in which the user acts on it. */
  public record Placed(String file, Remark remark) {}

  public List<Placed> remarks(Remark.Kind kind) {
    return remarks.stream().filter(placed -> placed.remark().kind() == kind).toList();
  }
}
