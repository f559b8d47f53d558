package org.dwellpoint.output.commit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.output.store.RejectWriter;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.store.Staging;
import org.dwellpoint.output.store.SweepWriter;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.AisleRow.RetrievalMap;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.output.table.RejectRow;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.output.table.RunRow.Count;
import org.dwellpoint.output.table.RunRow.Warning;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.output.table.ScheduleRow.Beta;
import org.dwellpoint.output.table.SweepBlock;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Zone;

/** Made-up rows, and runs that publish them. */
final class Samples {
  static final LocalDate MONDAY = LocalDate.of(2025, 3, 3);
  static final LocalDate TUESDAY = MONDAY.plusDays(1);
  static final LocalDate WEDNESDAY = MONDAY.plusDays(2);
  static final Instant STARTED = Instant.parse("2025-03-02T23:00:00.123456Z");
  static final Configuration CONF = new Configuration();

  private Samples() {}

  static ScheduleRow schedule(String warehouse, String aisle, LocalDate day, String run) {
    Instant start = Instant.parse(day + "T05:00:00Z");
    boolean atPort = aisle.equals("007");
    return new ScheduleRow(
        warehouse,
        aisle,
        day,
        "early",
        "Europe/Berlin",
        start,
        start.plusSeconds(8 * 3600),
        1.5,
        2.5,
        3.5,
        4.5,
        atPort ? "IN" : null,
        atPort ? null : 12,
        atPort ? null : 3,
        5.5,
        6.5,
        0.5,
        0.25,
        0.75,
        List.of(new Beta("IN", 0.875), new Beta("Süd", 0.125)),
        42,
        "aisle",
        "discrete",
        "expected",
        run,
        aisle,
        1);
  }

  /** Returns a list of two rules: one with every condition, and one that says to stay. */
  static List<RuleRow> rules(String warehouse, String aisle, LocalDate day, String run) {
    Instant start = Instant.parse(day + "T05:00:00Z");
    return IntStream.of(2, 1)
        .mapToObj(
            priority ->
                new RuleRow(
                    warehouse,
                    aisle,
                    day,
                    "early",
                    "Europe/Berlin",
                    priority,
                    start,
                    start.plusSeconds(8 * 3600),
                    priority == 1
                        ? new RuleRow.After("storage", "Süd", aisle, 10.0, 20.0)
                        : RuleRow.After.ANY,
                    priority == 1 ? new RuleRow.Dwell(aisle, 1.5, 2.5, null, 12, 3) : null,
                    3.5,
                    42,
                    run))
        .toList();
  }

  static BacktestRow backtest(String warehouse, String aisle, LocalDate day, String run) {
    boolean idle = aisle.equals("007");
    return new BacktestRow(
        warehouse,
        aisle,
        day,
        "early",
        "stay",
        idle ? 0 : 9,
        idle ? null : 4.25,
        idle ? null : 8.5,
        idle ? 0 : 17.5,
        run,
        null,
        List.of());
  }

  static AisleRow aisle(String warehouse, String aisle, String run) {
    if (aisle.equals("007")) {
      return new AisleRow(
          warehouse,
          new Aisle(
              aisle, new Rack(40, 10, null), Crane.of(4, 1), List.of(Port.DEFAULT), List.of()),
          null,
          run);
    }
    return new AisleRow(
        warehouse,
        new Aisle(
            aisle,
            new Rack(60, 12, new Grid(30, 8)),
            new Crane(new Drive(3, 0.5), new Drive(1.5, 0.75)),
            List.of(
                new Port("IN", Port.Role.INPUT, new Point(-1, 2)),
                new Port("OUT", Port.Role.OUTPUT, new Point(61, 0))),
            List.of(new Zone(1, 20, 2, 6, 0.8))),
        new RetrievalMap(2, 1, new float[] {0.75f, 0.25f}),
        run);
  }

  /** Returns a block whose decimal column c holds c + 1 + configuration / 8. */
  static SweepBlock block(String warehouse, String aisle, int size) {
    IntFunction<double[]> d =
        c -> IntStream.range(0, size).mapToDouble(i -> c + 1 + i / 8.0).toArray();
    return new SweepBlock(
        warehouse,
        aisle,
        "early",
        "corner",
        size,
        IntStream.range(0, size).asLongStream().toArray(),
        d.apply(0),
        d.apply(1),
        d.apply(2),
        d.apply(3),
        d.apply(4),
        d.apply(5),
        d.apply(6),
        d.apply(7),
        d.apply(8),
        aisle);
  }

