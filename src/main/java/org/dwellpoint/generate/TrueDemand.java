package org.dwellpoint.generate;

import static org.dwellpoint.generate.GeneratorSettings.SHIFTS_A_DAY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One aisle's true demand in each shift run. Runs are numbered from the first shift of the first
 * logged day.
 */
final class TrueDemand {
  /** Log-odds of a storage: mornings receive, afternoons ship, nights do both. */
  private static final double[] SHIFT_STORAGE = {1.5, -1.9, -0.2};

  /** Volumes relative to the mean, by shift and from Monday to Sunday. */
  private static final double[] SHIFT_VOLUME = {1.15, 1.25, 0.6};

  private static final double[] WEEKDAY_VOLUME = {1.25, 1.15, 1.1, 1.15, 1.2, 0.7, 0.45};
  private static final int STEP_DAYS = 14;

  private final GeneratorSettings recipe;
  private final double busyness;
  private final Odds storage;
  private final List<Odds> ports;

  private TrueDemand(GeneratorSettings recipe, double busyness, Odds storage, List<Odds> ports) {
    this.recipe = recipe;
    this.busyness = busyness;
    this.storage = storage;
    this.ports = ports;
  }

  static List<TrueDemand> ofWarehouse(GeneratorSettings recipe, int inputPorts, StableRandom dice) {
    Scenario scenario = recipe.scenario();
    double[] contrast = Arrays.stream(SHIFT_STORAGE).map(s -> s * scenario.shiftContrast).toArray();
    Odds storage = Odds.draw(scenario, contrast, 0.2, dice.chance(0.5) ? 1 : -1, dice);
    List<Odds> ports = new ArrayList<>();
    for (int port = 0; port < inputPorts; port++) {
      double[] level = new double[SHIFTS_A_DAY];
      Arrays.fill(level, port == 0 ? 0.8 : 0);
      // The step moves traffic away from the main port.
      ports.add(Odds.draw(scenario, level, 0.4, port == 0 ? -1 : 0, dice));
    }
    double[] busyness = new double[recipe.aisles()];
    Arrays.setAll(busyness, aisle -> dice.between(0.7, 1.3));
    double mean = Arrays.stream(busyness).average().orElseThrow() * meanRhythm(recipe);
    List<TrueDemand> aisles = new ArrayList<>();
    for (double busy : busyness) {
      aisles.add(
          new TrueDemand(
              recipe,
              busy / mean,
              storage.ofAisle(scenario, dice),
              ports.stream().map(port -> port.ofAisle(scenario, dice)).toList()));
    }
    return aisles;
  }

  double alpha(int run) {
    return 1 / (1 + StrictMath.exp(-logOdds(storage, run)));
  }

  double[] betas(int run) {
    double[] betas = new double[ports.size()];
    double total = 0;
    for (int port = 0; port < betas.length; port++) {
      betas[port] = StrictMath.exp(logOdds(ports.get(port), run));
      total += betas[port];
    }
    for (int port = 0; port < betas.length; port++) {
      betas[port] /= total;
    }
    return betas;
  }

  /** Returns the expected number of requests. */
  double requests(int run) {
    return recipe.requestsPerShift() * busyness * rhythm(recipe, run);
  }

  private static double rhythm(GeneratorSettings recipe, int run) {
    return recipe.scenario() == Scenario.TYPICAL
        ? SHIFT_VOLUME[run % SHIFTS_A_DAY] * WEEKDAY_VOLUME[weekday(recipe, run)]
        : 1;
  }

  /** A log of a weekend alone should still have the rows that were asked for. */
  private static double meanRhythm(GeneratorSettings recipe) {
    return IntStream.range(0, recipe.days() * SHIFTS_A_DAY)
        .mapToDouble(run -> rhythm(recipe, run))
        .average()
        .orElseThrow();
  }

  private static int weekday(GeneratorSettings recipe, int run) {
    return recipe.start().getDayOfWeek().plus(run / SHIFTS_A_DAY).getValue() - 1;
  }

  private double logOdds(Odds odds, int run) {
    int shift = run % SHIFTS_A_DAY;
    int day = run / SHIFTS_A_DAY;
    return odds.byShift[shift]
        + odds.byWeekday[shift * 7 + weekday(recipe, run)]
        + recipe.scenario().drift * StrictMath.sin(odds.phase + 2 * Math.PI * day / 91)
        + (day >= recipe.days() - STEP_DAYS ? odds.step : 0);
  }

  /** The parts of one log-odds. Aisles differ only in {@code byShift}. */
  private record Odds(double[] byShift, double[] byWeekday, double phase, double step) {
    static Odds draw(
        Scenario scenario, double[] level, double spread, int stepSign, StableRandom dice) {
      double[] byShift = new double[SHIFTS_A_DAY];
      Arrays.setAll(byShift, shift -> level[shift] + dice.normal(spread));
      double[] byWeekday = new double[SHIFTS_A_DAY * 7];
      Arrays.setAll(byWeekday, slot -> dice.normal(scenario.weekdaySpread));
      return new Odds(byShift, byWeekday, dice.between(0, 2 * Math.PI), stepSign * scenario.step);
    }

    Odds ofAisle(Scenario scenario, StableRandom dice) {
      double aisle = dice.normal(scenario.aisleSpread);
      double[] own = new double[SHIFTS_A_DAY];
      Arrays.setAll(own, shift -> byShift[shift] + aisle + dice.normal(scenario.aisleSpread / 2));
      return new Odds(own, byWeekday, phase, step);
    }
  }
}
