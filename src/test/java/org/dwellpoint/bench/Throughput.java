package org.dwellpoint.bench;

import static org.dwellpoint.bench.Workbench.MILLION;
import static org.dwellpoint.bench.Workbench.NO_TARGET;
import static org.dwellpoint.bench.Workbench.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dwellpoint.testing.Duck;

/**
 * Whole {@code dwell} processes against SQL. The runs that check agreement also warm the caches.
 */
final class Throughput {
  private final Workbench bench;
  private final SparkRuns spark;

  Throughput(Workbench bench) {
    this.bench = bench;
    spark = new SparkRuns(bench);
  }

  void example() throws Exception {
    Workbench.Timed plan = bench.run("", "plan", Path.of("jobs/example.yaml"));
    plan.seconds();
    double[] times = bench.race(plan, spark.whole("SELECT 1 one"));
    report(
        "The example job", times[0], "Spark SQL starting and writing one row", times[1], "s", 1.3);
  }

  void small() throws Exception {
    Path site = bench.site(MILLION, "basic");
    DuckPeer duck = duck(site);
    Workbench.Timed zoned = duck.counts(duck.parquet(), DuckPeer.WITH_ZONES);
    requireSameCounts(duck, zoned, site);
    double[] times = bench.race(bench.plan(site), zoned);
    report("1M Parquet rows", times[0], "DuckDB with time zones", times[1], "s", NO_TARGET);
  }

  void parquet() throws Exception {
    Path site = bench.site(100 * MILLION, "basic");
    DuckPeer duck = duck(site);
    Workbench.Timed inSpark = spark.afterStartUp(SparkRuns.counts(site), site);
    Workbench.Timed zoned = duck.counts(duck.parquet(), DuckPeer.WITH_ZONES);
    requireSameCounts(duck, zoned, site);
    inSpark.seconds();
    new DuckPeer(site, spark.result().resolve("*.parquet")).requireSameCounts(bench.out());
    double[] times =
        bench.race(
            bench.plan(site), zoned, inSpark, duck.counts(duck.parquet(), DuckPeer.IGNORING_ZONES));
    report("100M Parquet rows", times[0], "DuckDB with time zones", times[1], "s", 0.75);
    report("", times[0], "Spark SQL, after its start-up", times[2], "s", 0.5);
    report("", times[0], "DuckDB ignoring time zones", times[3], "s", NO_TARGET);
  }

  void csv() throws Exception {
    Path site = bench.site(40 * MILLION, "basic");
    DuckPeer duck = duck(site);
    Path csv = site.resolve("log.csv");
    if (!Files.exists(csv)) {
      duck.writeCsv(csv);
    }
    String logs =
        "read_csv(" + Duck.quote(csv.toString()) + ", types = {requested_at: 'TIMESTAMPTZ'})";
    Workbench.Timed zoned = duck.counts(logs, DuckPeer.WITH_ZONES);
    requireSameCounts(duck, zoned, site, "--logs", csv);
    double[] times =
        bench.race(
            bench.plan(site, "--logs", csv), zoned, duck.counts(logs, DuckPeer.IGNORING_ZONES));
    report("40M CSV rows in one file", times[0], "DuckDB with time zones", times[1], "s", 1.0);
    report("", times[0], "DuckDB ignoring time zones", times[2], "s", NO_TARGET);
  }

