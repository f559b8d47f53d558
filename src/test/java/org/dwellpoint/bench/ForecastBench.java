package org.dwellpoint.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.estimate.shares.Estimator;
import org.dwellpoint.generate.Scenario;
import org.dwellpoint.site.ShiftRun;

/**
 * Prints the figures of docs/estimation.md. With no argument: accuracy on simulated sites. With
 * folders: log loss on their logs. With {@code --time WAREHOUSES AISLES}: the cost of a cold fit.
 */
public final class ForecastBench {
  private static final int SEEDS = 20;
  private static final int BUSY_SEEDS = 5;

  private ForecastBench() {}

  public static void main(String[] args) throws IOException {
    if (args.length == 0) {
      accuracy();
      specialSites();
    } else if (args[0].equals("--special")) {
      specialSites();
    } else if (args[0].equals("--time")) {
      time(Integer.parseInt(args[1]), Integer.parseInt(args[2]));
    } else {
      print("| Log | Requests | α, pooled | α, smoothed | β, pooled | β, smoothed |");
      for (String folder : args) {
        ForecastLog log = ForecastLog.read(Path.of(folder));
        logLoss(Path.of(folder).getFileName() + "", log);
        if (log.idleOnly().requests().size() < log.requests().size()) {
          logLoss(Path.of(folder).getFileName() + ", idle", log.idleOnly());
        }
      }
    }
  }

