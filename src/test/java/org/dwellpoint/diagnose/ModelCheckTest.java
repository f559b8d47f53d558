package org.dwellpoint.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dwellpoint.diagnose.SimulatedAisle.Habit;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.SharedCrane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's figures come from this test with {@code -Dsites=200 -DfirstSeed=1000}. */
class ModelCheckTest {
  private static final int SITES = Integer.getInteger("sites", 12);
  private static final int FIRST_SEED = Integer.getInteger("firstSeed", 0);
  private static final int TASKS = 1_000;

  private record Slip(String name, Finding.Kind kind, UnaryOperator<Aisle> tables) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Slip> slips() {
    return Stream.of(
        new Slip("feet", Finding.Kind.WRONG_UNIT, a -> sized(a, 1 / 0.3048, false)),
        new Slip("mm", Finding.Kind.WRONG_UNIT, a -> sized(a, 1_000, false)),
        new Slip("sides", Finding.Kind.SWAPPED_AXES, a -> sized(a, 1, true)),
        new Slip(
            "drives",
            Finding.Kind.SWAPPED_AXES,
            a -> with(a, new Crane(a.crane().y(), a.crane().x()))),
        new Slip(
            "m/min",
            Finding.Kind.WRONG_UNIT,
            a -> with(a, Crane.of(a.crane().x().speed() * 60, a.crane().y().speed() * 60))),
        new Slip("input", Finding.Kind.PORT_AT_OTHER_END, a -> mirrored(a, "IN")),
        new Slip("output", Finding.Kind.PORT_AT_OTHER_END, a -> mirrored(a, "OUT")));
  }