  void marginal() throws Exception {
    Path small = bench.site(100 * MILLION, "basic");
    Path large = bench.site(400 * MILLION, "basic");
    DuckPeer duck = duck(large);
    Workbench.Timed inSmallHeap = bench.run("-Xmx2g", "plan", large.resolve("job.yaml"));
    bench.run("-Xmx2g", "plan", large.resolve("job.yaml"), "--estimator", "counts").seconds();
    duck.counts(duck.parquet(), DuckPeer.WITH_ZONES).seconds();
    duck.requireSameCounts(bench.out());
    double[] times =
        bench.race(
            bench.plan(small),
            bench.plan(large),
            duck(small).counts(duck(small).parquet(), DuckPeer.IGNORING_ZONES),
            duck.counts(duck.parquet(), DuckPeer.IGNORING_ZONES),
            inSmallHeap);
    double nanosPerRow = 1e9 / (300 * MILLION * bench.scale());
    report(
        "Each further Parquet row, 100M to 400M",
        (times[1] - times[0]) * nanosPerRow,
        "DuckDB ignoring time zones",
        (times[3] - times[2]) * nanosPerRow,
        "ns",
        1.0);
    report(
        "400M Parquet rows in a 2 GB heap", times[4], "the default heap", times[1], "s", NO_TARGET);
  }

  void fullPath() throws Exception {
    Path site = bench.site(40 * MILLION, "full");
    DuckPeer duck = duck(site);
    requireSameCounts(duck, duck.idleCounts(), site);
    double[] times = bench.race(bench.plan(site), duck.idleCounts());
    report(
        "40M rows with completions and cells, discrete model",
        times[0],
        "DuckDB window functions, counts only",
        times[1],
        "s",
        NO_TARGET);
  }

  void backtest() throws Exception {
    Path site = bench.site(40 * MILLION, "full");
    DuckPeer duck = duck(site);
    Workbench.Timed backtest =
        bench.run("", "backtest", site.resolve("job.yaml"), "--from", "2026-02-23");
    backtest.seconds();
    duck.replay().seconds();
    duck.requireSameReplay(bench.out());
    double[] times = bench.race(backtest, duck.replay(), duck.idleCounts());
    report(
        "Backtest of 7 days on those rows, six policies",
        times[0],
        "DuckDB counting the history once, and replaying two fixed rules",
        times[1] + times[2],
        "s",
        NO_TARGET);
    report("", times[0], "DuckDB's replay alone", times[1], "s", NO_TARGET);
  }

  void sweep() throws Exception {
    Path site = bench.site(MILLION, "basic");
    Path job = site.resolve("sweep.yaml");
    Files.writeString(
        job,
        Files.readString(site.resolve("job.yaml"))
            + """
            sweep:
              length_m: [40, 60, 80, 100, 120]
              speed_x_mps: [2, 3, 4, 5, 6]
              speed_y_mps: [0.5, 1, 1.5, 2, 2.5]
              alpha: {from: 0.05, to: 0.95, step: 0.1}
              layouts:
                own: own
                front: [{x_m: 0}]
                ends: [{x_m: 0, beta: 0.7}, {x_share: 1, beta: 0.3}]
                three: [{x_m: -1}, {x_share: 0.5}, {x_share: 1, y_share: 0.5}]
            """);
    Workbench.Timed sweep = bench.run("", "sweep", job);
    sweep.seconds();
    long rows = 30 * MILLION;
    if (!Duck.select("count(*)", bench.out(), "sweep/*.parquet", "").equals(List.of("" + rows))) {
      throw new IllegalStateException("The sweep does not have " + rows + " rows");
    }
    double[] times =
        bench.race(
            sweep,
            spark.whole(SparkRuns.SWEEP_SHAPED.formatted(rows)),
            duck(site).rewrite(bench.out().resolve("sweep/*.parquet")));
    report(
        "Sweep of 30M configurations",
        times[0],
        "Spark starting and writing such a table",
        times[1],
        "s",
        1.5);
    report("", times[0], "DuckDB writing the same table from memory", times[2], "s", 1.5);
  }

  private DuckPeer duck(Path site) {
    return new DuckPeer(site, bench.folder().resolve("duck-result.parquet"));
  }

  private void requireSameCounts(DuckPeer duck, Workbench.Timed query, Path site, Object... flags)
      throws Exception {
    bench
        .plan(site, Stream.concat(Stream.of(flags), Stream.of("--estimator", "counts")).toArray())
        .seconds();
    query.seconds();
    duck.requireSameCounts(bench.out());
  }
}