  static RejectRow reject(String run, long row) {
    return new RejectRow(
        run, "logs/a.csv", row, row % 2 == 0 ? "aisle" : null, "unknown aisle", "MUC;Ä9");
  }

  static RunRow run(String run, String command) {
    return new RunRow(
        run,
        command,
        RunRow.SUCCEEDED,
        STARTED,
        STARTED.plusSeconds(3),
        "1.0.0",
        "{\"days\":7}",
        "vector",
        10,
        7,
        2,
        1,
        List.of(new Count("cancelled", 2)),
        List.of(new Count("unknown aisle", 1)),
        List.of(),
        List.of(new Warning("MUC", "stale_log", "Old."), new Warning(null, "other", "Hm.")),
        4,
        null);
  }

  /** Stages one warehouse's rows of a table: {@code schedule}, {@code backtest}, and so on. */
  static List<StagedFile> stage(
      Staging staging,
      Configuration conf,
      String table,
      String run,
      String warehouse,
      List<String> aisles,
      LocalDate... days) {
    Set<String> replaced = Set.of(warehouse);
    return switch (table) {
      case "schedule" ->
          Stream.of(days)
              .map(
                  day ->
                      staging.schedule(
                          conf,
                          day,
                          replaced,
                          aisles.stream().map(a -> schedule(warehouse, a, day, run)).iterator()))
              .toList();
      case "rules" ->
          Stream.of(days)
              .map(
                  day ->
                      staging.rules(
                          conf,
                          day,
                          replaced,
                          aisles.stream()
                              .flatMap(a -> rules(warehouse, a, day, run).stream())
                              .iterator()))
              .toList();
      case "backtest" ->
          Stream.of(days)
              .map(
                  day ->
                      staging.backtest(
                          conf,
                          day,
                          replaced,
                          aisles.stream().map(a -> backtest(warehouse, a, day, run)).iterator()))
              .toList();
      case "aisles" ->
          List.of(
              staging.aisles(
                  conf, replaced, aisles.stream().map(a -> aisle(warehouse, a, run)).iterator()));
      case "sweep" ->
          List.of(
              staging.sweep(
                  conf,
                  replaced,
                  aisles.stream()
                      .map(a -> part(staging, conf, List.of(block(warehouse, a, 3))))
                      .toList()));
      case "rejects" -> {
        try (RejectWriter writer = staging.rejects(conf)) {
          writer.write(reject(run, 2));
          writer.write(reject(run, 3));
          yield List.of(writer.finish());
        }
      }
      default -> throw new IllegalArgumentException(table);
    };
  }

  static StagedFile part(Staging staging, Configuration conf, List<SweepBlock> blocks) {
    try (SweepWriter writer = staging.sweepPart(conf)) {
      blocks.forEach(writer::write);
      return writer.finish();
    }
  }

  /** Does a whole run. {@code tables} are separated by spaces. */
  static void publish(
      String out,
      Configuration conf,
      String tables,
      String run,
      String warehouse,
      List<String> aisles,
      LocalDate... days) {
    try (Publication publication = Publication.begin(out, conf, run, "plan", List.of(days))) {
      publication.commit(
          Stream.of(tables.split(" "))
              .flatMap(
                  table ->
                      stage(publication.staging(), conf, table, run, warehouse, aisles, days)
                          .stream())
              .toList());
      publication.record(run(run, "plan"));
    }
  }

  static void publish(Path out, String tables, String run, String warehouse, LocalDate... days) {
    publish(out.toString(), CONF, tables, run, warehouse, List.of("A1", "007"), days);
  }

  /** Returns each file and empty folder under a folder, with a hash of its content. */
  static Map<String, Integer> tree(Path folder) throws IOException {
    Map<String, Integer> tree = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.skip(1).toList()) {
        if (Files.isRegularFile(path)) {
          tree.put(folder.relativize(path).toString(), Arrays.hashCode(Files.readAllBytes(path)));
        } else if (path.toFile().list().length == 0) {
          tree.put(folder.relativize(path) + "/", 0);
        }
      }
    }
    return tree;
  }

  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        Files.copy(path, to.resolve(from.relativize(path).toString()));
      }
    }
  }
}
