package org.dwellpoint.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.job.SweepGrid;

/** Each layout's mean response over all aisles, shifts and other parameters. Rankings merge. */
public final class LayoutRanking implements Serializable {
  private final List<String> names;
  private final double[] seconds;
  private final long[] solved;

  /** A layout with its mean expected response. */
  public record Entry(String layout, double meanResponse) {}

  LayoutRanking(SweepGrid grid) {
    names = grid.layouts().stream().map(SweepGrid.Layout::name).toList();
    seconds = new double[names.size()];
    solved = new long[names.size()];
  }

  void add(int layout, double[] responses, int rows) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += responses[row];
    }
    seconds[layout] += sum;
    solved[layout] += rows;
  }

  void merge(LayoutRanking other) {
    Arrays.setAll(seconds, layout -> seconds[layout] + other.seconds[layout]);
    Arrays.setAll(solved, layout -> solved[layout] + other.solved[layout]);
  }

  /** Returns how many configurations were solved, kept or not. */
  public long solved() {
    return Arrays.stream(solved).sum();
  }

  /** Returns the layouts, best first. */
  public List<Entry> entries() {
    return IntStream.range(0, names.size())
        .mapToObj(layout -> new Entry(names.get(layout), seconds[layout] / solved[layout]))
        .sorted(Comparator.comparingDouble(Entry::meanResponse))
        .toList();
  }
}
