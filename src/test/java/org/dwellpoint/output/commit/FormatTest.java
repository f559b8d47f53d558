package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.parquet.schema.MessageType;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.table.AisleColumns;
import org.dwellpoint.output.table.BacktestColumns;
import org.dwellpoint.output.table.ModelCheckColumns;
import org.dwellpoint.output.table.OutputColumn;
import org.dwellpoint.output.table.ParquetSchemas;
import org.dwellpoint.output.table.RejectColumns;
import org.dwellpoint.output.table.RejectRow;
import org.dwellpoint.output.table.RuleColumns;
import org.dwellpoint.output.table.RunColumns;
import org.dwellpoint.output.table.ScheduleColumns;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.output.table.SweepBlock;
import org.dwellpoint.output.table.SweepColumns;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What version 1 holds, checked on a fresh output and on one kept from the first release. */
class FormatTest {
  private static final String ALL = "rules schedule backtest sweep aisles rejects";

  /** The columns of release 1.0.0. Later ones follow them. */
  private static final Map<String, String> FIRST_COLUMNS =
      Map.of(
          "schedule",
          "warehouse aisle shift time_zone starts_at ends_at dwell_x_m dwell_y_m expected_response_s worst_response_s dwell_port dwell_bay dwell_level input_response_s center_response_s alpha alpha_low alpha_high betas observations basis model objective run_id",
          "backtest",
          "warehouse aisle shift_date shift policy requests mean_response_s p95_response_s reposition_m run_id",
          "sweep",
          "warehouse aisle shift configuration layout length_m height_m speed_x_mps speed_y_mps alpha beta dwell_x_m dwell_y_m expected_response_s run_id",
          "aisles",
          "warehouse aisle length_m height_m speed_x_mps speed_y_mps accel_x_mps2 accel_y_mps2 bays levels ports zones retrieval_columns retrieval_rows retrievals run_id",
          "runs",
          "run_id command status started_at finished_at version settings kernel rows_read rows_used rows_skipped rows_rejected skipped rejected notes warnings rows_written error",
          "rejects",
          "run_id file row column reason text");

  @TempDir static Path fresh;

  @BeforeAll
  static void publish() {
    Samples.publish(fresh, ALL, "r1", "MUC", Samples.MONDAY);
  }

  /** Returns a table's first columns as a select list, with the times as microseconds. */
  private static String columns(String table) {
    return Stream.of(FIRST_COLUMNS.get(table).split(" "))
        .map(name -> name.endsWith("_at") ? "epoch_us(" + name + ")" : name)
        .collect(Collectors.joining(", "));
  }

