package org.dwellpoint.job;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.Limits;
import org.dwellpoint.job.SweepGrid.Axis;
import org.dwellpoint.job.SweepGrid.Inlet;
import org.dwellpoint.job.SweepGrid.Layout;
import org.dwellpoint.solve.Demand;
import org.jspecify.annotations.Nullable;

/** Reads the {@code sweep} section of a job file. */
final class SweepGridReader {
  private static final double LEAST_SIZE = 1e-3;
  private static final double MOST_SIZE = 1e6;

  private SweepGridReader() {}

  static @Nullable SweepGrid read(Setting sweep, @Nullable Integer keepBest) {
    if (!sweep.isGiven()) {
      return null;
    }
    Function<String, Setting> fields =
        sweep.fields(
            Stream.concat(Stream.of(Axis.values()).map(Axis::key), Stream.of("layouts")).toList());
    Map<Axis, List<Double>> values = new EnumMap<>(Axis.class);
    for (Axis axis : Axis.values()) {
      Setting setting = fields.apply(axis.key());
      if (setting.isGiven()) {
        Function<String, Double> parser =
            axis == Axis.ALPHA || axis == Axis.BETA
                ? SettingValues::share
                : text -> SettingValues.number(text, LEAST_SIZE, MOST_SIZE);
        values.put(axis, setting.isMapping() ? range(setting, parser) : list(setting, parser));
      }
    }
    List<Layout> layouts = new ArrayList<>();
    fields.apply("layouts").entries().forEach((name, ports) -> layouts.add(layout(name, ports)));
    return new SweepGrid(
        values, layouts.isEmpty() ? List.of(Layout.OWN) : List.copyOf(layouts), keepBest);
  }

  private static List<Double> list(Setting setting, Function<String, Double> parser) {
    if (setting.items().isEmpty() || !setting.items().stream().allMatch(Setting::isGiven)) {
      setting.problem(
          "a value is missing.", "Give values such as [2, 3], or leave the setting out.");
    }
    return setting.items().stream()
        .map(item -> item.as(parser))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Steps in decimals, so that 0.1 three times is 0.3 and the end of the range is not missed. */
  private static List<Double> range(Setting setting, Function<String, Double> parser) {
    Function<String, Setting> fields = setting.fields(List.of("from", "to", "step"));
    Double from = fields.apply("from").as(parser);
    Double to = fields.apply("to").as(parser);
    Double step = fields.apply("step").as(text -> SettingValues.number(text, 1e-12, MOST_SIZE));
    if (from == null || to == null || step == null || to < from) {
      setting.problem(
          "this is not a range.", "Write it as {from: 2, to: 5, step: 0.5}, from low to high.");
      return List.of();
    }
    BigDecimal first = BigDecimal.valueOf(from);
    BigDecimal stride = BigDecimal.valueOf(step);
    long count =
        BigDecimal.valueOf(to).subtract(first).divide(stride, 0, RoundingMode.FLOOR).longValue()
            + 1;
    if (count > Limits.SWEEP_VALUES) {
      setting.problem(
          String.format(Locale.ROOT, "the range has %,d values.", count),
          String.format(Locale.ROOT, "Take a larger step, for at most %,d.", Limits.SWEEP_VALUES));
      return List.of();
    }
    return IntStream.range(0, (int) count)
        .mapToObj(i -> first.add(stride.multiply(BigDecimal.valueOf(i))).doubleValue())
        .toList();
  }

  private static Layout layout(String name, Setting ports) {
    if (ports.isWord(Layout.OWN.name())) {
      return new Layout(name, List.of());
    }
    List<Inlet> inlets = ports.items().stream().map(SweepGridReader::inlet).toList();
    List<Double> betas = inlets.stream().map(Inlet::beta).filter(Objects::nonNull).toList();
    if (inlets.isEmpty() || inlets.size() > Limits.PORTS_PER_AISLE) {
      ports.problem(
          "the layout has " + inlets.size() + " ports.",
          "List 1 to "
              + Limits.PORTS_PER_AISLE
              + ", such as [{x_m: 0, y_m: 0}], or write own for each aisle's ports.");
    } else if (!betas.isEmpty()
        && (betas.size() < inlets.size()
            || !Demand.isWhole(betas.stream().mapToDouble(beta -> beta).sum()))) {
      ports.problem(
          "the betas are " + betas + ".",
          "Give every port a beta so that they sum to 1, or give none.");
    }
    return new Layout(name, inlets);
  }

  private static Inlet inlet(Setting port) {
    Function<String, Setting> fields =
        port.fields(List.of("x_m", "y_m", "x_share", "y_share", "beta"));
    Function<String, Double> metres = text -> SettingValues.number(text, -MOST_SIZE, MOST_SIZE);
    return new Inlet(
        fields.apply("x_share").or(0.0, SettingValues::share),
        fields.apply("x_m").or(0.0, metres),
        fields.apply("y_share").or(0.0, SettingValues::share),
        fields.apply("y_m").or(0.0, metres),
        fields.apply("beta").as(SettingValues::share));
  }
}
