package org.dwellpoint.bench;

import static org.dwellpoint.testing.Duck.quote;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * The SQL that a user could write instead. It only counts: it validates no row, fits nothing and
 * solves nothing, and it exploits that the generated shifts are three blocks of eight hours.
 */
final class DuckPeer {
  static final String WITH_ZONES = "requested_at AT TIME ZONE time_zone";
  static final String IGNORING_ZONES = "make_timestamp(epoch_us(requested_at))";

  /** The generated logs cover 56 local days from 5 January. */
  static final String WINDOW = "t >= TIMESTAMP '2026-01-05' AND t < TIMESTAMP '2026-03-02'";

  private static final String SHIFT = "(epoch_us(t) - first_start) % 86400000000 // 28800000000";
  private static final String SHIFT_NAME = "['early', 'late', 'night'][1 + shift]";
  private static final String LATEST_BEFORE =
      "max(completed_at) OVER (w ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)";
  private static final String IN_ORDER =
      " WINDOW w AS (PARTITION BY warehouse, aisle ORDER BY requested_at, completed_at)";

  private final Path site;
  private final Path result;

  DuckPeer(Path site, Path result) {
    this.site = site;
    this.result = result;
  }

  static DuckPeer of(Workbench bench, Path site) {
    return new DuckPeer(site, bench.folder().resolve("duck-result.parquet"));
  }

  /** Requires that a plan, made with plain counts, has the same answers as one of these queries. */
  void compare(Workbench bench, Workbench.Command plan, Workbench.Timed query) throws Exception {
    bench.compare(
        () -> {
          plan.with("--estimator", "counts").seconds();
          query.seconds();
          requireSameCounts(bench.out());
        });
  }

  String parquet() {
    return "read_parquet(" + quote(site + "/logs/*.parquet") + ")";
  }

  /** Returns requests by aisle, shift, operation and port. */
  Workbench.Timed counts(String logs, String localTime) {
    return timed(
        "SELECT warehouse, aisle, "
            + SHIFT
            + " shift, operation, port, count(*) n FROM (SELECT *, "
            + localTime
            + " t FROM "
            + logs
            + " JOIN zones USING (warehouse)) WHERE "
            + WINDOW
            + " GROUP BY ALL");
  }

  /** Returns the same for requests that find the crane idle, and those requests by cell. */
  Workbench.Timed idleCounts() {
    return timed(
        "SELECT warehouse, aisle, shift, operation, port, bay, level, count(*) n FROM (SELECT *, "
            + WITH_ZONES
            + " t, "
            + SHIFT
            + " shift FROM (SELECT * FROM "
            + parquet()
            + IN_ORDER
            + " QUALIFY coalesce(requested_at > "
            + LATEST_BEFORE
            + " + INTERVAL 5 SECOND, true)) JOIN zones USING (warehouse)) WHERE "
            + WINDOW
            + " GROUP BY GROUPING SETS ((warehouse, aisle, shift, operation, port), (warehouse, aisle, operation, bay, level))");
  }

  /**
   * Returns the replay of the last week under stay and center, the two rules that need no forecast.
   * Generated cranes serve in order, so the task before is also the one that finished last.
   */
  Workbench.Timed replay() {
    String sql =
        """
        WITH placed AS (
          SELECT warehouse, aisle, requested_at, completed_at, operation, p.x_m px, p.y_m py,
            (bay - 0.5) * length_m / bays cx, (level - 0.5) * height_m / levels cy
          FROM LOGS JOIN aisles USING (warehouse, aisle) LEFT JOIN ports p USING (warehouse, aisle, port)
          WHERE requested_at >= getvariable('since')),
        idle AS (
          SELECT *, if(operation = 'storage', px, cx) sx, if(operation = 'storage', py, cy) sy,
            lag(if(operation = 'retrieval', px, cx)) OVER w ex, lag(if(operation = 'retrieval', py, cy)) OVER w ey,
            (epoch_us(requested_at) - epoch_us(LATEST)) / 1e6 - 5 waited
          FROM placed ORDERED QUALIFY waited > 0),
        scored AS (
          SELECT *, LOCAL t, make_timestamp(epoch_us(t) - first_start)::DATE shift_date, SHIFT shift,
            greatest(drive(sx - ex, speed_x_mps, accel_x_mps2), drive(sy - ey, speed_y_mps, accel_y_mps2)) stay,
            greatest(0, drive(length_m / 2 - ex, speed_x_mps, accel_x_mps2) - waited, drive(height_m / 2 - ey, speed_y_mps, accel_y_mps2) - waited)
              + greatest(drive(length_m / 2 - sx, speed_x_mps, accel_x_mps2), drive(height_m / 2 - sy, speed_y_mps, accel_y_mps2)) center
          FROM idle JOIN aisles USING (warehouse, aisle) JOIN zones USING (warehouse))
        SELECT warehouse, aisle, shift_date, shift, count(*) n, avg(stay) stay, avg(center) center,
          quantile_disc(stay, 0.95) stay_p95, quantile_disc(center, 0.95) center_p95
        FROM scored WHERE shift_date BETWEEN '2026-02-23' AND '2026-03-01' GROUP BY ALL""";
    String query =
        sql.replace("LOGS", parquet())
            .replace("LATEST", LATEST_BEFORE)
            .replace("ORDERED", IN_ORDER)
            .replace("LOCAL", WITH_ZONES)
            .replace("SHIFT", SHIFT);
    // The replay needs each aisle's last task before the week. Finding how far back is not timed.
    String since =
        "SET VARIABLE since = (SELECT min(latest) FROM (SELECT max(requested_at) latest FROM "
            + parquet()
            + " WHERE requested_at < TIMESTAMPTZ '2026-02-22 00:00:00Z' GROUP BY warehouse, aisle))";
    return () -> time(since, copy(query, result));
  }

