package org.dwellpoint.bench;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.site.Shift;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.site.ShiftRun;

/**
 * Sites built unlike those of {@code dwell generate}, so that the estimator is not judged only by
 * its own project's assumptions. Effects add in probability, not in log-odds; weekdays follow a
 * wave; bursts have a fixed size or a heavy tail; and there are no Sunday night shifts.
 */
enum ForecastSimulation {
  SPARSE(t -> t.requests(0.25).spread(0.03)),
  SPARSE_EQUAL_AISLES(t -> t.requests(0.25).spread(0)),
  SPARSE_UNEQUAL_AISLES(t -> t.requests(0.25).spread(0.1)),
  SPARSE_BURSTS(t -> t.requests(1).burst = 4),
  WEEKDAY(t -> t.wave = 0.25),
  STEP(t -> t.step = 0.3),
  STEADY(t -> t.spread(0.3)),
  WEEKDAY_OF_EACH_AISLE(
      t -> {
        t.wave = 0.25;
        t.ownWays = true;
      }),
  STEP_OF_EACH_AISLE(
      t -> {
        t.step = 0.3;
        t.ownWays = true;
      }),
  STEP_WITH_UNEQUAL_AISLES(t -> t.spread(0.2).step = 0.2),
  SMALL_STEP_IN_BURSTS(
      t -> {
        t.step = 0.15;
        t.burst = 5;
      }),
  SHIFTS_SWAP(t -> t.swap = true),
  ONE_AISLE_STEPS(
      t -> {
        t.step = 0.35;
        t.stepping = 1;
      }),
  STEP_THREE_DAYS_AGO(
      t -> {
        t.step = 0.3;
        t.stepDays = 3;
      }),
  RANDOM_WALK(t -> t.walk = 0.015),
  SHARED_SHOCKS(t -> t.shocks = 0.1),
  BURSTS_OF_TWENTY(t -> t.requests(300).spread(0.3).burst = 20),
  HEAVY_TAILED_BURSTS(t -> t.requests(300).spread(0.3).burst = 0),
  NOISY_SHIFTS(t -> t.requests(300).spread(0.3).runNoise = 0.15),
  SHUTDOWN_WEEK(
      t -> {
        t.wave = 0.25;
        t.shutdown = true;
      }),
  STOCKTAKE_YESTERDAY(t -> t.stocktake = true),
  NEW_AISLES(
      t -> {
        t.wave = 0.25;
        t.newAisles = true;
      }),
  ALWAYS_OR_NEVER(
      t -> {
        t.wave = 0.25;
        t.extremes = true;
      }),
  HUGE_COUNTS(
      t -> {
        t.requests(1e6).wave = 0.1;
        t.step = 0.2;
      }),
  NINETEEN_PORTS(t -> t.ports = 19),
  DIFFERENT_PORT_SETS(
      t -> {
        t.requests(2).ports = 5;
        t.portSets = true;
      }),
  ONE_AISLE_STEADY(t -> t.aisles = 1),
  ONE_AISLE_WEEKDAY(
      t -> {
        t.aisles = 1;
        t.wave = 0.25;
      }),
  ONE_AISLE_STEP(
      t -> {
        t.aisles = 1;
        t.step = 0.3;
      }),
  TWO_AISLES(t -> t.aisles = 2),
  THREE_DAYS_OF_LOG(t -> t.days = 3);

  private static final LocalDate FROM = LocalDate.of(2025, 9, 3);
  private static final ShiftCalendar CALENDAR =
      new ShiftCalendar(
          ZoneOffset.UTC,
          List.of(
              shift("early", DayOfWeek.SUNDAY, 6),
              shift("late", DayOfWeek.SUNDAY, 14),
              shift("night", DayOfWeek.SATURDAY, 22)));

  /** What sets a site apart from a steady one. */
  static final class Traits {
    int aisles = 40;
    int days = 56;
    int ports = 3;
    double requests = 40;
    double spread = 0.08;
    double wave;
    double step;
    int stepDays = 14;
    int stepping = Integer.MAX_VALUE;
    double walk;
    double shocks;
    double runNoise;

    /** Requests in a burst; 0 for a Pareto tail. */
    int burst = 1;

    boolean ownWays;
    boolean swap;
    boolean shutdown;
    boolean stocktake;
    boolean newAisles;
    boolean extremes;
    boolean portSets;

    Traits requests(double perShift) {
      requests = perShift;
      return this;
    }

