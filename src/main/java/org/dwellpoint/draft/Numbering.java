package org.dwellpoint.draft;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.dwellpoint.draft.source.PlaceCounts;
import org.dwellpoint.draft.source.Remark;
import org.dwellpoint.draft.source.SourceDraft;
import org.dwellpoint.job.LogField;

/**
 * How a log numbers its bays or its levels, which a run counts from 1.
 *
 * @param shift what is added to each of the log's numbers
 * @param last the log's highest number that is a place in a rack
 */
record Numbering(int shift, int last) {
  /**
   * Works out the numbering, and tells the source how to translate it.
   *
   * @param inCellZero how many tasks give 0 as both bay and level
   */
  static Numbering of(LogField field, PlaceCounts counts, long inCellZero, SourceDraft source) {
    String name = field.key();
    int last = counts.last();
    long zeros = counts.tasksAt(0);
    // Bay 0 together with level 0 often stands for a port, and then says nothing of the rack.
    boolean fromZero = zeros > inCellZero;
    // Some sites keep all numbers the same width by counting from 101.
    int first = fromZero ? 0 : counts.lowest() % 100 == 1 ? counts.lowest() : 1;
    Map<String, String> renumbered = new LinkedHashMap<>();
    if (counts.isLettered()) {
      for (int number = 1; number <= Math.max(last, 1) && number <= 26; number++) {
        renumbered.put(Character.toString('A' + number - 1), Integer.toString(number));
      }
      source.translate(
          field,
          renumbered,
          Remark.guess("the %ss are lettered from A, with no letter left out.", name));
    } else if (first != 1) {
      for (int number = first; number <= last; number++) {
        renumbered.put(Integer.toString(number), Integer.toString(number - first + 1));
      }
      source.translate(
          field,
          renumbered,
          Remark.guess(
              "the %ss count from %d, the lowest in the log, which %,d tasks have.",
              name, first, counts.tasksAt(first)));
    }
    Map<String, String> nowhere = new LinkedHashMap<>(counts.strays());
    if (zeros > 0 && !fromZero) {
      nowhere.put("0", "-");
    }
    if (!nowhere.isEmpty()) {
      source.translate(
          field,
          nowhere,
          Remark.guess(
              "%s %s stands for no place in the rack, whose other %ss run from %d to %d.",
              name, Remark.list(nowhere.keySet()), name, first, last));
    }
    return new Numbering(counts.isLettered() ? 0 : 1 - first, last);
  }

  /**
   * Returns how many bays or levels an aisle has. That is as many as its warehouse has, unless the
   * aisle's tasks are too many to have missed the further ones by chance.
   */
  int count(BitSet used, long tasks, PlaceCounts warehouse) {
    int own = Math.max(0, used.previousSetBit(last));
    int furthest = warehouse.highestUpTo(last);
    double further =
        (warehouse.tasksAbove(own) - warehouse.tasksAbove(last))
            / (double) Math.max(1, warehouse.tasksAbove(-1) - tasks);
    // If fewer than five tasks were to be expected in the further ones, none may be chance.
    return Math.max(1, (tasks * further < 5 ? furthest : own) + shift);
  }
}
