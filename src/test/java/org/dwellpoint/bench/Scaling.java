package org.dwellpoint.bench;

import static org.dwellpoint.bench.Workbench.MILLION;
import static org.dwellpoint.bench.Workbench.NO_TARGET;
import static org.dwellpoint.bench.Workbench.report;

import java.nio.file.Path;
import org.dwellpoint.testing.Duck;

/** Dwellpoint against itself, at other sizes and settings. */
record Scaling(Workbench bench) {
  void rowsAndAisles() throws Exception {
    double[] times =
        bench.race(
            bench.plan(bench.site(40 * MILLION, "basic")),
            bench.plan(bench.site(400 * MILLION, "basic")),
            bench.plan(bench.site(40 * MILLION, 1_000, 20, "basic", 8)));
    report("Ten times the rows, 400M", times[1], "40M", times[0], "s", 11);
    report("Ten times the aisles, 20,000", times[2], "2,000", times[0], "s", 11);
  }

  void cores() throws Exception {
    Path site = bench.site(40 * MILLION, 1, 2_000, "full", 1);
    double[] times =
        bench.race(
            bench.plan(site),
            bench.plan(bench.site(40 * MILLION, "full")),
            bench.plan(site, "--master", "local[1]"));
    report(
        "40M full rows in one file, of one warehouse",
        times[0],
        "eight files and 100 warehouses",
        times[1],
        "s",
        NO_TARGET);
    report("", times[0], "one Spark task at a time", times[2], "s", NO_TARGET);
  }

  void estimator() throws Exception {
    Path site = bench.site(40 * MILLION, "basic");
    double[] times = bench.race(bench.plan(site), bench.plan(site, "--estimator", "counts"));
    report("2,000 aisles with `pooled`", times[0], "`counts`", times[1], "s", NO_TARGET);
  }

  void discrete() throws Exception {
    Path site = bench.site(4 * MILLION, "full");
    Path racks = site.resolve("aisles-80x25.csv");
    Duck.execute(
        "COPY (SELECT * REPLACE (80 AS bays, 25 AS levels) FROM %s) TO %s"
            .formatted(Duck.quote(site + "/aisles.csv"), Duck.quote(racks.toString())));
    double[] times =
        bench.race(
            bench.plan(site, "--aisles", racks, "--model", "discrete"),
            bench.plan(site, "--aisles", racks, "--model", "closed-form"));
    report(
        "2,000 aisles of 80 × 25 cells, discrete model, 4M full rows",
        times[0],
        "the closed form",
        times[1],
        "s",
        NO_TARGET);
  }

  void solve() throws Exception {
    String aisle = "solve --length-m 60 --height-m 12 --speed-x-mps 4 --speed-y-mps 1 --alpha 0.3";
    Workbench.Timed solve = () -> bench.dwell("", (Object[]) aisle.split(" "));
    // The first call leaves its class archive to be written in the background.
    for (int call = 0; call < 10; call++) {
      solve.seconds();
    }
    report("`dwell solve`", bench.race(solve)[0] * 1e3, "half a second", 500, "ms", 1.0);
  }
}
