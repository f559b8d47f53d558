package org.dwellpoint.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.table.SweepBlock;
import org.jspecify.annotations.Nullable;

/** The {@code sweep} table, summed block by block so that its size does not matter. */
final class SweepSummary {
  /** The response times of one port layout. */
  record Layout(String name, long rows, double mean, double least) {}

  /** The mean response time at each value of a parameter. */
  record Lever(String name, double[] values, double[] means) {}

  /** The sweep of one aisle, with the parameters that vary in it. */
  record Summary(List<Layout> layouts, List<Lever> levers) {}

  private final Map<String, DoubleSummaryStatistics> layouts = new TreeMap<>();
  private final Map<AisleKey, AisleSums> aisles = new HashMap<>();

  private SweepSummary() {}

  static SweepSummary read(OutputReader output, Predicate<String> wanted) {
    SweepSummary sums = new SweepSummary();
    output.sweep(
        block -> {
          if (block.size() > 0 && wanted.test(block.warehouse())) {
            sums.add(block);
          }
        });
    return sums;
  }

  Set<AisleKey> aisles() {
    return aisles.keySet();
  }

  List<Layout> layouts() {
    return ranked(layouts);
  }

  @Nullable Summary of(AisleKey aisle) {
    AisleSums sums = aisles.get(aisle);
    if (sums == null) {
      return null;
    }
    List<Lever> levers =
        sums.levers.stream().filter(LeverSums::isChartable).map(LeverSums::lever).toList();
    return new Summary(ranked(sums.layouts), levers);
  }

  private void add(SweepBlock block) {
    DoubleSummaryStatistics responses =
        Arrays.stream(block.expectedResponse(), 0, block.size()).summaryStatistics();
    AisleSums sums =
        aisles.computeIfAbsent(
            new AisleKey(block.warehouse(), block.aisle()), unused -> new AisleSums());
    for (Map<String, DoubleSummaryStatistics> byLayout : List.of(layouts, sums.layouts)) {
      byLayout
          .computeIfAbsent(block.layout(), unused -> new DoubleSummaryStatistics())
          .combine(responses);
    }
    sums.levers.forEach(lever -> lever.add(block));
  }

  private static List<Layout> ranked(Map<String, DoubleSummaryStatistics> byLayout) {
    List<Layout> ranked = new ArrayList<>();
    byLayout.forEach(
        (name, sums) ->
            ranked.add(new Layout(name, sums.getCount(), sums.getAverage(), sums.getMin())));
    ranked.sort(Comparator.comparingDouble(Layout::mean));
    return ranked;
  }

  private static final class AisleSums {
    final Map<String, DoubleSummaryStatistics> layouts = new TreeMap<>();

    // β is left out: it belongs to the layout, so a curve over it would mix layouts up.
    final List<LeverSums> levers =
        List.of(
            new LeverSums("length_m", SweepBlock::length),
            new LeverSums("height_m", SweepBlock::height),
            new LeverSums("speed_x_mps", SweepBlock::speedX),
            new LeverSums("speed_y_mps", SweepBlock::speedY),
            new LeverSums("alpha", SweepBlock::alpha));
  }

  private static final class LeverSums {
    private static final int MOST_VALUES = 128;

    private final String name;
    private final Function<SweepBlock, double[]> column;
    private double[] values = {};
    private double[] seconds = {};
    private double[] rows = {};

    LeverSums(String name, Function<SweepBlock, double[]> column) {
      this.name = name;
      this.column = column;
    }

    void add(SweepBlock block) {
      double[] swept = column.apply(block);
      int slot = -1;
      for (int i = 0; i < block.size() && values.length <= MOST_VALUES; i++) {
        if (slot < 0 || values[slot] != swept[i]) {
          slot = slotOf(swept[i]);
        }
        seconds[slot] += block.expectedResponse()[i];
        rows[slot]++;
      }
    }

    boolean isChartable() {
      return values.length > 1 && values.length <= MOST_VALUES;
    }

    Lever lever() {
      return new Lever(
          name,
          values,
          IntStream.range(0, values.length).mapToDouble(i -> seconds[i] / rows[i]).toArray());
    }

    private int slotOf(double value) {
      int found = Arrays.binarySearch(values, value);
      if (found >= 0) {
        return found;
      }
      int slot = -found - 1;
      values = inserted(values, slot, value);
      seconds = inserted(seconds, slot, 0);
      rows = inserted(rows, slot, 0);
      return slot;
    }

    private static double[] inserted(double[] array, int slot, double value) {
      double[] longer = Arrays.copyOf(array, array.length + 1);
      System.arraycopy(array, slot, longer, slot + 1, array.length - slot);
      longer[slot] = value;
      return longer;
    }
  }
}