    Traits spread(double betweenAisles) {
      spread = betweenAisles;
      return this;
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  private final Consumer<Traits> traits;

  ForecastSimulation(Consumer<Traits> traits) {
    this.traits = traits;
  }

  /** Returns sites from the seeds 1 and up, enough of them for this many aisles in all. */
  List<ForecastCase> sites(int aisles) {
    Traits site = new Traits();
    traits.accept(site);
    return IntStream.rangeClosed(1, aisles / site.aisles).mapToObj(s -> site(site, s)).toList();
  }

  static ForecastCase site(Traits traits, long seed) {
    return new Draw(traits, new Random(new SplittableRandom(seed).nextLong())).site();
  }

  private static Shift shift(String name, DayOfWeek last, int hour) {
    LocalTime start = LocalTime.of(hour, 0);
    return new Shift(name, EnumSet.range(DayOfWeek.MONDAY, last), start, start.plusHours(8));
  }

  private static final class Draw {
    private final Traits traits;
    private final Random random;
    private final List<ShiftRun> runs;
    private final int past;
    private final double[] common;
    private final double[] appeal;
    private final double phase;

    Draw(Traits traits, Random random) {
      this.traits = traits;
      this.random = random;
      runs = CALENDAR.runs(FROM.minusDays(traits.days), FROM.plusDays(7));
      past = (int) runs.stream().filter(run -> run.date().isBefore(FROM)).count();
      common = new double[runs.size()];
      double walked = 0;
      for (int run = 0; run < common.length; run++) {
        walked += traits.walk * random.nextGaussian() / Math.sqrt(3);
        common[run] = walked + traits.shocks * random.nextGaussian();
      }
      appeal = random.doubles(traits.ports).map(u -> 0.02 + u * u).toArray();
      phase = 7 * random.nextDouble();
    }

    ForecastCase site() {
      List<AisleHistory> aisles = new ArrayList<>();
      double[][] alphas = new double[traits.aisles][runs.size() - past];
      double[][][] betas = new double[traits.aisles][runs.size() - past][];
      for (int a = 0; a < traits.aisles; a++) {
        aisles.add(aisle(a, alphas[a], betas[a]));
      }
      return new ForecastCase(
          runs.subList(0, past), aisles, runs.subList(past, runs.size()), alphas, betas);
    }

    private AisleHistory aisle(int a, double[] alphas, double[][] betas) {
      int[] ports =
          IntStream.range(0, traits.ports)
              .filter(p -> !traits.portSets || (((a % 31 + 1) >> p) & 1) == 1)
              .toArray();
      double[] own =
          Arrays.stream(ports).mapToDouble(p -> appeal[p] * (1 + 3 * offset())).toArray();
      double[] levels = {0.6 + offset(), 0.4 + offset(), 0.5 + offset()};
      double ownPhase = traits.ownWays ? 7 * random.nextDouble() : phase;
      double step =
          a >= traits.stepping ? 0 : traits.ownWays && a % 2 == 0 ? traits.step : -traits.step;
      AisleHistory history =
          new AisleHistory(
              Arrays.stream(ports).mapToObj(p -> "P" + p).toList(),
              new int[past],
              new int[past],
              new int[past * ports.length]);
      for (int run = 0; run < runs.size(); run++) {
        long day = ChronoUnit.DAYS.between(FROM, runs.get(run).date());
        int shift = runs.get(run).start().atOffset(ZoneOffset.UTC).getHour() / 8;
        boolean changed = day >= -traits.stepDays;
        double moved =
            common[run]
                + traits.wave * Math.sin(2 * Math.PI * (day + ownPhase) / 7)
                + (changed ? step : 0);
        double level =
            traits.swap && shift < 2
                ? levels[shift] + (changed == (shift == 0) ? -0.15 : 0.15)
                : levels[shift];
        double alpha = traits.extremes && a % 4 < 2 ? a % 4 : clamp(level + moved);
        double[] shares = shares(own, ports, moved);
        if (run >= past) {
          alphas[run - past] = alpha;
          betas[run - past] = shares;
        } else if (logged(a, day)) {
          draw(history, run, traits.stocktake && day == -1 ? 0 : alpha, shares);
        }
      }
      return history;
    }

    private boolean logged(int aisle, long day) {
      boolean unbuilt = traits.newAisles && (aisle % 4 == 0 || (aisle % 4 == 1 && day < -2));
      return !unbuilt && !(traits.shutdown && day >= -7);
    }

    /** Traffic moves between the first port and the others as α moves. */
    private static double[] shares(double[] own, int[] ports, double moved) {
      double total = Arrays.stream(own).sum();
      double[] shares = Arrays.stream(own).map(appeal -> appeal / total).toArray();
      if (ports[0] == 0 && ports.length > 1 && moved != 0) {
        double first = clamp(shares[0] - moved);
        double rest = (1 - first) / (1 - shares[0]);
        Arrays.setAll(shares, p -> p == 0 ? first : shares[p] * rest);
      }
      return shares;
    }

    private void draw(AisleHistory history, int run, double alpha, double[] shares) {
      double noise = Math.min(traits.runNoise * Math.sqrt(3), Math.min(alpha, 1 - alpha));
      double storing = alpha + noise * (2 * random.nextDouble() - 1);
      if (traits.requests > 1e4) {
        drawMany(history, run, storing, shares);
        return;
      }
      double bursts = traits.requests / (traits.burst == 0 ? 5 : traits.burst);
      for (double t = pause(); t < bursts; t += pause()) {
        int size =
            traits.burst > 0
                ? traits.burst
                : (int) Math.min(300, 2 * Math.pow(1 - random.nextDouble(), -0.65));
        if (random.nextDouble() < storing) {
          int port = 0;
          for (double u = random.nextDouble(); port < shares.length - 1 && u > shares[port]; ) {
            u -= shares[port++];
          }
          history.storages()[run] += size;
          history.portStorages()[run * shares.length + port] += size;
        } else {
          history.retrievals()[run] += size;
        }
      }
    }

    /** Independent Poisson counts, by their normal approximation. */
    private void drawMany(AisleHistory history, int run, double alpha, double[] shares) {
      history.retrievals()[run] = about(traits.requests * (1 - alpha));
      for (int port = 0; port < shares.length; port++) {
        int count = about(traits.requests * alpha * shares[port]);
        history.portStorages()[run * shares.length + port] = count;
        history.storages()[run] += count;
      }
    }

    private int about(double mean) {
      return (int) Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian()));
    }

    private double pause() {
      return -Math.log(1 - random.nextDouble());
    }

    private double offset() {
      return traits.spread * (2 * random.nextDouble() - 1);
    }

    private static double clamp(double probability) {
      return Math.max(0.02, Math.min(0.98, probability));
    }
  }
}
