package org.dwellpoint.estimate.shares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.Basis;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.site.Shift;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.site.ShiftRun;
import org.dwellpoint.site.SpecialDay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EstimatorTest {
  private static final LocalDate FROM = LocalDate.of(2026, 3, 2);
  private static final ShiftCalendar CALENDAR = calendar(2);

  /** Even runs are the first shift, odd ones the second. */
  private static final List<ShiftRun> PAST = CALENDAR.runs(FROM.minusDays(28), FROM);

  private static final List<ShiftRun> COMING = CALENDAR.runs(FROM, FROM.plusDays(7));
  private static final List<String> PORTS = List.of("A", "B");
  private static final int[] NOTHING = {0, 0, 0, 0};

  @Test
  void countsArePlainFrequenciesByShiftName() {
    // Run 0: 6 retrievals, 3 storages at A, 1 at no known port. Run 2: 8, 1 at A, 1 at B.
    AisleHistory aisle =
        aisle(
            PORTS,
            run -> run == 0 ? new int[] {6, 1, 3, 0} : run == 2 ? new int[] {8, 0, 1, 1} : NOTHING);
    List<Forecast> week = Estimator.COUNTS.forecast(PAST, List.of(aisle), COMING).get(0);

    Forecast first = week.get(12);
    assertThat(first.alpha()).isEqualTo(0.3);
    assertThat(first.betas()).containsExactly(0.8, 0.2);
    assertThat(first.observations()).isEqualTo(20);
    assertThat(first.basis()).isEqualTo(Basis.AISLE);
    // Wilson's interval for 6 of 20 at 90%.
    assertThat(first.alphaLow()).isCloseTo(0.1637, within(1e-3));
    assertThat(first.alphaHigh()).isCloseTo(0.4840, within(1e-3));
    assertUninformed(week.get(1));
  }

  @ParameterizedTest
  @EnumSource
  void noDataGivesTheDefault(Estimator estimator) {
    List<AisleHistory> aisles = List.of(aisle(PORTS, run -> NOTHING));
    estimator.forecast(PAST, aisles, COMING).get(0).forEach(EstimatorTest::assertUninformed);
    AisleHistory none = new AisleHistory(PORTS, new int[0], new int[0], new int[0]);
    assertUninformed(estimator.forecast(List.of(), List.of(none), COMING).get(0).get(0));
  }

  @ParameterizedTest
  @EnumSource
  void burstsWidenTheInterval(Estimator estimator) {
    Random random = new Random(1);
    AisleHistory even = aisle(PORTS, run -> new int[] {150, 150, 0, 0});
    AisleHistory bursty =
        aisle(
            PORTS,
            run -> {
              int storing = 30 * random.ints(10, 0, 2).sum();
              return new int[] {300 - storing, storing, 0, 0};
            });
    // Bursts of 30 leave a thirtieth of the draws, and √30 is 5.5.
    assertThat(width(first(estimator, bursty)) / width(first(estimator, even))).isBetween(3.5, 8.0);
  }

  @Test
  void aNewAisleTakesItsWarehousesPattern() {
    AisleHistory old =
        aisle(PORTS, run -> run % 2 == 0 ? new int[] {20, 0, 60, 20} : new int[] {90, 0, 2, 8});
    AisleHistory fresh = aisle(List.of("B", "A"), run -> NOTHING);
    List<List<Forecast>> all = Estimator.POOLED.forecast(PAST, List.of(old, old, fresh), COMING);

    Forecast early = all.get(2).get(0);
    assertThat(early.basis()).isEqualTo(Basis.WAREHOUSE);
    assertThat(early.observations()).isZero();
    assertThat(early.alpha()).isCloseTo(0.8, within(0.03));
    assertThat(early.betas()).containsExactly(new double[] {0.25, 0.75}, within(0.03));
    assertThat(all.get(2).get(1).alpha()).isCloseTo(0.1, within(0.03));
    assertThat(width(early)).isGreaterThan(2 * width(all.get(0).get(0)));
  }

  @Test
  void aNewAisleWithFewerPortsSharesThemInTheWarehousesProportions() {
    AisleHistory old = aisle(List.of("A", "B", "C"), run -> new int[] {50, 0, 60, 30, 10});
    AisleHistory fresh = aisle(List.of("B", "C"), run -> NOTHING);
    assertThat(Estimator.POOLED.forecast(PAST, List.of(old, fresh), COMING).get(1).get(0).betas())
        .containsExactly(new double[] {0.75, 0.25}, within(0.04));
  }

  @Test
  void aPortNeverSeenKeepsASmallBeta() {
    Forecast forecast = first(Estimator.POOLED, aisle(PORTS, run -> new int[] {10, 5, 10, 0}));
    assertThat(forecast.betas()[1]).isStrictlyBetween(1e-5, 0.01);
    assertThat(forecast.alpha()).isCloseTo(0.6, within(0.01));
  }

  @Test
  void aShutdownKeepsWhatWasLearned() {
    AisleHistory aisle = aisle(PORTS, run -> run < 28 ? new int[] {80, 0, 15, 5} : NOTHING);
    Forecast forecast = first(Estimator.POOLED, aisle);
    assertThat(forecast.alpha()).isCloseTo(0.2, within(0.01));
    assertThat(forecast.betas()[0]).isCloseTo(0.75, within(0.02));
    assertThat(width(forecast)).isLessThan(0.06);
  }

  @Test
  void oneOddDayIsSetAsideButASecondMakesAChange() {
    IntFunction<AisleHistory> changedAt =
        from ->
            aisle(PORTS, run -> run < from ? new int[] {140, 60, 0, 0} : new int[] {40, 160, 0, 0});
    assertThat(first(Estimator.POOLED, changedAt.apply(54)).alpha()).isCloseTo(0.3, within(0.05));
    assertThat(first(Estimator.POOLED, changedAt.apply(52)).alpha()).isCloseTo(0.8, within(0.05));
  }

  @ParameterizedTest
  @EnumSource
  void forecastsEachAislesShareOfItsCrane(Estimator estimator) {
    AisleHistory mornings = aisle(PORTS, run -> new int[] {run % 2 == 0 ? 70 : 0, 10, 0, 0});
    AisleHistory evenings = aisle(PORTS, run -> new int[] {run % 2 == 0 ? 0 : 20, 20, 0, 0});
    AisleHistory idle = aisle(PORTS, run -> NOTHING);
    List<List<Forecast>> all =
        estimator.forecast(
            PAST,
            List.of(mornings, idle, evenings, mornings, idle, idle),
            List.of(List.of(0, 2, 5), List.of(1, 4), List.of(3)),
            COMING);
    assertThat(all.stream().mapToDouble(aisle -> aisle.get(0).share()).toArray())
        .containsExactly(new double[] {0.8, 0.5, 0.2, 1, 0.5, 0}, within(0.01));
    assertThat(all.stream().mapToDouble(aisle -> aisle.get(1).share()).toArray())
        .containsExactly(new double[] {0.2, 0.5, 0.8, 1, 0.5, 0}, within(0.01));
  }

  @ParameterizedTest
  @EnumSource
  void unusualDaysAreNotLearnedFrom(Estimator estimator) {
    Map<LocalDate, SpecialDay> week = new HashMap<>();
    FROM.minusDays(7).datesUntil(FROM).forEach(day -> week.put(day, SpecialDay.UNUSUAL));
    List<ShiftRun> past = CALENDAR.withSpecialDays(week).runs(FROM.minusDays(28), FROM);
    AisleHistory aisle =
        aisle(PORTS, run -> run < 42 ? new int[] {80, 0, 15, 5} : new int[] {10, 0, 0, 900});
    Forecast forecast = estimator.forecast(past, List.of(aisle), COMING).get(0).get(0);
    assertThat(forecast.alpha()).isCloseTo(0.2, within(0.01));
    assertThat(forecast.betas()[0]).isCloseTo(0.75, within(0.02));
    assertThat(forecast.observations()).isEqualTo(2_100);
  }

  @Test
  void aDayRunAsSundayIsLearnedAndForecastAsOne() {
    // Sundays receive, and so did a holiday on the first Monday. The coming Tuesday is another.
    SpecialDay sunday = SpecialDay.as(DayOfWeek.SUNDAY);
    ShiftCalendar calendar =
        CALENDAR.withSpecialDays(Map.of(FROM.minusDays(28), sunday, FROM.plusDays(1), sunday));
    AisleHistory aisle =
        aisle(
            PORTS,
            run ->
                run < 2 || run / 2 % 7 == 6 ? new int[] {40, 60, 0, 0} : new int[] {70, 30, 0, 0});
    List<Forecast> week =
        Estimator.POOLED
            .forecast(
                calendar.runs(FROM.minusDays(28), FROM),
                List.of(aisle),
                calendar.runs(FROM, FROM.plusDays(3)))
            .get(0);
    assertThat(week.stream().mapToDouble(Forecast::alpha).toArray())
        .containsExactly(new double[] {0.3, 0.3, 0.6, 0.6, 0.3, 0.3}, within(0.025));
  }

  @Property(seed = "11", tries = 400)
  void anyCountsGiveSoundAndRepeatableForecasts(@ForAll long seed) {
    Random random = new Random(seed);
    ShiftCalendar calendar = calendar(1 + random.nextInt(4));
    List<ShiftRun> past = calendar.runs(FROM.minusDays(1 + random.nextInt(30)), FROM);
    List<ShiftRun> coming = calendar.runs(FROM, FROM.plusDays(random.nextInt(4)));
    List<AisleHistory> aisles = new ArrayList<>();
    for (int a = random.nextInt(5); a >= 0; a--) {
      aisles.add(wild(past.size(), random));
    }
    List<List<Integer>> crane = List.of(IntStream.range(0, aisles.size()).boxed().toList());
    List<List<Forecast>> counts = Estimator.COUNTS.forecast(past, aisles, crane, coming);
    List<List<Forecast>> pooled = Estimator.POOLED.forecast(past, aisles, crane, coming);
    List<List<Forecast>> again = Estimator.POOLED.forecast(past, aisles, coming);
    for (int a = 0; a < aisles.size(); a++) {
      for (int run = 0; run < coming.size(); run++) {
        Forecast forecast = pooled.get(a).get(run);
        assertSound(counts.get(a).get(run), aisles.get(a));
        assertSound(forecast, aisles.get(a));
        assertThat(counts.get(a).get(run).share()).isBetween(0.0, 1.0);
        assertThat(forecast.share()).isPositive().isLessThanOrEqualTo(1);
        assertThat(forecast.alpha()).isStrictlyBetween(0.0, 1.0);
        assertThat(Arrays.stream(forecast.betas()).min().orElseThrow()).isPositive();
        assertThat(forecast.observations()).isEqualTo(counts.get(a).get(run).observations());
        assertThat(again.get(a).get(run).alphaLow()).isEqualTo(forecast.alphaLow());
        assertThat(again.get(a).get(run).betas()).isEqualTo(forecast.betas());
      }
    }
  }

  /** Returns counts of any size from none to billions, with gaps and unused ports. */
  private static AisleHistory wild(int runs, Random random) {
    int first = random.nextInt(3);
    List<String> ports =
        IntStream.rangeClosed(first, first + random.nextInt(4)).mapToObj(p -> "P" + p).toList();
    int[] sizes =
        random
            .ints(ports.size() + 2, 0, 4)
            .map(k -> new int[] {1, 2, 50, 400_000_000}[k])
            .toArray();
    double logged = Math.pow(random.nextDouble(), 2) * 1.3;
    return aisle(
        runs,
        ports,
        run -> {
          boolean present = random.nextDouble() < logged;
          return Arrays.stream(sizes).map(size -> present ? random.nextInt(size) : 0).toArray();
        });
  }

  private static void assertSound(Forecast forecast, AisleHistory aisle) {
    assertThat(forecast.alphaLow()).isBetween(0.0, forecast.alpha());
    assertThat(forecast.alphaHigh()).isBetween(forecast.alpha(), 1.0);
    assertThat(width(forecast)).isPositive();
    assertThat(forecast.betas()).hasSize(aisle.inputPorts().size());
    assertThat(Arrays.stream(forecast.betas()).sum()).isCloseTo(1, within(1e-12));
    assertThat(forecast.basis() == Basis.AISLE).isEqualTo(forecast.observations() > 0);
  }

  private static void assertUninformed(Forecast forecast) {
    assertThat(forecast.alpha()).isEqualTo(0.5);
    assertThat(forecast.betas()).containsExactly(0.5, 0.5);
    assertThat(forecast.observations()).isZero();
    assertThat(forecast.basis()).isEqualTo(Basis.DEFAULT);
  }

  private static Forecast first(Estimator estimator, AisleHistory aisle) {
    return estimator.forecast(PAST, List.of(aisle), COMING).get(0).get(0);
  }

  private static double width(Forecast forecast) {
    return forecast.alphaHigh() - forecast.alphaLow();
  }

  private static AisleHistory aisle(List<String> ports, IntFunction<int[]> counts) {
    return aisle(PAST.size(), ports, counts);
  }

  /** Takes for each run: retrievals, storages at no known port, then storages at each port. */
  private static AisleHistory aisle(int runs, List<String> ports, IntFunction<int[]> counts) {
    AisleHistory aisle =
        new AisleHistory(ports, new int[runs], new int[runs], new int[runs * ports.size()]);
    for (int run = 0; run < runs; run++) {
      int[] given = counts.apply(run);
      aisle.retrievals()[run] = given[0];
      aisle.storages()[run] = Arrays.stream(given, 1, given.length).sum();
      System.arraycopy(given, 2, aisle.portStorages(), run * ports.size(), ports.size());
    }
    return aisle;
  }

  private static ShiftCalendar calendar(int shifts) {
    return new ShiftCalendar(
        ZoneOffset.UTC,
        IntStream.range(0, shifts)
            .mapToObj(
                s ->
                    new Shift(
                        "S" + s,
                        EnumSet.allOf(DayOfWeek.class),
                        LocalTime.of(5 * s, 0),
                        LocalTime.of(5 * s + 5, 0)))
            .toList());
  }
}