  @ParameterizedTest
  @MethodSource("slips")
  void aSlipIsWarnedOf(Slip slip) {
    int warned = 0;
    int named = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SITES; seed++) {
      SimulatedAisle site = new SimulatedAisle(seed, Habit.values()[seed % 2], TASKS);
      List<ModelCheck.Doubt> warnings =
          site.checkAgainst(slip.tables().apply(site.aisle)).warnings();
      warned += warnings.isEmpty() ? 0 : 1;
      named += warnings.stream().anyMatch(w -> w.kind().equals(slip.kind().key())) ? 1 : 0;
    }
    report(slip + ": warned " + warned + ", named " + named);
    assertThat(warned).isGreaterThanOrEqualTo(SITES * 9 / 10);
    // Without accelerations, speeds in m/min often show only as durations that grow too fast.
    assertThat(named).isGreaterThanOrEqualTo(slip.name().equals("m/min") ? 1 : SITES * 3 / 4);
  }

  @ParameterizedTest
  @EnumSource
  void trueTablesRaiseNothingAndTheHabitIsNeverMistaken(Habit habit) {
    Map<Waiting, Integer> found = new EnumMap<>(Waiting.class);
    int warned = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SITES; seed++) {
      SimulatedAisle site = new SimulatedAisle(seed, habit, TASKS);
      Crane crane = site.aisle.crane();
      Aisle withoutAccelerations = with(site.aisle, Crane.of(crane.x().speed(), crane.y().speed()));
      ModelCheck check = site.checkAgainst(site.aisle);
      warned += check.warnings().size() + site.checkAgainst(withoutAccelerations).warnings().size();
      found.merge(check.waiting(), 1, Integer::sum);
    }
    report(habit + ": warned " + warned + ", found " + found);
    assertThat(warned).isLessThanOrEqualTo(SITES / 100);
    Waiting truth =
        Map.of(Habit.STAY, Waiting.STAY, Habit.RETURN, Waiting.INPUT)
            .getOrDefault(habit, Waiting.UNCLEAR);
    assertThat(found.keySet()).isSubsetOf(truth, Waiting.UNCLEAR);
    assertThat(found.get(truth)).isGreaterThanOrEqualTo(SITES * 3 / 4);
  }

  @Test
  void durationsThatIgnoreDistanceAreWarnedOf() {
    SimulatedAisle site = new SimulatedAisle(1, Habit.STAY, TASKS);
    Random random = new Random(1);
    site.tasks.forEach(task -> task.duration = (70 + random.nextInt(30)) * 1_000_000L);
    assertThat(site.checkAgainst(site.aisle).warnings())
        .singleElement()
        .satisfies(
            w -> assertThat(w.message()).startsWith("Aisle 'A' of 'W': Durations do not grow"));
    site.tasks.forEach(task -> task.duration = 2_000_000L);
    assertThat(site.checkAgainst(site.aisle).warnings())
        .extracting(ModelCheck.Doubt::kind)
        .containsExactly("faster_than_model");
  }

  @Test
  void whatCannotBeCheckedIsSaid() {
    SimulatedAisle site = new SimulatedAisle(1, Habit.STAY, TASKS);
    ModelCheck all = site.checkAgainst(site.aisle);
    all.merge(new SimulatedAisle(2, Habit.STAY, 20).checkAgainst(site.aisle));
    site.tasks.forEach(task -> task.duration -= task.duration % 60_000_000L);
    all.merge(site.checkAgainst(site.aisle));
    site.tasks.forEach(task -> task.cell = Request.UNKNOWN);
    all.merge(site.checkAgainst(site.aisle));
    site.tasks.forEach(task -> task.duration = Request.UNKNOWN);
    all.merge(site.checkAgainst(site.aisle));
    assertThat(all.aisles()).extracting(AisleFit::waiting).containsExactly(Waiting.STAY);
    assertThat(all.waiting()).isEqualTo(Waiting.UNCLEAR);
    assertThat(all.warnings()).isEmpty();
    assertThat(String.join("\n", all.lines()))
        .contains("no completion times", "no bays and levels", "too few tasks", "whole minutes");
  }

  @Test
  void aSharedCranesChangeOfAisleIsPartOfItsTravel() {
    Aisle one = with(new SimulatedAisle(3, Habit.STAY, 0).aisle, Crane.of(2, 1e6));
    Aisle two = new Aisle("B", one.rack(), one.crane(), one.ports(), List.of());
    TripSampler sampler =
        new TripSampler(
            new Machine(
                List.of(
                    one.withSharedCrane(new SharedCrane("C", 0, 30, 1)),
                    two.withSharedCrane(new SharedCrane("C", 4, 30, 1)))),
            2);
    Random random = new Random(3);
    double x = 0;
    int at = 0;
    for (int i = 0; i < 5_000; i++) {
      Request task = new Request();
      task.operation = Operation.STORAGE;
      task.cell = random.nextInt(one.rack().grid().cells());
      int aisle = random.nextInt(2);
      double empty = (x + 1) / 2 + (aisle == at ? 0 : 34);
      x = one.rack().centerOf(task.cell).x();
      at = aisle;
      task.time = i * 600_000_000L;
      task.duration = Math.round((empty + (x + 1) / 2 + 10) * 1e6);
      sampler.add(aisle, task);
    }
    ModelCheck check = sampler.check("W", 5);
    assertThat(check.aisles())
        .hasSize(2)
        .allMatch(fit -> fit.errorS() < 1e-3 && fit.tasks() <= 1_024);
    assertThat(check.waiting()).isEqualTo(Waiting.STAY);
  }

  private static void report(String line) {
    if (System.getProperty("sites") != null) {
      System.out.println(line);
    }
  }

  private static Aisle with(Aisle aisle, Crane crane) {
    return new Aisle(aisle.name(), aisle.rack(), crane, aisle.ports(), List.of());
  }

  private static Aisle sized(Aisle aisle, double factor, boolean swapped) {
    double length = aisle.rack().length() * factor;
    double height = aisle.rack().height() * factor;
    Rack rack = new Rack(swapped ? height : length, swapped ? length : height, aisle.rack().grid());
    List<Port> ports =
        aisle.ports().stream()
            .map(
                p ->
                    new Port(
                        p.name(), p.role(), new Point(p.at().x() * factor, p.at().y() * factor)))
            .toList();
    return new Aisle(aisle.name(), rack, aisle.crane(), ports, List.of());
  }

  private static Aisle mirrored(Aisle aisle, String name) {
    double length = aisle.rack().length();
    List<Port> ports =
        aisle.ports().stream()
            .map(
                p ->
                    p.name().equals(name)
                        ? new Port(name, p.role(), new Point(length - p.at().x(), 1))
                        : p)
            .toList();
    return new Aisle(aisle.name(), aisle.rack(), aisle.crane(), ports, List.of());
  }
}
