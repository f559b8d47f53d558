package org.dwellpoint.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.estimate.shares.Estimator;
import org.dwellpoint.generate.Generator;
import org.dwellpoint.generate.GeneratorSettings;
import org.dwellpoint.generate.Scenario;
import org.dwellpoint.site.ShiftRun;

/** Generated warehouses of 40 aisles and 56 days, also with stocktaking or shared cranes. */
final class ForecastSites {
  private static final int AISLES = 40;
  private static final int AISLES_PER_CRANE = 4;
  private static final LocalDate START = LocalDate.of(2026, 1, 5);
  private static final LocalDate END = START.plusDays(56);

  /** Root-mean-square errors of the aisles' shares of their cranes. */
  record ShareErrors(double pooled, double counts, double equal) {}

  private ForecastSites() {}

  /** Writes a site with the generator and reads it back. {@code stocktaking} may be null. */
  static ForecastCase generate(
      Scenario scenario, int seed, int aislesPerCrane, LocalDate stocktaking, Path scratch)
      throws IOException {
    GeneratorSettings settings =
        new GeneratorSettings(
            scenario,
            1,
            AISLES,
            START,
            56,
            scenario.requestsPerShift() / aislesPerCrane,
            seed,
            GeneratorSettings.Format.CSV,
            1,
            GeneratorSettings.Detail.BASIC,
            aislesPerCrane,
            stocktaking);
    Path folder = scratch.resolve("site");
    Generator.write(settings, folder, rows -> {});
    ForecastCase site = ForecastLog.read(folder).withTruth(folder.resolve("truth.csv"), END);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
    return site;
  }

  /** Returns sites with a week of stocktaking that no calendar marks. Week 1 is the log's last. */
  static List<ForecastCase> stocktaking(Scenario scenario, int weeksAgo, int seeds, Path scratch)
      throws IOException {
    List<ForecastCase> sites = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      sites.add(generate(scenario, seed, 1, END.minusWeeks(weeksAgo), scratch));
    }
    return sites;
  }

  /** Returns a site with the same counts, and that week marked as unusual. */
  static ForecastCase marked(ForecastCase site, int weeksAgo) {
    List<LocalDate> week = END.minusWeeks(weeksAgo).datesUntil(END).limit(7).toList();
    List<ShiftRun> past =
        site.past().stream()
            .map(
                r ->
                    new ShiftRun(
                        r.shift(),
                        r.date(),
                        r.start(),
                        r.end(),
                        r.weekday(),
                        week.contains(r.date())))
            .toList();
    return new ForecastCase(past, site.aisles(), site.coming(), site.alphas(), site.betas());
  }

  static ShareErrors shareErrors(Scenario scenario, int seeds, Path scratch) throws IOException {
    List<List<Integer>> cranes =
        IntStream.iterate(0, first -> first < AISLES, first -> first + AISLES_PER_CRANE)
            .mapToObj(first -> IntStream.range(first, first + AISLES_PER_CRANE).boxed().toList())
            .toList();
    double pooled = 0;
    double counts = 0;
    double equal = 0;
    int n = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      ForecastCase site = generate(scenario, seed, AISLES_PER_CRANE, null, scratch);
      List<List<Forecast>> byPooled =
          Estimator.POOLED.forecast(site.past(), site.aisles(), cranes, site.coming());
      List<List<Forecast>> byCounts =
          Estimator.COUNTS.forecast(site.past(), site.aisles(), cranes, site.coming());
      for (int aisle = 0; aisle < AISLES; aisle++) {
        for (int run = 0; run < site.coming().size(); run++, n++) {
          double truth = site.shares()[aisle][run];
          pooled += Math.pow(byPooled.get(aisle).get(run).share() - truth, 2);
          counts += Math.pow(byCounts.get(aisle).get(run).share() - truth, 2);
          equal += Math.pow(1.0 / AISLES_PER_CRANE - truth, 2);
        }
      }
    }
    return new ShareErrors(Math.sqrt(pooled / n), Math.sqrt(counts / n), Math.sqrt(equal / n));
  }
}
