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

  /** The standard deviation of the logarithm of an aisle's volume under a shared crane. */
  private static final double SHARE_SPREAD = 0.8;

  private final GeneratorSettings settings;

  /** The volume of the aisle's crane, in units of an average aisle's. */
  private final double busyness;

  /** By shift: the aisle's share of its crane's requests. */
  private final double[] shares;

  private final Odds storage;
  private final List<Odds> ports;

  private TrueDemand(
      GeneratorSettings settings,
      double busyness,
      double[] shares,
      Odds storage,
      List<Odds> ports) {
    this.settings = settings;
    this.busyness = busyness;
    this.shares = shares;
    this.storage = storage;
    this.ports = ports;
  }

  static List<TrueDemand> ofWarehouse(
      GeneratorSettings settings, int inputPorts, StableRandom random) {
    Scenario scenario = settings.scenario();
    double[] contrast = Arrays.stream(SHIFT_STORAGE).map(s -> s * scenario.shiftContrast).toArray();
    Odds storage = Odds.draw(scenario, contrast, 0.2, random.chance(0.5) ? 1 : -1, random);
    List<Odds> ports = new ArrayList<>();
    for (int port = 0; port < inputPorts; port++) {
      double[] level = new double[SHIFTS_A_DAY];
      Arrays.fill(level, port == 0 ? 0.8 : 0);
      // The step moves traffic away from the main port.
      ports.add(Odds.draw(scenario, level, 0.4, port == 0 ? -1 : 0, random));
    }
    double[] busyness = new double[settings.aisles()];
    Arrays.setAll(busyness, aisle -> random.between(0.7, 1.3));
    double mean = Arrays.stream(busyness).average().orElseThrow() * meanRhythm(settings);
    List<TrueDemand> aisles = new ArrayList<>();
    for (int first = 0; first < busyness.length; first += settings.aislesPerCrane()) {
      int end = Math.min(busyness.length, first + settings.aislesPerCrane());
      double busy = Arrays.stream(busyness, first, end).sum();
      for (double[] shares : shares(end - first, random)) {
        aisles.add(
            new TrueDemand(
                settings,
                busy / mean,
                shares,
                storage.ofAisle(scenario, random),
                ports.stream().map(port -> port.ofAisle(scenario, random)).toList()));
      }
    }
    return aisles;
  }

  /** Draws the shares of one crane's aisles, by aisle and then shift. */
  private static double[][] shares(int aisles, StableRandom random) {
    double[][] shares = new double[aisles][SHIFTS_A_DAY];
    for (int shift = 0; shift < SHIFTS_A_DAY; shift++) {
      double total = 0;
      for (double[] aisle : shares) {
        aisle[shift] = aisles == 1 ? 1 : StrictMath.exp(random.normal(SHARE_SPREAD));
        total += aisle[shift];
      }
      for (double[] aisle : shares) {
        aisle[shift] /= total;
      }
    }
    return shares;
  }

  /** Returns the aisle's share of its crane's requests. */
  double share(int run) {
    return shares[run % SHIFTS_A_DAY];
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
    return settings.requestsPerShift() * busyness * rhythm(settings, run) * share(run);
  }

  private static double rhythm(GeneratorSettings settings, int run) {
    return settings.scenario() == Scenario.TYPICAL
        ? SHIFT_VOLUME[run % SHIFTS_A_DAY] * WEEKDAY_VOLUME[weekday(settings, run)]
        : 1;
  }

  /** A log of a weekend alone should still have the rows that were asked for. */
  private static double meanRhythm(GeneratorSettings settings) {
    return IntStream.range(0, settings.days() * SHIFTS_A_DAY)
        .mapToDouble(run -> rhythm(settings, run))
        .average()
        .orElseThrow();
  }

  private static int weekday(GeneratorSettings settings, int run) {
    return settings.start().getDayOfWeek().plus(run / SHIFTS_A_DAY).getValue() - 1;
  }

  private double logOdds(Odds odds, int run) {
    if (settings.isStocktaking(run)) {
      // Every load that is fetched goes back, through any port.
      return 0;
    }
    int shift = run % SHIFTS_A_DAY;
    int day = run / SHIFTS_A_DAY;
    return odds.byShift[shift]
        + odds.byWeekday[shift * 7 + weekday(settings, run)]
        + settings.scenario().drift * StrictMath.sin(odds.phase + 2 * Math.PI * day / 91)
        + (day >= settings.days() - STEP_DAYS ? odds.step : 0);
  }

  /** The parts of one log-odds. Aisles differ only in {@code byShift}. */
  private record Odds(double[] byShift, double[] byWeekday, double phase, double step) {
    static Odds draw(
        Scenario scenario, double[] level, double spread, int stepSign, StableRandom random) {
      double[] byShift = new double[SHIFTS_A_DAY];
      Arrays.setAll(byShift, shift -> level[shift] + random.normal(spread));
      double[] byWeekday = new double[SHIFTS_A_DAY * 7];
      Arrays.setAll(byWeekday, slot -> random.normal(scenario.weekdaySpread));
      return new Odds(byShift, byWeekday, random.between(0, 2 * Math.PI), stepSign * scenario.step);
    }

    Odds ofAisle(Scenario scenario, StableRandom random) {
      double aisle = random.normal(scenario.aisleSpread);
      double[] own = new double[SHIFTS_A_DAY];
      Arrays.setAll(own, shift -> byShift[shift] + aisle + random.normal(scenario.aisleSpread / 2));
      return new Odds(own, byWeekday, phase, step);
    }
  }
}
