package org.dwellpoint.bench;

import static org.dwellpoint.bench.Workbench.MILLION;
import static org.dwellpoint.testing.Duck.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.dwellpoint.bench.Workbench.Command;
import org.dwellpoint.bench.Workbench.Rival;
import org.dwellpoint.bench.Workbench.Timed;
import org.dwellpoint.testing.Duck;

/**
 * Logs as sites keep them: 400 aisles, 56 days, and five columns with local times that name no
 * zone. DuckDB writes the files. It reads each layout in the quicker of two ways: many small files
 * with all their columns given, and one large file with only the type of the time.
 */
record LogLayouts(Workbench bench) {
  private static final String TYPES = "types = {requested_at: 'TIMESTAMP'}";
  private static final String COLUMNS =
      "auto_detect = false, header = true, columns = {warehouse: 'TEXT', aisle: 'TEXT', requested_at: 'TIMESTAMP', operation: 'TEXT', port: 'TEXT'}";
  private static final String DOTTED = "'%d.%m.%Y %H:%M:%S'";

  /** Two years are thirteen times the history. */
  private static final int ARCHIVE_PERIODS = 13;

  void dailyCsv() throws Exception {
    Path site = site(10 * MILLION, 20);
    Path logs = daily(site, "csv", 1);
    race(
        "10M rows in 22,400 CSV files, one for each aisle and day",
        site,
        logs,
        "read_csv(%s, hive_partitioning = false, %s)"
            .formatted(quote(logs + "/*/*/*.csv"), COLUMNS));
  }

  void dailyParquet() throws Exception {
    Path site = site(10 * MILLION, 20);
    Path logs = daily(site, "parquet", 1);
    race(
        "The same in Parquet",
        site,
        logs,
        "read_parquet(%s, hive_partitioning = false)".formatted(quote(logs + "/*/*/*.parquet")),
        new Rival("Dwellpoint on the same rows in eight files", bench.plan(site)));
  }

  void gzip() throws Exception {
    oneFile("40M rows in one gzip file", 40, "gzip.csv.gz", "COMPRESSION gzip", TYPES);
  }

  void quoted() throws Exception {
    oneFile("100M rows, every field quoted", 100, "quoted.csv", "FORCE_QUOTE *", TYPES);
  }

  void semicolons() throws Exception {
    oneFile(
        "100M rows, semicolons and `dd.MM.yyyy`",
        100,
        "semicolons.csv",
        "DELIMITER ';', TIMESTAMPFORMAT " + DOTTED,
        TYPES + ", delim = ';', timestampformat = " + DOTTED);
  }

  void archive() throws Exception {
    Path site = site(5 * MILLION / 2, 5);
    Path recent = daily(site, "csv", 1);
    Command ofArchive = bench.plan(site, "--logs", daily(site, "csv", ARCHIVE_PERIODS));
    DuckPeer duck = DuckPeer.of(bench, site);
    String logs =
        "read_csv(%s, hive_partitioning = false, %s)"
            .formatted(quote(recent + "/*/*/*.csv"), COLUMNS);
    duck.compare(bench, ofArchive, duck.counts(logs, "requested_at"));
    bench.raceWithoutBaseline(
        "Two years of daily files of 100 aisles, 72,800 in all",
        ofArchive,
        new Rival("The last 56 days alone", bench.plan(site, "--logs", recent)));
  }

  private Path site(long rows, int warehouses) throws Exception {
    return bench.site(rows, warehouses, 20, "basic", 8);
  }

  private void oneFile(String work, int millions, String name, String writing, String reading)
      throws Exception {
    Path site = site(millions * MILLION, 20);
    Path folder = site.resolveSibling(site.getFileName() + "-" + name.replaceFirst("\\..*", ""));
    String file = quote(folder.resolve(name).toString());
    bench.made(
        folder,
        () ->
            Duck.execute("COPY (%s) TO %s (FORMAT csv, %s)".formatted(rows(site), file, writing)));
    race(work, site, folder, "read_csv(%s, %s)".formatted(file, reading));
  }

  /**
   * Writes a folder for each aisle and day. Each further period repeats the rows 56 days earlier.
   */
  private Path daily(Path site, String format, int periods) throws Exception {
    Path folder = site.resolveSibling(site.getFileName() + "-daily-" + format + "-" + periods);
    return bench.made(
        folder,
        () -> {
          List<String> sql = new ArrayList<>();
          sql.add("SET partitioned_write_max_open_files = 1000");
          sql.add(
              "CREATE OR REPLACE TABLE log AS SELECT warehouse || '-' || aisle crane, * FROM (%s) ORDER BY crane, requested_at"
                  .formatted(rows(site)));
          for (String crane :
              Duck.rows("SELECT warehouse || '-' || aisle FROM " + quote(site + "/aisles.csv"))) {
            sql.add(
                """
                COPY (SELECT *, requested_at::DATE AS day FROM (
                  SELECT warehouse, aisle, requested_at - to_days(56 * period::INT) requested_at, operation, port
                  FROM log, range(%d) periods(period) WHERE crane = %s) ORDER BY requested_at)
                TO %s (FORMAT %s, PARTITION_BY day)"""
                    .formatted(
                        periods, quote(crane), quote(folder.resolve(crane).toString()), format));
          }
          Duck.execute(String.join(";\n", sql));
        });
  }

  /** Takes the generated times in UTC, to the second, as local ones. */
  private static String rows(Path site) {
    return "SELECT warehouse, aisle, t requested_at, operation, port FROM (SELECT *, date_trunc('second', %s) t FROM read_parquet(%s)) WHERE %s"
        .formatted(DuckPeer.IGNORING_ZONES, quote(site + "/logs/*.parquet"), DuckPeer.WINDOW);
  }

  private void race(String work, Path site, Path logs, String asTable, Rival... others)
      throws Exception {
    DuckPeer duck = DuckPeer.of(bench, site);
    Command plan = bench.plan(site, "--logs", logs);
    Timed counts = duck.counts(asTable, "requested_at");
    duck.compare(bench, plan, counts);
    bench.race(work, plan, ArrayUtils.addFirst(others, new Rival("DuckDB", counts)));
  }
}
