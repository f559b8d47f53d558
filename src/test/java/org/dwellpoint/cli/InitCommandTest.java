package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.draft.SiteFigures;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class InitCommandTest {
  private final StringWriter console = new StringWriter();
  @TempDir Path folder;

  @Test
  void theJobIsValidAndItsLogPrecedesItsFirstDay() throws IOException {
    Path site = folder.resolve("my site");
    assertThat(init(site)).isZero();
    assertThat(console.toString()).contains("dwell plan '" + site + "/job.yaml'");
    Job job = job(site);
    List<String> warnings = new ArrayList<>();
    assertThat(SiteTables.read(job, new Configuration(), warnings::add).aisleCount()).isEqualTo(2);
    assertThat(warnings).isEmpty();
    assertThat(Files.readString(site.resolve("log.csv"))).contains(job.from().minusDays(7) + " ");
  }

  @Test
  void theCommentedSettingsAreTrue() throws IOException {
    assertThat(init(folder)).isZero();
    Job defaults = job(folder);
    Path file = folder.resolve("job.yaml");
    String text = Files.readString(file);
    int settings = text.indexOf("# days:");
    Files.writeString(
        file, text.substring(0, settings) + text.substring(settings).replaceAll("(?m)^# ", ""));
    assertThat(job(folder)).isEqualTo(defaults);

    Files.writeString(
        file, text.replace("logs: log.csv", "").replaceAll("(?m)^# (logs:|  (-|  ))", "$1"));
    assertThat(job(folder).logs().get(0).columns()).containsEntry(LogField.BIN, "Location");
  }

  @Test
  void aTimeFormatOnWhichTheJdkFailsIsRefusedAsAFlagAndInAJob() {
    assertThat(draft(folder, Path.of("data/logs"), "--time-format ppHmm").exits(2).err())
        .contains("--time-format", "a time format");
    assertThat(draft(folder, Path.of("data/logs"), "--time-format YYYYMMddHHmmss").exits(2).err())
        .contains("--time-format", "a time format that reads as it looks");
    SmallSite site = SmallSite.in(folder);
    site.job("logs: {path: logs, time_format: ppHmm}");
    assertThat(site.run("check").exits(2).err()).contains("job.yaml", "a time format");
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    Path ports = Files.writeString(folder.resolve("ports.csv"), "mine");
    assertThat(init(folder)).isEqualTo(2);
    assertThat(init(ports)).isEqualTo(2);
    assertThat(console.toString()).contains("already has ports.csv", "Cannot write to the folder");
    assertThat(ports).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactly("ports.csv");
  }

  @Test
  void twoCommandsLeadFromALogToAVerdict() throws IOException {
    String figures =
        "--time-zone Europe/Berlin --length-m 90 --height-m 21000mm --speed-x-mps 180m/min"
            + " --speed-y-mps 1 --accel-x-mps2 0.5 --accel-y-mps2 0.5";
    Path log = folder.resolve("export.csv");
    Files.write(
        log,
        Files.readAllLines(Path.of("data/logs/log-01.csv")).stream()
            .filter(line -> !line.startsWith("W02"))
            .toList());
    Path site = folder.resolve("site");
    Dwell init = draft(site, log, figures).exits(0);
    assertThat(init.out())
        .contains("3 aisles in 1 warehouse", "'REAR' at the far end")
        .doesNotContain("NEEDED");
    // The example's own table, which the draft has never seen.
    assertThat(Files.readString(site.resolve("aisles.csv")))
        .contains(Files.readAllLines(Path.of("data/aisles.csv")).subList(1, 4));
    Dwell backtest = Dwell.run("backtest", site.resolve("job.yaml")).exits(0);
    assertThat(backtest.out()).contains("2026-01-19 to 2026-01-25", "stays");
    assertThat(backtest.err().lines())
        .filteredOn(line -> line.startsWith("warning"))
        .allMatch(line -> line.contains("scalar kernel"));
    assertThat(draft(site, log, figures).exits(2).err()).contains("already has");
  }

  @Test
  void aTableThatSparkReadsGivesTheSameDraftAsItsCsvExport() throws IOException {
    String figures = "--time-zone UTC --length-m 90 --height-m 21 --speed-x-mps 3 --speed-y-mps 1";
    Path json = folder.resolve("tasks.json");
    Path csv = folder.resolve("tasks.csv");
    for (Path file : List.of(json, csv)) {
      Duck.execute(
          "COPY (FROM 'data/logs/log-01.csv' WHERE warehouse = 'W01') TO "
              + Duck.quote(file.toString()));
    }
    Path site = folder.resolve("site");
    assertThat(draft(site, json, figures).exits(3).err()).contains("Add --format json");
    assertThat(draft(site, json, figures + " --format json --column aisle=lane").exits(2).err())
        .contains(json + " has no column");
    draft(site, json, figures + " --format json --option encoding=UTF-8").exits(0);
    Path fromCsv = folder.resolve("from-csv");
    draft(fromCsv, csv, figures).exits(0);
    for (String table : List.of("aisles.csv", "ports.csv", "shifts.csv")) {
      assertThat(site.resolve(table)).hasSameTextualContentAs(fromCsv.resolve(table));
    }
    assertThat(List.of(site, fromCsv))
        .map(drafted -> Dwell.run("backtest", drafted.resolve("job.yaml"), "--json").exits(0))
        .map(run -> run.json().get("policies"))
        .satisfies(results -> assertThat(results.get(0)).isNotNull().isEqualTo(results.get(1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sap-ewm.csv", "sap-wm.csv", "wcs-DC1-20260803.csv"})
  void missingFiguresAreNamedAndLeftBlank(String sample) {
    Dwell init = draft(folder, Path.of("jobs/exports/samples", sample), "--length-m 60").exits(0);
    assertThat(init.out())
        .contains("2 aisles in 1 warehouse, 2026-08-03", "(--height-m)", "(--time-zone)")
        .doesNotContain("(--length-m)");
    assertThat(Dwell.run("check", folder.resolve("job.yaml")).exits(2).err())
        .contains("aisles.csv, line 2, column speed_x_mps: the value is missing")
        .doesNotContain("job.yaml");
  }

  @Test
  void badFiguresAreRefusedOrDoubted() {
    Path log = Path.of("jobs/exports/samples/sap-ewm.csv");
    assertThat(draft(folder, log, "--speed-x-mps 3kg").exits(2).err())
        .contains("--speed-x-mps: 'kg' is not a unit of speed");
    assertThat(Dwell.run("init", folder, "--length-m", 3).exits(2).err())
        .contains("Add --from-log");
    assertThat(folder).isEmptyDirectory();
    String figures =
        "--time-zone UTC --length-m 60 --height-m 18 --speed-x-mps 240 --speed-y-mps 1";
    assertThat(draft(folder, log, figures).exits(0).err()).contains("Is it in m/min (4 m/s)");
  }

  @Test
  void aLogThatCannotBeReadLeavesTheFolderFreeForAnotherTry() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"), "ts,op,zz\n2026-03-02 08:00,in,1\n2026-03-02 09:00,out,2\n");
    Path site = folder.resolve("site");

    assertThat(draft(site, log, "--time-zone UTC").exits(2).err())
        .contains(
            "log.csv: no column was found that names the aisle", "--column aisle=NAME", "'zz'");
    assertThat(draft(site, log, "--column aisle=yy").exits(2).err()).contains("has no column 'yy'");
    assertThat(
            draft(site, log, "--column aisel=zz --bin-pattern {bey} --time-format b")
                .exits(2)
                .err())
        .contains("3 problems", "Did you mean 'aisle'?", "--bin-pattern: ", "--time-format: ");
    assertThat(draft(site, log, "--column requested_at=zz").exits(2).err())
        .contains("'zz' cannot be read as --column says");
    assertThat(site).doesNotExist();
    assertThat(draft(site, log, "--column aisle=zz").exits(0).out()).contains("2 aisles");
  }

  @Test
  void aDataSheetsUnitsGiveTheSamePlanAsMetres() throws IOException {
    SmallSite site = SmallSite.in(folder);
    site.log(
        SmallSite.HEADER,
        "MUC,01,2025-02-10 08:00,storage,B",
        "MUC,01,2025-02-10 09:00,retrieval,OUT");
    site.write(
        "aisles.csv",
        "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps",
        "MUC,01,40.7,10,5.1,1.2");
    site.run("plan").exits(0);
    List<String> inMetres = site.schedule("* EXCLUDE (run_id)", "ORDER BY ALL");

    site.write(
        "aisles.csv",
        "warehouse,aisle,Length [mm],Height,Speed X (m/min),Speed Y",
        "MUC,01,40700,1000 cm,306,72 m/min");
    site.run("plan").exits(0);

    assertThat(site.schedule("* EXCLUDE (run_id)", "ORDER BY ALL")).hasSize(12).isEqualTo(inMetres);
  }

  @Test
  void aTerminalIsAskedUntilTheAnswerWillDo() {
    SiteFigures figures = new SiteFigures();
    figures.set(SiteFigures.Item.LENGTH_M, "60");
    Iterator<String> answers =
        Arrays.asList("Berlin?", "UTC", "", "3", "60 m/min", null).iterator();
    List<String> prompts = new ArrayList<>();
    InitFigures.ask(
        figures,
        prompt -> {
          prompts.add(prompt);
          return answers.next();
        });
    assertThat(prompts).hasSize(6).element(1).asString().contains("is not a known time zone");
    assertThat(figures.missing())
        .extracting(SiteFigures.Item::flag)
        .containsExactly("--height-m", "--accel-x-mps2", "--accel-y-mps2");
  }

  private static Dwell draft(Path site, Path log, String flags) {
    return Dwell.run(
        Stream.concat(Stream.of("init", site, "--from-log", log), Stream.of(flags.split(" ")))
            .toArray());
  }

  private int init(Path target) {
    PrintWriter out = new PrintWriter(console);
    return Main.run(out, out, "init", target.toString());
  }

  private static Job job(Path site) {
    return CommandLine.populateCommand(new JobOptions(), site + "/job.yaml").job();
  }
}