  private static Path output(String which) throws Exception {
    return which.equals("fresh") ? fresh : Path.of(FormatTest.class.getResource("v1").toURI());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fresh", "fixture"})
  void duckDbReadsEveryValue(String which) throws Exception {
    Path out = output(which);
    String betas = "[{'port': IN, 'beta': 0.875}, {'port': Süd, 'beta': 0.125}]";
    assertThat(Duck.select(columns("schedule") + ", shift_date", out, "schedule/*/*.parquet", ""))
        .containsExactly(
            "MUC|007|early|Europe/Berlin|1740978000000000|1741006800000000|1.5|2.5|3.5|4.5|IN|null|null|5.5|6.5|0.5|0.25|0.75|"
                + betas
                + "|42|aisle|discrete|expected|r1|2025-03-03",
            "MUC|A1|early|Europe/Berlin|1740978000000000|1741006800000000|1.5|2.5|3.5|4.5|null|12|3|5.5|6.5|0.5|0.25|0.75|"
                + betas
                + "|42|aisle|discrete|expected|r1|2025-03-03");
    assertThat(Duck.select(columns("backtest"), out, "backtest/*.parquet", ""))
        .containsExactly(
            "MUC|007|2025-03-03|early|stay|0|null|null|0.0|r1",
            "MUC|A1|2025-03-03|early|stay|9|4.25|8.5|17.5|r1");
    assertThat(Duck.select(columns("sweep"), out, "sweep/*.parquet", "WHERE configuration = 2"))
        .containsExactly(
            "MUC|A1|early|2|corner|1.25|2.25|3.25|4.25|5.25|6.25|7.25|8.25|9.25|r1",
            "MUC|007|early|2|corner|1.25|2.25|3.25|4.25|5.25|6.25|7.25|8.25|9.25|r1");
    assertThat(Duck.select("*", out, "rejects/*.parquet", ""))
        .containsExactly(
            "r1|logs/a.csv|2|aisle|unknown aisle|MUC;Ä9",
            "r1|logs/a.csv|3|null|unknown aisle|MUC;Ä9");
    assertThat(Duck.select(columns("aisles"), out, "aisles/*.parquet", ""))
        .containsExactly(
            "MUC|007|40.0|10.0|4.0|1.0|null|null|null|null|[{'port': IO, 'role': both, 'x_m': 0.0, 'y_m': 0.0}]|[]|null|null|[]|r1",
            "MUC|A1|60.0|12.0|3.0|1.5|0.5|0.75|30|8|[{'port': IN, 'role': input, 'x_m': -1.0, 'y_m': 2.0}, {'port': OUT, 'role': output, 'x_m': 61.0, 'y_m': 0.0}]|[{'x0_m': 1.0, 'x1_m': 20.0, 'y0_m': 2.0, 'y1_m': 6.0, 'weight': 0.8}]|2|1|[{'share': 0.75}, {'share': 0.25}]|r1");
    assertThat(Duck.select(columns("runs"), out, "runs/*.parquet", ""))
        .containsExactly(
            "r1|plan|succeeded|1740956400123456|1740956403123456|1.0.0|{\"days\":7}|vector|10|7|2|1|[{'reason': cancelled, 'rows': 2}]|[{'reason': unknown aisle, 'rows': 1}]|[]|[{'warehouse': MUC, 'kind': stale_log, 'message': Old.}, {'warehouse': NULL, 'kind': other, 'message': Hm.}]|4|null");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fresh", "fixture"})
  void ourReadersGiveBackTheRows(String which) throws Exception {
    OutputReader output = OutputReader.open(output(which).toString(), Samples.CONF);
    LocalDate day = Samples.MONDAY;
    assertThat(output.days()).containsExactly(day);
    assertThat(output.schedule(day))
        .containsExactly(
            Samples.schedule("MUC", "007", day, "r1"), Samples.schedule("MUC", "A1", day, "r1"));
    assertThat(output.backtest())
        .containsExactly(
            Samples.backtest("MUC", "007", day, "r1"), Samples.backtest("MUC", "A1", day, "r1"));
    assertThat(output.aisles())
        .usingRecursiveComparison()
        .isEqualTo(List.of(Samples.aisle("MUC", "007", "r1"), Samples.aisle("MUC", "A1", "r1")));
    assertThat(output.runs()).containsExactly(Samples.run("r1", "plan"));
    List<RejectRow> rejects = new ArrayList<>();
    output.rejects("r1", rejects::add);
    assertThat(rejects).containsExactly(Samples.reject("r1", 2), Samples.reject("r1", 3));
    List<SweepBlock> blocks = new ArrayList<>();
    output.sweep(blocks::add);
    assertThat(blocks)
        .usingRecursiveComparison()
        .isEqualTo(List.of(Samples.block("MUC", "A1", 3), Samples.block("MUC", "007", 3)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"schedule", "rules", "backtest", "sweep", "aisles", "runs", "rejects"})
  void columnsAndMarksAreAsPromised(String table) throws Exception {
    String files = Duck.quote(fresh + "/" + table + "/**");
    List<String> columns =
        Duck.rows("SELECT column_name FROM (DESCRIBE FROM read_parquet(" + files + "))");
    assertThat(columns)
        .startsWith(FIRST_COLUMNS.getOrDefault(table, "warehouse aisle shift priority").split(" "));
    assertThat(
            Duck.rows(
                "SELECT DISTINCT decode(key), decode(value) FROM parquet_kv_metadata("
                    + files
                    + ")"))
        .containsExactlyInAnyOrder("dwellpoint.format.version|1", "dwellpoint.table|" + table);
  }

  @Test
  void eachTablesSectionOfTheManualNamesEveryColumn() throws IOException {
    String manual = Files.readString(Path.of("docs/output.md"));
    for (MessageType table :
        List.of(
            ParquetSchemas.of(ScheduleColumns.on(Samples.MONDAY)),
            ParquetSchemas.of(RuleColumns.on(Samples.MONDAY)),
            ParquetSchemas.of(AisleColumns.TABLE),
            ParquetSchemas.of(BacktestColumns.TABLE),
            ParquetSchemas.of(ModelCheckColumns.TABLE),
            SweepColumns.SCHEMA,
            ParquetSchemas.of(RunColumns.TABLE),
            ParquetSchemas.of(RejectColumns.TABLE))) {
      String section =
          StringUtils.substringBetween(manual, "\n## " + table.getName() + "\n", "\n## ");
      for (String[] path : table.getPaths()) {
        assertThat(section)
            .as(table.getName())
            .contains("`" + path[0] + "`", "`" + path[path.length - 1] + "`");
      }
    }
  }

  @Test
  void aRunCarriesOverTheFixturesRows(@TempDir Path folder) throws Exception {
    Path out = folder.resolve("out");
    Samples.copy(output("fixture"), out);
    Samples.publish(out, ALL, "r2", "HAM", Samples.MONDAY);
    for (String table : List.of("schedule", "backtest", "sweep", "aisles")) {
      assertThat(Duck.select(columns(table), out, table + "/**", "WHERE warehouse = 'MUC'"))
          .isEqualTo(Duck.select(columns(table), output("fixture"), table + "/**", ""));
      assertThat(Duck.select("DISTINCT run_id", out, table + "/**", "WHERE warehouse = 'HAM'"))
          .containsExactly("r2");
    }
    assertThat(Duck.select("DISTINCT dwell_aisle = aisle", out, "sweep/**", ""))
        .containsExactly("true");
  }

  @Test
  void theManualsQueriesRun() throws IOException {
    List<List<String>> answers =
        Pattern.compile("(?s)```sql\n(.*?);")
            .matcher(Files.readString(Path.of("docs/output.md")))
            .results()
            .map(query -> Duck.rows(query.group(1).replace("'out/", "'" + fresh + "/")))
            .toList();
    assertThat(answers)
        .anySatisfy(rows -> assertThat(rows).hasSize(4).contains("A1|2025-03-03|early|Süd|0.125"))
        .contains(List.of("stay|4.25"));
  }

  @Test
  void aRowOffersItsColumnsAndValues() {
    List<String> names = ScheduleRow.columns().stream().map(OutputColumn::name).toList();
    List<Object> values = Samples.schedule("MUC", "A1", Samples.MONDAY, "r1").values();
    assertThat(values).hasSameSizeAs(names);
    assertThat(values.get(names.indexOf("shift_date"))).isEqualTo(Samples.MONDAY);
    assertThat(values.get(names.indexOf("dwell_port"))).isNull();
    assertThat(values.get(names.indexOf("betas")))
        .isEqualTo(List.of(List.of("IN", 0.875), List.of("Süd", 0.125)));
    assertThat(ScheduleRow.columns().get(names.indexOf("betas")).fields())
        .extracting(OutputColumn::name, OutputColumn::type)
        .containsExactly(
            tuple("port", OutputColumn.Type.TEXT), tuple("beta", OutputColumn.Type.DOUBLE));
  }
}
