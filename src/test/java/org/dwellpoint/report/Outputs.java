package org.dwellpoint.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.output.commit.Publication;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.store.Staging;
import org.dwellpoint.output.store.SweepWriter;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.BacktestRow;
import org.dwellpoint.output.table.ModelCheckRow;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.output.table.SweepBlock;

/** Publishes made-up runs, for the tests of what reads an output. */
public final class Outputs {
  /** A Monday. Berlin's clocks go forward on the Sunday that ends its week. */
  public static final LocalDate MONDAY = LocalDate.of(2025, 3, 24);

  private static final Configuration CONF = new Configuration();

  private Outputs() {}

  /** An eight-hour shift in Berlin; a test sets the fields that it is about. */
  public static final class Shift {
    final String warehouse;
    final String aisle;
    final LocalDate day;
    public String name = "early";
    public int hour = 6;
    public double x = 10;
    public double y = 2;
    public String port;
    public Integer bay;
    public Integer level;
    public double response = 8;
    public double input = 10;
    public double center = 12;
    public double alpha = 0.25;
    public List<ScheduleRow.Beta> betas = List.of(new ScheduleRow.Beta("IO", 1));
    public long observations = 100;
    public String basis = "aisle";
    public String model = "closed-form";
    public String dwellAisle;
    public double share = 1;
    public ZoneId zone = ZoneId.of("Europe/Berlin");
    private final List<Rule> rules = new ArrayList<>();

    private record Rule(int fromHour, int untilHour, RuleRow.After after, RuleRow.Dwell dwell) {}

    Shift(String warehouse, String aisle, LocalDate day) {
      this.warehouse = warehouse;
      this.aisle = aisle;
      this.day = day;
      dwellAisle = aisle;
    }

    /** Adds a rule for some hours, counted from the shift's start. A null stop means to stay. */
    public Shift rule(int fromHour, int untilHour, RuleRow.After after, RuleRow.Dwell dwell) {
      rules.add(new Rule(fromHour, untilHour, after, dwell));
      return this;
    }

    private Instant at(int hours) {
      return day.atTime(hour, 0).plusHours(hours).atZone(zone).toInstant();
    }

    List<RuleRow> ruleRows(String runId) {
      List<RuleRow> rows = new ArrayList<>();
      for (Rule rule : rules) {
        int priority = rows.size() + 1;
        rows.add(
            new RuleRow(
                warehouse,
                aisle,
                day,
                name,
                zone.getId(),
                priority,
                at(rule.fromHour()),
                at(rule.untilHour()),
                rule.after(),
                rule.dwell(),
                priority + 0.5,
                10L * priority,
                runId));
      }
      return rows;
    }

    ScheduleRow row(String runId) {
      return new ScheduleRow(
          warehouse,
          aisle,
          day,
          name,
          zone.getId(),
          at(0),
          at(8),
          x,
          y,
          response,
          2 * response,
          port,
          bay,
          level,
          input,
          center,
          alpha,
          Math.max(0, alpha - 0.05),
          Math.min(1, alpha + 0.05),
          betas,
          observations,
          basis,
          model,
          "expected",
          runId,
          dwellAisle,
          share);
    }
  }

  /** One run. Later runs have ids that sort later. */
  public static final class Run {
    final String id;
    final int hour;
    public String command = "plan";
    public String error;
    public final List<RunRow.Count> rejected = new ArrayList<>();
    public final List<RunRow.Warning> warnings = new ArrayList<>();
    public final List<AisleRow> aisles = new ArrayList<>();
    final List<ModelCheckRow> modelChecks = new ArrayList<>();
    private final List<Shift> shifts = new ArrayList<>();
    private final List<BacktestRow> backtest = new ArrayList<>();
    private final List<SweepBlock> sweep = new ArrayList<>();

    public Run(int hour) {
      this.id = "run" + hour;
      this.hour = hour;
    }

    public Shift shift(String warehouse, String aisle, LocalDate day) {
      Shift shift = new Shift(warehouse, aisle, day);
      shifts.add(shift);
      return shift;
    }

