package org.dwellpoint.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Replays the lists that {@code plan} publishes in SQL, and compares with the backtest. */
class PublishedRulesReplayTest {
  /** A drive's time over a distance, and a move's time and length between places p and q. */
  private static final String MOVES =
      """
      CREATE OR REPLACE MACRO drive(d, v, a) AS
        CASE WHEN abs(d) < v * v / a THEN 2 * sqrt(abs(d) / a) ELSE abs(d) / v + v / a END;
      CREATE OR REPLACE MACRO move_s(c, p, q) AS greatest(
        drive(q.y - p.y, c.speed_y_mps, c.accel_y_mps2),
        CASE WHEN p.aisle = q.aisle THEN drive(q.x - p.x, c.speed_x_mps, c.accel_x_mps2)
        ELSE drive(p.x, c.speed_x_mps, c.accel_x_mps2) + drive(q.x, c.speed_x_mps, c.accel_x_mps2)
          + c.transfer_s + abs(q.z - p.z) / c.transfer_speed_mps END);
      CREATE OR REPLACE MACRO move_m(p, q) AS sqrt((q.y - p.y) ** 2 + (
        CASE WHEN p.aisle = q.aisle THEN q.x - p.x ELSE abs(p.x) + abs(q.z - p.z) + abs(q.x) END) ** 2)""";

  /** The generated crane serves in order, so the task that finished last is the one before. */
  private static final String REPLAY =
      """
      WITH schedule AS (FROM 'SITE/out/schedule/*/*.parquet'),
      tasks AS (
        SELECT l.warehouse, l.aisle, operation, port, a AS crane,
          epoch_us(timezone(zone, requested_at)) AS requested,
          epoch_us(timezone(zone, completed_at)) AS completed,
          {aisle: l.aisle, z: z_m, x: (bay - 0.5) * length_m / bays, y: (level - 0.5) * height_m / levels} AS at_cell,
          {aisle: l.aisle, z: z_m, x: x_m::DOUBLE, y: y_m::DOUBLE} AS at_port
        FROM 'SITE/logs/*.csv' l
        JOIN 'SITE/aisles.csv' a USING (warehouse, aisle)
        JOIN (SELECT DISTINCT warehouse, time_zone AS zone FROM schedule) USING (warehouse)
        LEFT JOIN 'SITE/ports.csv' USING (warehouse, aisle, port)),
      pairs AS (
        SELECT warehouse, aisle, crane, requested,
          if(operation = 'storage', at_port, at_cell) AS start,
          lag(if(operation = 'retrieval', at_port, at_cell)) OVER served AS standing,
          lag(operation) OVER served AS last_operation,
          lag(port) OVER served AS last_port,
          lag(completed) OVER served + 5000000 AS leaving
        FROM tasks WINDOW served AS (PARTITION BY warehouse, crane.shared_crane ORDER BY requested, completed)),
      decided AS (
        SELECT p.*, s.shift_date, s.shift,
          if(action = 'stay', standing, {aisle: r.dwell_aisle, z: d.z_m, x: r.dwell_x_m, y: r.dwell_y_m}) AS dwell
        FROM pairs p
        JOIN schedule s ON (s.warehouse, s.aisle) = (p.warehouse, p.aisle)
          AND requested >= epoch_us(s.starts_at) AND requested < epoch_us(s.ends_at)
        JOIN 'SITE/out/rules/*/*.parquet' r
          ON (r.warehouse, r.aisle, r.shift_date, r.shift) = (s.warehouse, s.aisle, s.shift_date, s.shift)
        LEFT JOIN 'SITE/aisles.csv' d ON (d.warehouse, d.aisle) = (r.warehouse, r.dwell_aisle)
        WHERE requested > leaving
          AND greatest(leaving, epoch_us(s.starts_at)) BETWEEN epoch_us(r.starts_at) AND epoch_us(r.ends_at) - 1
          AND (after_operation IS NULL OR after_operation = last_operation)
          AND (after_port IS NULL OR after_port = last_port)
          AND (after_aisle IS NULL OR after_aisle = standing.aisle)
          AND (from_x_min_m IS NULL OR standing.x >= from_x_min_m)
          AND (from_x_max_m IS NULL OR standing.x < from_x_max_m)
        QUALIFY row_number() OVER (PARTITION BY p.warehouse, p.aisle, requested ORDER BY priority) = 1)
      SELECT warehouse, aisle, shift_date, shift, count(*),
        round(avg(greatest(0, move_s(crane, standing, dwell) - (requested - leaving) / 1e6)
          + move_s(crane, dwell, start)), 5),
        round(sum(move_m(standing, dwell) + move_m(dwell, start) - move_m(standing, start)), 4)
      FROM decided GROUP BY ALL ORDER BY ALL""";

  @Test
  void theBacktestScoresTheListsThatEachNightWouldHavePublished(@TempDir Path site)
      throws IOException {
    // Of each warehouse's three aisles, two share a crane and one has its own.
    String flags =
        "--scenario runs --warehouses 2 --aisles 3 --aisles-per-crane 2 --days 24 --seed 7";
    Dwell.run((Object[]) ("generate " + flags + " --output " + site).split(" ", 15)).exits(0);
    receiveEveryMorning(site.resolve("logs/log-01.csv"));
    Path job = site.resolve("job.yaml");
    Files.writeString(job, "travel_price_s_per_m: 0.05\n", StandardOpenOption.APPEND);
    Path out = site.resolve("out");
    for (String day : List.of("2026-01-26", "2026-01-27")) {
      Dwell.run("plan", job, "--from", day, "--days", 1, "--output", out).exits(0);
    }
    Dwell.run("backtest", job, "--from", "2026-01-26", "--days", 2, "--output", out).exits(0);

    assertThat(
            Duck.select(
                "count(after_operation) > 0, count(after_port) > 0, count(after_aisle) > 0,"
                    + " count(from_x_min_m) > 0, min(ends_at - starts_at) < INTERVAL 8 HOUR,"
                    + " bool_or(action = 'stay')",
                out,
                "rules/*/*.parquet",
                ""))
        .as("the lists use every kind of condition")
        .containsExactly("true|true|true|true|true|true");
    Duck.execute(MOVES);
    assertThat(
            Duck.select(
                "warehouse, aisle, shift_date, shift, requests, round(mean_response_s, 5), round(extra_m, 4)",
                out,
                "backtest/*.parquet",
                "WHERE policy = 'rules' AND requests > 0 ORDER BY ALL"))
        .hasSize(2 * 3 * 2 * 3)
        .isEqualTo(Duck.rows(REPLAY.replace("SITE", site.toString())));
  }

  /** Turns the retrievals from 10:00 to 12:00 into storages, so that the time of day matters. */
  private static void receiveEveryMorning(Path log) throws IOException {
    Files.write(
        log,
        Files.readAllLines(log).stream()
            .map(line -> line.replaceFirst("^(W01,[^,]*,[^T]*T1[01][^,]*),retrieval", "$1,storage"))
            .toList());
  }
}
