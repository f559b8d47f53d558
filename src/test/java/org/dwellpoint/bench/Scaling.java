package org.dwellpoint.bench;

import static org.dwellpoint.bench.Workbench.MILLION;

import java.nio.file.Path;
import java.util.List;
import org.dwellpoint.bench.Workbench.Command;
import org.dwellpoint.bench.Workbench.Rival;
import org.dwellpoint.testing.Duck;

/** Dwellpoint against itself, at other sizes and settings. */
record Scaling(Workbench bench) {
  void rowsAndAisles() throws Exception {
    Rival usual =
        new Rival("40M rows, 2,000 aisles", bench.plan(bench.site(40 * MILLION, "basic")));
    bench.race("Ten times the rows", bench.plan(bench.site(400 * MILLION, "basic")), usual);
    bench.race(
        "Ten times the aisles", bench.plan(bench.site(40 * MILLION, 1_000, 20, "basic", 8)), usual);
  }

  void cores() throws Exception {
    Path site = bench.site(40 * MILLION, 1, 2_000, "full", 1);
    bench.race(
        "40M full rows in one file, of one warehouse",
        bench.plan(site),
        new Rival("Eight files and 100 warehouses", bench.plan(bench.site(40 * MILLION, "full"))),
        new Rival("One Spark task at a time", bench.plan(site, "--master", "local[1]")));
  }

  void estimator() throws Exception {
    Command plan = bench.plan(bench.site(40 * MILLION, "basic"));
    bench.race(
        "2,000 aisles with `pooled`",
        plan,
        new Rival("`counts`", plan.with("--estimator", "counts")));
  }

  void discrete() throws Exception {
    Command plan = planOfLargeRacks(bench.site(4 * MILLION, "full"));
    bench.race(
        "2,000 aisles of 80 × 25 cells, discrete model, 4M full rows",
        plan.with("--model", "discrete"),
        new Rival("The closed form", plan.with("--model", "closed-form")));
  }

  void sharedCranes() throws Exception {
    Command shared =
        planOfLargeRacks(bench.site(4 * MILLION, 100, 20, "full", 8, "--aisles-per-crane", "4"));
    bench.compare(
        () -> {
          shared.seconds();
          String aislesOfEachPoint =
              "SELECT DISTINCT count(*) FROM read_parquet(%s) GROUP BY warehouse, starts_at, dwell_aisle, dwell_x_m, dwell_y_m, expected_response_s"
                  .formatted(Duck.quote(bench.out() + "/schedule/*/*.parquet"));
          if (!Duck.rows(aislesOfEachPoint).equals(List.of("4"))) {
            throw new IllegalStateException("The four aisles of a crane do not share one point");
          }
        });
    bench.raceWithoutBaseline(
        "Those aisles with one crane for every four",
        shared,
        new Rival("A crane in each", planOfLargeRacks(bench.site(4 * MILLION, "full"))));
  }

  void solve() throws Exception {
    String aisle = "solve --length-m 60 --height-m 12 --speed-x-mps 4 --speed-y-mps 1 --alpha 0.3";
    Command solve = bench.dwell((Object[]) aisle.split(" "));
    // The first call leaves its class archive to be written in the background.
    for (int call = 0; call < 10 && bench.rounds() > 0; call++) {
      solve.seconds();
      if (bench.baseline() != null) {
        solve.in(bench.baseline()).seconds();
      }
    }
    bench.race("`dwell solve`", solve);
  }

  private Command planOfLargeRacks(Path site) {
    Path racks = site.resolve("aisles-80x25.csv");
    Duck.execute(
        "COPY (SELECT * REPLACE (80 AS bays, 25 AS levels) FROM %s) TO %s"
            .formatted(Duck.quote(site + "/aisles.csv"), Duck.quote(racks.toString())));
    return bench.plan(site, "--aisles", racks);
  }
}