  /** Returns the writing of a table that is already in memory. */
  Workbench.Timed rewrite(Path table) {
    return () ->
        time(
            "CREATE TABLE t AS FROM read_parquet(" + quote(table.toString()) + ")",
            copy("FROM t", result));
  }

  /** Fails unless the last result has the observations, α and β of a plan made with counts. */
  void requireSameCounts(Path out) throws SQLException {
    requireEqual(
        "SELECT DISTINCT [warehouse, aisle, shift] id, [observations, alpha, betas[1].beta * alpha] figures FROM read_parquet("
            + quote(out + "/schedule/*/*.parquet")
            + ") WHERE observations > 0",
        "SELECT [warehouse, aisle, "
            + SHIFT_NAME
            + "] id, [sum(n), sum(n * (operation = 'storage')::INT) / sum(n),"
            + " coalesce(sum(n) FILTER (operation = 'storage' AND port = first_input), 0) / sum(n)] figures FROM "
            + quote(result.toString())
            + " JOIN (SELECT warehouse, aisle, min(port) first_input FROM ports WHERE role <> 'output' GROUP BY ALL) USING (warehouse, aisle) WHERE shift IS NOT NULL GROUP BY ALL");
  }

  /** Fails unless the last result has a backtest's figures for the two rules, shift by shift. */
  void requireSameReplay(Path out) throws SQLException {
    String rule =
        "SELECT [warehouse, aisle, shift_date::VARCHAR, %s, '%s'] id, [n, %<s, %<s_p95] figures FROM %s";
    String peer = quote(result.toString());
    requireEqual(
        "SELECT [warehouse, aisle, shift_date::VARCHAR, shift, policy] id, [requests, mean_response_s, p95_response_s] figures FROM "
            + quote(out + "/backtest/*.parquet")
            + " WHERE policy IN ('stay', 'center') AND requests > 0",
        rule.formatted(SHIFT_NAME, "stay", peer)
            + " UNION ALL "
            + rule.formatted(SHIFT_NAME, "center", peer));
  }

  /** Writes the logs as one CSV file with times in UTC. */
  void writeCsv(Path file) throws SQLException {
    time(
        "SELECT 1",
        "COPY (SELECT * REPLACE (strftime("
            + IGNORING_ZONES
            + ", '%Y-%m-%dT%H:%M:%S.%gZ') AS requested_at) FROM "
            + parquet()
            + ") TO "
            + quote(file.toString())
            + " (FORMAT csv)");
  }

  /**
   * Compares two queries of an id and a list of figures. It takes a tolerance and does not round,
   * since sums in another order can fall on either side of a rounding boundary.
   */
  private void requireEqual(String ours, String theirs) throws SQLException {
    time(
        "CREATE TABLE ours AS " + ours + "; CREATE TABLE theirs AS FROM (" + theirs + ")",
        "CREATE TABLE verdict AS SELECT CASE WHEN count(*) > 0 OR (SELECT count(*) FROM ours) = 0 THEN error('Peer and product disagree on ' || count(*) || ' rows, such as ' || coalesce(min(id::VARCHAR), 'all')) END"
            + " FROM ours FULL JOIN theirs USING (id) WHERE NOT coalesce(list_distance(ours.figures, theirs.figures) < 1e-9, false)");
  }

  private Workbench.Timed timed(String query) {
    return () -> time("SELECT 1", copy(query, result));
  }

  private static String copy(String query, Path to) {
    return "COPY (" + query + ") TO " + quote(to.toString()) + " (FORMAT parquet)";
  }

  /** Times one statement on a fresh database, without the start-up and the preparation. */
  private double time(String preparation, String sql) throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = db.createStatement()) {
      statement.execute("SET autoinstall_known_extensions = false; SET TimeZone = 'UTC'");
      statement.execute(
          "CREATE TABLE aisles AS FROM "
              + quote(site + "/aisles.csv")
              + "; CREATE TABLE ports AS FROM "
              + quote(site + "/ports.csv"));
      statement.execute(
          "CREATE TABLE zones AS SELECT warehouse, time_zone, epoch_us(start) first_start FROM "
              + quote(site + "/shifts.csv")
              + " WHERE shift = 'early'");
      statement.execute(
          "CREATE MACRO drive(d, v, a) AS if(abs(d) >= v * v / a, abs(d) / v + v / a, 2 * sqrt(abs(d) / a))");
      statement.execute(preparation);
      long start = System.nanoTime();
      statement.execute(sql);
      return (System.nanoTime() - start) / 1e9;
    }
  }
}