    /** Adds what release 1.0.0 did not replay to a shift of {@link #replay}. */
    public void replayRules(
        String warehouse,
        String aisle,
        LocalDate day,
        long requests,
        double rules,
        double fixedPoint) {
      List<BacktestRow.AtPrice> prices =
          List.of(
              new BacktestRow.AtPrice(0, rules, 20, 4.0 * requests),
              new BacktestRow.AtPrice(0.1, rules + 0.5, 20, 1.5 * requests),
              new BacktestRow.AtPrice(0.3, rules + 2, 20, 0.2 * requests));
      backtest.add(
          new BacktestRow(
              warehouse,
              aisle,
              day,
              "early",
              "rules",
              requests,
              rules,
              rules,
              0,
              id,
              4.0 * requests,
              prices));
      backtest.add(
          new BacktestRow(
              warehouse,
              aisle,
              day,
              "early",
              "fixed_point",
              requests,
              fixedPoint,
              fixedPoint,
              0,
              id,
              6.0 * requests,
              List.of()));
    }

    /** Adds a replayed shift in which the policies not given are slow. */
    public void replay(
        String warehouse,
        String aisle,
        LocalDate day,
        long requests,
        double schedule,
        double input,
        double stay) {
      List<String> policies =
          List.of("schedule", "closed_form", "input", "center", "stay", "input_after_storage");
      double[] means = {schedule, 1, input, 30, stay, 20};
      for (int i = 0; i < means.length; i++) {
        Double mean = requests == 0 ? null : means[i];
        double metres = policies.get(i).equals("stay") ? 0 : 5.0 * requests;
        backtest.add(
            new BacktestRow(
                warehouse,
                aisle,
                day,
                "early",
                policies.get(i),
                requests,
                mean,
                mean,
                metres,
                id,
                metres,
                List.of()));
      }
    }

    /** Adds configurations that differ in travel speed only. */
    public void sweep(
        String warehouse, String aisle, String layout, double[] speeds, double[] responses) {
      int size = speeds.length;
      double[] ones = IntStream.range(0, size).mapToDouble(i -> 1).toArray();
      sweep.add(
          new SweepBlock(
              warehouse,
              aisle,
              "early",
              layout,
              size,
              LongStream.range(0, size).toArray(),
              ones,
              ones,
              speeds,
              ones,
              ones,
              ones,
              ones,
              ones,
              responses,
              aisle));
    }

    public void publishTo(Path output) {
      try (Publication publication = Publication.begin(output.toString(), CONF, id, command)) {
        publication.commit(stage(publication.staging()));
        Instant started = Instant.parse("2025-03-01T00:00:00Z").plusSeconds(3600L * hour);
        long bad = rejected.stream().mapToLong(RunRow.Count::rows).sum();
        publication.record(
            new RunRow(
                id,
                command,
                error == null ? RunRow.SUCCEEDED : RunRow.FAILED,
                started,
                started,
                "1",
                "{}",
                "vector",
                10_000,
                10_000 - bad,
                0,
                bad,
                List.of(),
                rejected,
                List.of(),
                warnings,
                0,
                error));
      }
    }

    private List<StagedFile> stage(Staging staging) {
      List<StagedFile> files = new ArrayList<>();
      shifts.stream()
          .map(shift -> shift.row(id))
          .collect(groupingBy(ScheduleRow::shiftDate))
          .forEach(
              (day, rows) ->
                  files.add(
                      staging.schedule(
                          CONF, day, names(rows, ScheduleRow::warehouse), rows.iterator())));
      shifts.stream()
          .flatMap(shift -> shift.ruleRows(id).stream())
          .collect(groupingBy(RuleRow::shiftDate))
          .forEach(
              (day, rows) ->
                  files.add(
                      staging.rules(CONF, day, names(rows, RuleRow::warehouse), rows.iterator())));
      backtest.stream()
          .collect(groupingBy(BacktestRow::shiftDate))
          .forEach(
              (day, rows) ->
                  files.add(
                      staging.backtest(
                          CONF, day, names(rows, BacktestRow::warehouse), rows.iterator())));
      if (!aisles.isEmpty()) {
        files.add(staging.aisles(CONF, names(aisles, AisleRow::warehouse), aisles.iterator()));
      }
      if (!modelChecks.isEmpty()) {
        files.add(
            staging.modelCheck(
                CONF, names(modelChecks, ModelCheckRow::warehouse), modelChecks.iterator()));
      }
      if (!sweep.isEmpty()) {
        try (SweepWriter part = staging.sweepPart(CONF)) {
          sweep.forEach(part::write);
          files.add(
              staging.sweep(CONF, names(sweep, SweepBlock::warehouse), List.of(part.finish())));
        }
      }
      return files;
    }

    private static <R> Set<String> names(List<R> rows, Function<R, String> warehouse) {
      return rows.stream().map(warehouse).collect(toSet());
    }
  }
}
