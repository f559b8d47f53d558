package org.dwellpoint.bench;

import static org.dwellpoint.bench.Workbench.MILLION;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dwellpoint.bench.Workbench.Command;
import org.dwellpoint.bench.Workbench.Rival;
import org.dwellpoint.bench.Workbench.Timed;
import org.dwellpoint.testing.Duck;

/** Whole {@code dwell} processes against SQL. */
final class Throughput {
  private static final String ZONED = "DuckDB with time zones";
  private static final String ZONELESS = "DuckDB ignoring time zones";

  private final Workbench bench;
  private final SparkRuns spark;

  Throughput(Workbench bench) {
    this.bench = bench;
    spark = new SparkRuns(bench);
  }

  void example() throws Exception {
    bench.race(
        "The example job",
        bench.run("plan", Path.of("jobs/example.yaml")),
        new Rival("Spark SQL starting and writing one row", spark.whole("SELECT 1 one")));
  }

  void small() throws Exception {
    Path site = bench.site(MILLION, "basic");
    DuckPeer duck = duck(site);
    Timed zoned = duck.counts(duck.parquet(), DuckPeer.WITH_ZONES);
    duck.compare(bench, bench.plan(site), zoned);
    bench.race("1M Parquet rows", bench.plan(site), new Rival(ZONED, zoned));
  }

  void parquet() throws Exception {
    Path site = bench.site(100 * MILLION, "basic");
    DuckPeer duck = duck(site);
    Timed inSpark = spark.afterStartUp(SparkRuns.counts(site), site);
    Timed zoned = duck.counts(duck.parquet(), DuckPeer.WITH_ZONES);
    duck.compare(bench, bench.plan(site), zoned);
    bench.compare(
        () -> {
          inSpark.seconds();
          new DuckPeer(site, spark.result().resolve("*.parquet")).requireSameCounts(bench.out());
        });
    bench.race(
        "100M Parquet rows",
        bench.plan(site),
        new Rival(ZONED, zoned),
        new Rival("Spark SQL, after its start-up", inSpark),
        new Rival(ZONELESS, duck.counts(duck.parquet(), DuckPeer.IGNORING_ZONES)));
  }

  void csv() throws Exception {
    Path site = bench.site(40 * MILLION, "basic");
    DuckPeer duck = duck(site);
    Path folder = site.resolveSibling(site.getFileName() + "-csv");
    Path csv = folder.resolve("log.csv");
    bench.made(folder, () -> duck.writeCsv(csv));
    String logs =
        "read_csv(" + Duck.quote(csv.toString()) + ", types = {requested_at: 'TIMESTAMPTZ'})";
    Timed zoned = duck.counts(logs, DuckPeer.WITH_ZONES);
    Command plan = bench.plan(site, "--logs", csv);
    duck.compare(bench, plan, zoned);
    bench.race(
        "40M CSV rows in one file",
        plan,
        new Rival(ZONED, zoned),
        new Rival(ZONELESS, duck.counts(logs, DuckPeer.IGNORING_ZONES)));
  }

  void marginal() throws Exception {
    Path small = bench.site(100 * MILLION, "basic");
    Path large = bench.site(400 * MILLION, "basic");
    DuckPeer duck = duck(large);
    Command inSmallHeap = bench.plan(large).withJavaOptions("-Xmx2g");
    duck.compare(bench, inSmallHeap, duck.counts(duck.parquet(), DuckPeer.WITH_ZONES));
    double[] times =
        bench.medians(
            bench.plan(small),
            bench.plan(large),
            duck(small).counts(duck(small).parquet(), DuckPeer.IGNORING_ZONES),
            duck.counts(duck.parquet(), DuckPeer.IGNORING_ZONES),
            inSmallHeap);
    double nanosPerRow = 1e9 / (300 * MILLION * bench.scale());
    bench.report(
        "Each further Parquet row, 100M to 400M",
        (times[1] - times[0]) * nanosPerRow,
        ZONELESS,
        (times[3] - times[2]) * nanosPerRow,
        "ns");
    bench.report("400M Parquet rows in a 2 GB heap", times[4], "The default heap", times[1], "s");
  }

  void fullPath() throws Exception {
    Path site = bench.site(40 * MILLION, "full");
    DuckPeer duck = duck(site);
    duck.compare(bench, bench.plan(site), duck.idleCounts());
    bench.race(
        "40M rows with completions and cells, discrete model",
        bench.plan(site),
        new Rival("DuckDB's window functions, counts only", duck.idleCounts()));
  }

  void backtest() throws Exception {
    Path site = bench.site(40 * MILLION, "full");
    DuckPeer duck = duck(site);
    Command backtest = bench.run("backtest", site.resolve("job.yaml")).with("--from", "2026-02-23");
    bench.compare(
        () -> {
          backtest.seconds();
          duck.replay().seconds();
          duck.requireSameReplay(bench.out());
        });
    bench.race(
        "Backtest of 7 days on those rows",
        backtest,
        new Rival(
            "DuckDB counting the history once, and replaying two fixed rules",
            () -> duck.idleCounts().seconds() + duck.replay().seconds()),
        new Rival("DuckDB's replay alone", duck.replay()));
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
    Command sweep = bench.run("sweep", job);
    long rows = 30 * MILLION;
    bench.compare(
        () -> {
          sweep.seconds();
          if (!Duck.select("count(*)", bench.out(), "sweep/*.parquet", "")
              .equals(List.of("" + rows))) {
            throw new IllegalStateException("The sweep does not have " + rows + " rows");
          }
        });
    bench.race(
        "Sweep of 30M configurations",
        sweep,
        new Rival(
            "Spark starting and writing such a table",
            spark.whole(SparkRuns.SWEEP_SHAPED.formatted(rows))),
        new Rival(
            "DuckDB writing the same table from memory",
            duck(site).rewrite(bench.out().resolve("sweep/*.parquet"))));
  }

  private DuckPeer duck(Path site) {
    return DuckPeer.of(bench, site);
  }
}
