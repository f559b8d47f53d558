package org.dwellpoint.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dwellpoint.estimate.ArrayMath;

/**
 * Builds one shift's decision list greedily (Rivest, Machine Learning 2, 1987). From a single row,
 * it puts on top the row that saves most, lets every row choose its action again for the cases left
 * to it, and drops rows that no longer pay. So a short list holds the rows that save most.
 */
final class ListBuilder {
  /** Differences below this share are rounding, and the earlier and simpler choice stands. */
  private static final double TIE = 1e-9;

  private final ShiftCases cases;
  private final TaskConditions conditions;

  /** By case and action. */
  private final double[][] costs;

  private final List<Row> rows = new ArrayList<>();

  /** What each case costs under the list so far. */
  private final double[] current;

  /** A row with the cases that it matches, and those of them that no earlier row takes. */
  static final class Row {
    final int condition;
    final int fromPart;
    final int toPart;
    private final BitSet matched = new BitSet();
    int[] cases = {};
    int action;

    /** The cost of each action over {@link #cases}. */
    double[] costs = {};

    private Row(int condition, int fromPart, int toPart) {
      this.condition = condition;
      this.fromPart = fromPart;
      this.toPart = toPart;
    }
  }

  ListBuilder(ShiftCases cases, TaskConditions conditions, double price) {
    this.cases = cases;
    this.conditions = conditions;
    costs = cases.costs(price);
    current = new double[costs.length];
    insert(0, 0, cases.parts);
  }

  /** Returns the mean response under the best list of one row. Call it before {@link #build}. */
  double singleRowResponse() {
    double response = 0;
    for (double[] byAction : cases.seconds) {
      response += byAction[rows.get(0).action];
    }
    return response;
  }

  /**
   * Returns the list, first row first.
   *
   * @param rowSaving the least that a row must save, in seconds of the shift's mean request
   * @param listSaving the least that all of them must save against a single row
   */
  List<Row> build(int maxRules, double rowSaving, double listSaving) {
    double single = ArrayMath.sum(current);
    int[] actions = promisingActions();
    double ideal = 0;
    for (double[] byAction : costs) {
      ideal += byAction[cheapest(byAction)];
    }
    if (maxRules == 1 || single - ideal < listSaving) {
      return rows;
    }
    double[] least = leastCosts(actions);
    // Each dropped row makes room for another, so the rounds need a limit of their own.
    for (long round = 0; rows.size() < maxRules && round < 2L * maxRules; round++) {
      if (!addBestRow(least, rowSaving)) {
        break;
      }
      dropWeakRows(rowSaving);
    }
    if (single - ArrayMath.sum(current) < listSaving) {
      rows.subList(0, rows.size() - 1).clear();
      settle();
    }
    return rows;
  }

  /**
   * Returns the actions that are best for some case or for all; only they are tried for a new row.
   */
  private int[] promisingActions() {
    BitSet actions = new BitSet();
    actions.set(rows.get(0).action);
    for (double[] byAction : costs) {
      actions.set(cheapest(byAction));
    }
    return indexes(actions);
  }

  /** Returns what each possible row costs under its best action, in the order of addBestRow. */
  private double[] leastCosts(int[] actions) {
    int parts = cases.parts;
    double[] least = new double[conditions.members.size() * parts * (parts + 1) / 2];
    double[][] before = new double[parts + 1][actions.length];
    int next = 0;
    for (int[] members : conditions.members) {
      for (int part = 0; part < parts; part++) {
        double[] sums = before[part + 1];
        System.arraycopy(before[part], 0, sums, 0, sums.length);
        for (int situation : members) {
          double[] byAction = costs[part * cases.situations + situation];
          for (int i = 0; i < sums.length; i++) {
            sums[i] += byAction[actions[i]];
          }
        }
      }
      for (int length = parts; length > 0; length--) {
        for (int from = 0; from + length <= parts; from++) {
          double best = Double.POSITIVE_INFINITY;
          for (int i = 0; i < actions.length; i++) {
            best = Math.min(best, before[from + length][i] - before[from][i]);
          }
          least[next++] = best;
        }
      }
    }
    return least;
  }

  private boolean addBestRow(double[] least, double rowSaving) {
    int parts = cases.parts;
    double[] before = new double[parts + 1];
    double most = rowSaving;
    Row best = null;
    for (int condition = 0, next = 0; condition < conditions.members.size(); condition++) {
      for (int part = 0; part < parts; part++) {
        double sum = before[part];
        for (int situation : conditions.members.get(condition)) {
          sum += current[part * cases.situations + situation];
        }
        before[part + 1] = sum;
      }
      for (int length = parts; length > 0; length--) {
        for (int from = 0; from + length <= parts; from++) {
          double saving = before[from + length] - before[from] - least[next++];
          // A row that tests more must save more, so that it is not chosen for a trifle.
          if (saving > most + (best == null ? 0 : rowSaving / 4)) {
            most = saving;
            best = new Row(condition, from, from + length);
          }
        }
      }
    }
    if (best != null) {
      insert(best.condition, best.fromPart, best.toPart);
    }
    return best != null;
  }

  private void insert(int condition, int fromPart, int toPart) {
    Row row = new Row(condition, fromPart, toPart);
    for (int part = fromPart; part < toPart; part++) {
      for (int situation : conditions.members.get(condition)) {
        row.matched.set(part * cases.situations + situation);
      }
    }
    rows.add(0, row);
    settle();
  }

  private void dropWeakRows(double rowSaving) {
    for (int i = rows.size() - 2; i >= 0; i--) {
      double saving = 0;
      for (int c : rows.get(i).cases) {
        int next = i + 1;
        while (!rows.get(next).matched.get(c)) {
          next++;
        }
        saving += costs[c][rows.get(next).action] - current[c];
      }
      if (saving < rowSaving) {
        rows.remove(i);
        settle();
      }
    }
  }

  /** Gives each case to the first row that matches it, and each row its best action. */
  private void settle() {
    BitSet taken = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      BitSet own = (BitSet) row.matched.clone();
      own.andNot(taken);
      taken.or(own);
      int[] ownCases = indexes(own);
      if (!Arrays.equals(ownCases, row.cases) && ownCases.length > 0) {
        row.costs = new double[costs[0].length];
        for (int c : ownCases) {
          RequestMix.addTo(row.costs, 0, 1, costs[c], row.costs.length);
        }
        row.action = cheapest(row.costs);
      }
      row.cases = ownCases;
      for (int c : ownCases) {
        current[c] = costs[c][row.action];
      }
    }
    // If the others leave the last row nothing, the one above it can do without its condition.
    if (rows.get(rows.size() - 1).cases.length == 0) {
      rows.remove(rows.size() - 2);
      settle();
    }
  }

  private static int cheapest(double[] byAction) {
    int best = 0;
    double toBeat = byAction[0] * (1 - TIE);
    for (int action = 1; action < byAction.length; action++) {
      if (byAction[action] < toBeat) {
        best = action;
        toBeat = byAction[action] * (1 - TIE);
      }
    }
    return best;
  }

  /** Returns the members of a set, in order. */
  static int[] indexes(BitSet set) {
    int[] indexes = new int[set.cardinality()];
    for (int i = 0, at = -1; i < indexes.length; i++) {
      at = set.nextSetBit(at + 1);
      indexes[i] = at;
    }
    return indexes;
  }
}
