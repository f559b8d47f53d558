package org.dwellpoint.schedule;

import java.io.Serializable;
import java.util.List;
import org.dwellpoint.ingest.count.RuleEvidence;
import org.dwellpoint.rules.DwellRule;
import org.dwellpoint.rules.TransitionModel;

/**
 * Counts of a plan's dwell rules, and of what the logs lacked for them. Summaries of parts merge.
 */
public final class RulesSummary implements Serializable {
  private long rows;
  private long lists;
  private long singleRowLists;
  private int longest;
  private long withoutCompletions;
  private long withoutCells;
  private long withoutPorts;

  /** Adds a machine's lists, which each of its aisles holds. */
  void add(int aisles, RuleEvidence.Learned learned, List<List<DwellRule>> byShift) {
    for (List<DwellRule> list : byShift) {
      rows += (long) aisles * list.size();
      lists += aisles;
      singleRowLists += list.size() == 1 ? aisles : 0;
      longest = Math.max(longest, list.size());
    }
    TransitionModel model = learned.model();
    if (model.size() > 0) {
      withoutCompletions += learned.isTimed() ? 0 : aisles;
      withoutCells += model.lacksCells() ? aisles : 0;
      withoutPorts += model.lacksPorts() ? aisles : 0;
    }
  }

  void merge(RulesSummary other) {
    rows += other.rows;
    lists += other.lists;
    singleRowLists += other.singleRowLists;
    longest = Math.max(longest, other.longest);
    withoutCompletions += other.withoutCompletions;
    withoutCells += other.withoutCells;
    withoutPorts += other.withoutPorts;
  }

  public long rows() {
    return rows;
  }

  public long lists() {
    return lists;
  }

  /** Returns how many lists have no condition. */
  public long singleRowLists() {
    return singleRowLists;
  }

  public int longest() {
    return longest;
  }

  /** Returns how many aisles' rules were learned without completion times. */
  public long withoutCompletions() {
    return withoutCompletions;
  }

  /** Returns how many were learned without bays and levels. */
  public long withoutCells() {
    return withoutCells;
  }

  /** Returns how many have several inputs, which most of their storages do not name. */
  public long withoutPorts() {
    return withoutPorts;
  }
}