  /** Returns sites of 40 aisles and 56 days, written by the generator and read back. */
  static List<ForecastCase> generated(Scenario scenario, int seeds, Path scratch)
      throws IOException {
    List<ForecastCase> sites = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      sites.add(ForecastSites.generate(scenario, seed, 1, null, scratch));
    }
    return sites;
  }

  private static void accuracy() throws IOException {
    print("| Site | α error | α ratio | β error | β ratio | Coverage |");
    Path scratch = Files.createTempDirectory("forecast");
    for (Scenario scenario : Scenario.values()) {
      row(
          "generated " + scenario,
          generated(scenario, scenario == Scenario.SPARSE ? SEEDS : BUSY_SEEDS, scratch));
    }
    Files.delete(scratch);
    for (ForecastSimulation simulation : ForecastSimulation.values()) {
      row(simulation.name(), simulation.sites(40 * SEEDS));
    }
  }

  private static void specialSites() throws IOException {
    Path scratch = Files.createTempDirectory("forecast");
    print("%n| Site | α error | α ratio | β error | β ratio | Coverage |");
    for (Scenario scenario : List.of(Scenario.TYPICAL, Scenario.STEADY)) {
      row(scenario + ", no stocktaking", generated(scenario, BUSY_SEEDS, scratch));
      for (int weeksAgo : new int[] {3, 1}) {
        List<ForecastCase> sites =
            ForecastSites.stocktaking(scenario, weeksAgo, BUSY_SEEDS, scratch);
        row(scenario + ", week -" + weeksAgo + " not marked", sites);
        row(
            scenario + ", week -" + weeksAgo + " marked",
            sites.stream().map(site -> ForecastSites.marked(site, weeksAgo)).toList());
      }
    }
    print("%n| Shared cranes | Share error, pooled | Counts | Equal shares |");
    for (Scenario scenario : List.of(Scenario.TYPICAL, Scenario.SPARSE)) {
      ForecastSites.ShareErrors errors = ForecastSites.shareErrors(scenario, BUSY_SEEDS, scratch);
      print(
          "| %s | %.3f | %.3f | %.3f |",
          scenario, errors.pooled(), errors.counts(), errors.equal());
    }
    Files.delete(scratch);
  }

  static void row(String name, List<ForecastCase> sites) {
    ForecastCase.Score score = ForecastCase.score(sites);
    print(
        "| %s | %.3f | %.2f | %.3f | %.2f | %.0f%% |",
        name.toLowerCase(Locale.ROOT).replace('_', ' '),
        score.alpha(),
        score.alphaRatio(),
        score.beta(),
        score.betaRatio(),
        100 * score.coverage());
  }

  /** Forecasts each day from the days before. The peer is counts with one added to each. */
  private static void logLoss(String name, ForecastLog log) {
    Loss pooled = new Loss();
    Loss smoothed = new Loss();
    for (LocalDate day = log.firstDay().plusDays(1);
        !day.isAfter(log.lastDay());
        day = day.plusDays(1)) {
      List<ShiftRun> past = log.before(day);
      List<ShiftRun> coming = log.calendar().runs(day, day.plusDays(1));
      List<AisleHistory> seen = log.count(past, log.calendar().midnight(day));
      List<AisleHistory> outcome = log.count(coming, Instant.MAX);
      List<List<Forecast>> forecasts = Estimator.POOLED.forecast(past, seen, coming);
      for (int a = 0; a < seen.size(); a++) {
        for (int run = 0; run < coming.size(); run++) {
          Forecast forecast = forecasts.get(a).get(run);
          pooled.add(outcome.get(a), run, forecast.alpha(), forecast.betas());
          smoothed.addSmoothed(outcome.get(a), run, seen.get(a), past, coming.get(run).shift());
        }
      }
    }
    print(
        "| %s | %,.0f | %.4f | %.4f | %.4f | %.4f |",
        name,
        pooled.requests,
        pooled.alpha / pooled.requests,
        smoothed.alpha / smoothed.requests,
        pooled.beta / pooled.storages,
        smoothed.beta / smoothed.storages);
  }

  private static void time(int warehouses, int aisles) {
    ForecastSimulation.Traits traits = new ForecastSimulation.Traits();
    traits.aisles = aisles;
    traits.ports = 2;
    traits.wave = 0.1;
    traits.walk = 0.005;
    traits.requests(300).burst = 3;
    List<ForecastCase> sites =
        IntStream.range(0, warehouses).mapToObj(s -> ForecastSimulation.site(traits, s)).toList();
    long thread = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    long process = processMillis();
    long forecasts = 0;
    for (ForecastCase site : sites) {
      forecasts += Estimator.POOLED.forecast(site.past(), site.aisles(), site.coming()).size();
    }
    print(
        "%,d aisles: %d ms of processor time, %d ms with the compiler and the collector",
        forecasts,
        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - thread) / 1_000_000,
        processMillis() - process);
  }

  private static long processMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  /** Summed log losses, in nats. */
  private static final class Loss {
    double alpha;
    double beta;
    double requests;
    double storages;

    void add(AisleHistory outcome, int run, double storing, double[] betas) {
      alpha -= outcome.storages()[run] * Math.log(storing);
      alpha -= outcome.retrievals()[run] * Math.log(1 - storing);
      requests += outcome.storages()[run] + outcome.retrievals()[run];
      for (int port = 0; port < betas.length; port++) {
        beta -= outcome.portStorages()[run * betas.length + port] * Math.log(betas[port]);
        storages += outcome.portStorages()[run * betas.length + port];
      }
    }

    void addSmoothed(
        AisleHistory outcome, int run, AisleHistory seen, List<ShiftRun> past, String shift) {
      int[] same =
          IntStream.range(0, past.size()).filter(r -> past.get(r).shift().equals(shift)).toArray();
      double in = 1.0 + IntStream.of(same).map(r -> seen.storages()[r]).sum();
      double out = 1.0 + IntStream.of(same).map(r -> seen.retrievals()[r]).sum();
      int ports = seen.inputPorts().size();
      double[] counts = new double[ports];
      Arrays.setAll(
          counts, p -> 1.0 + IntStream.of(same).map(r -> seen.portStorages()[r * ports + p]).sum());
      double total = Arrays.stream(counts).sum();
      add(outcome, run, in / (in + out), Arrays.stream(counts).map(n -> n / total).toArray());
    }
  }
}
