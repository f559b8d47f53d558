package org.dwellpoint.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.Version;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.ModelCheckRow;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.site.SharedCrane;
import org.jspecify.annotations.Nullable;

/** The report of an output folder, from whichever tables it has. */
public final class Report {
  /** The most days of one warehouse that a page holds. */
  public static final int MOST_DAYS = 14;

  private final Set<String> storedWarehouses = new HashSet<>();
  private final Predicate<String> wanted;
  private final PublishedPlans plans;
  private final BacktestSummary backtests;
  private final SweepSummary sweeps;
  private final List<RunRow> runs;
  private final Map<AisleKey, AisleRow> racks = new HashMap<>();
  private final Map<AisleKey, List<RuleRow>> rules;
  private final Map<AisleKey, ModelCheckRow> modelChecks = new HashMap<>();
  private final SortedMap<AisleKey, List<ScheduleRow>> aisles = new TreeMap<>();

  private Report(
      OutputReader output, List<LocalDate> days, boolean fromFirst, Predicate<String> wanted) {
    this.wanted = wanted;
    Predicate<String> noted =
        warehouse -> {
          storedWarehouses.add(warehouse);
          return wanted.test(warehouse);
        };
    plans = PublishedPlans.read(output, days, fromFirst, noted);
    rules =
        plans.rows().stream()
            .map(ScheduleRow::shiftDate)
            .distinct()
            .flatMap(day -> output.rules(day).stream())
            .filter(row -> wanted.test(row.warehouse()))
            .collect(groupingBy(row -> new AisleKey(row.warehouse(), row.aisle())));
    backtests = BacktestSummary.read(output, noted);
    sweeps = SweepSummary.read(output, noted);
    runs = output.runs();
    for (AisleRow row : output.aisles()) {
      if (noted.test(row.warehouse())) {
        racks.put(new AisleKey(row.warehouse(), row.aisle().name()), row);
      }
    }
    output
        .modelCheck()
        .forEach(row -> modelChecks.put(new AisleKey(row.warehouse(), row.aisle()), row));
    aisles.putAll(
        plans.rows().stream()
            .collect(groupingBy(row -> new AisleKey(row.warehouse(), row.aisle()))));
    Stream.of(racks.keySet(), backtests.aisles(), sweeps.aisles())
        .flatMap(Set::stream)
        .forEach(aisle -> aisles.putIfAbsent(aisle, List.of()));
  }

  /**
   * Reads an output.
   *
   * @param days the planned days to choose from, in order
   * @param fromFirst whether to show the first of them instead of each warehouse's latest plan
   */
  public static Report read(
      OutputReader output, List<LocalDate> days, boolean fromFirst, Predicate<String> warehouses) {
    return new Report(output, days, fromFirst, warehouses);
  }

  /** Returns the warehouses that the tables named, whether they are shown or not. */
  public Set<String> storedWarehouses() {
    return storedWarehouses;
  }

  /** Returns whether the output records any run. */
  public boolean hasRuns() {
    return !runs.isEmpty();
  }

  /** Writes the page. */
  public void writeTo(Writer out) throws IOException {
    List<Overview.Warehouse> warehouses = new ArrayList<>();
    List<Overview.Aisle> index = new ArrayList<>();
    List<AisleDetail> details = new ArrayList<>();
    aisles.entrySet().stream()
        .collect(groupingBy(aisle -> aisle.getKey().warehouse(), TreeMap::new, toList()))
        .forEach(
            (name, members) -> {
              List<ScheduleRow> rows =
                  members.stream().flatMap(m -> m.getValue().stream()).toList();
              List<ShiftSlot> slots = rows.stream().map(ShiftSlot::of).distinct().toList();
              for (Map.Entry<AisleKey, List<ScheduleRow>> aisle : members) {
                AisleKey key = aisle.getKey();
                index.add(new Overview.Aisle(warehouses.size(), key.name(), sharedCraneOf(key)));
                details.add(
                    AisleDetail.of(
                        racks.get(key),
                        aisle.getValue(),
                        rules.getOrDefault(key, List.of()),
                        row -> slots.indexOf(ShiftSlot.of(row)),
                        backtests.of(key),
                        modelChecks.get(key),
                        sweeps.of(key)));
              }
              Savings savings = replayedOrModelled(backtests.of(name), rows);
              warehouses.add(new Overview.Warehouse(name, savings, slots));
            });
    Overview overview =
        new Overview(
            Version.current(),
            days(),
            replayedOrModelled(backtests.overall(), plans.rows()),
            hasRuns(),
            attention(),
            warehouses,
            index,
            aisleWithMostToGain(),
            sweeps.layouts());
    Page.write(overview, details, out);
  }

  private @Nullable String sharedCraneOf(AisleKey key) {
    AisleRow row = racks.get(key);
    SharedCrane crane = row == null ? null : row.aisle().sharedCrane();
    return crane == null ? null : crane.name();
  }

  private static @Nullable Savings replayedOrModelled(
      @Nullable Savings replayed, List<ScheduleRow> rows) {
    return replayed != null ? replayed : Savings.modelled(rows);
  }

  private Overview.@Nullable Days days() {
    List<LocalDate> days =
        plans.rows().stream().map(ScheduleRow::shiftDate).distinct().sorted().toList();
    return days.isEmpty()
        ? null
        : new Overview.Days(
            days.get(0).toString(), days.get(days.size() - 1).toString(), plans.partial());
  }

  /** Only the run behind a warehouse's last day counts: earlier runs' troubles may be over. */
  private List<AttentionItem> attention() {
    Map<String, String> runOfWarehouse = new HashMap<>(backtests.lastRuns());
    plans.rows().forEach(row -> runOfWarehouse.put(row.warehouse(), row.runId()));
    Set<String> shown = new HashSet<>(runOfWarehouse.values());
    if (shown.isEmpty() && hasRuns()) {
      shown.add(runs.get(runs.size() - 1).runId());
    }
    Set<AttentionItem> items =
        new LinkedHashSet<>(AttentionItem.ofBacktests(runs, backtests.lastRuns().values(), wanted));
    items.addAll(AttentionItem.ofRuns(runs, shown, wanted));
    items.addAll(AttentionItem.ofThinAisles(List.copyOf(aisles.values())));
    return List.copyOf(items);
  }

  private int aisleWithMostToGain() {
    double[] gains =
        aisles.values().stream()
            .map(Savings::modelled)
            .mapToDouble(savings -> savings == null ? Double.NEGATIVE_INFINITY : savings.gain())
            .toArray();
    return IntStream.range(0, gains.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> gains[i]))
        .orElse(0);
  }
}
