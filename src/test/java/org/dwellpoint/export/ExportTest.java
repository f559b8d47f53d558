package org.dwellpoint.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.report.Outputs.MONDAY;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.dwellpoint.report.Outputs.Run;
import org.dwellpoint.report.Outputs.Shift;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  @TempDir static Path out;
  @TempDir Path folder;

  @BeforeAll
  static void publish() {
    Run run = new Run(1);
    Shift atPort = run.shift("MUC", "007", MONDAY);
    atPort.port = "IN";
    atPort.x = -1.5;
    atPort.y = -1e-9;
    Shift night = run.shift("MUC", "007", MONDAY.plusDays(5));
    night.name = "night";
    night.hour = 22;
    night.bay = 12;
    night.level = 3;
    night.y = 0.0001;
    night.response = 20.0 / 3;
    run.shift("Köln", "A", MONDAY.plusDays(1));
    run.publishTo(out);
  }

  @Test
  void printsLocalAndUtcTimesAcrossAClockChangeAndPlainNumbers() {
    assertThat(Dwell.run("export", out, "--warehouse", "MUC"))
        .isEqualTo(
            new Dwell(
                0,
                "warehouse,aisle,shift_date,shift,time_zone,starts_at_local,ends_at_local,starts_at,ends_at,"
                    + "dwell_port,dwell_bay,dwell_level,dwell_x_m,dwell_y_m,expected_response_s,alpha,basis,run_id\r\n"
                    + "MUC,007,2025-03-24,early,Europe/Berlin,2025-03-24T06:00:00+01:00,2025-03-24T14:00:00+01:00,"
                    + "2025-03-24T05:00:00Z,2025-03-24T13:00:00Z,IN,,,-1.5,0,8,0.25,aisle,run1\r\n"
                    + "MUC,007,2025-03-29,night,Europe/Berlin,2025-03-29T22:00:00+01:00,2025-03-30T06:00:00+02:00,"
                    + "2025-03-29T21:00:00Z,2025-03-30T04:00:00Z,,12,3,10,0.0001,6.666667,0.25,aisle,run1\r\n",
                ""));
  }

  @Test
  void jsonKeepsTextNumbersAndNullsApart() throws IOException {
    JsonNode rows = new ObjectMapper().readTree(Dwell.run("export", out, "--format", "json").out());
    assertThat(rows.findValuesAsText("warehouse")).containsExactly("MUC", "Köln", "MUC");
    assertThat(rows.at("/0/aisle").textValue()).isEqualTo("007");
    assertThat(rows.at("/0/dwell_x_m").doubleValue()).isEqualTo(-1.5);
    assertThat(rows.at("/0/dwell_bay").isNull()).isTrue();
    assertThat(rows.at("/2/dwell_bay").intValue()).isEqualTo(12);
  }

  @Test
  void formulasAreDefusedInCsvAndKeptInJson() throws IOException {
    List<String> names =
        List.of("=1+1", "+A", "-A", "@A", " =A", "\tA", "＝A", "A;=B", "A-1", "a,\"b\"\nc");
    Run run = new Run(1);
    names.forEach(name -> run.shift("W", name, MONDAY).port = "=P");
    run.publishTo(folder);

    String csv = Dwell.run("export", folder).out();
    for (String cell :
        List.of(
            "'=1+1",
            "'+A",
            "'-A",
            "'@A",
            "' =A",
            "'\tA",
            "'＝A",
            "A;'=B",
            "A-1",
            "\"a,\"\"b\"\"\nc\"")) {
      assertThat(csv).contains("\r\nW," + cell + ",2025-03-24,");
    }
    assertThat(csv).contains(",'=P,").doesNotContain(",=P,");
    JsonNode json =
        new ObjectMapper().readTree(Dwell.run("export", folder, "--format", "json").out());
    assertThat(json.findValuesAsText("aisle")).containsExactlyInAnyOrderElementsOf(names);
  }

  @Test
  void bothDatesAreIncluded() {
    assertThat(
            Dwell.run("export", out, "--from", "2025-03-25", "--until", "2025-03-25").out().lines())
        .hasSize(2)
        .last()
        .asString()
        .startsWith("Köln,A,2025-03-25,");
  }

  @Test
  void aFilterThatMatchesNothingSaysWhatThereIs() {
    refused("Choose from 'Köln', 'MUC'.", out, "--warehouse", "MUC", "--warehouse", "muc");
    refused("warehouse 'Köln' from 2025-03-26", out, "--warehouse", "Köln", "--from", "2025-03-26");
    refused("It holds days from 2025-03-24 to 2025-03-29.", out, "--from", "2025-04-01");
    refused("is after --until", out, "--from", "2025-03-26", "--until", "2025-03-25");
    refused("'24.03.2025' is not a date", out, "--from", "24.03.2025");
    refused("has no schedule", folder);
    refused("no output folder", folder.resolve("absent"));
    refused("is not a local file", out, "--to", folder);
  }

  @Test
  void replacesTheFileBehindALinkAndKeepsItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), file);

    assertThat(Dwell.run("export", out, "--to", link)).isEqualTo(new Dwell(0, "", ""));

    assertThat(link).isSymbolicLink();
    assertThat(Files.readString(file))
        .isEqualTo(Dwell.run("export", out, "--format", "json").out());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
  }

  @Test
  void aFailureHalfWayLeavesTheOldFile() throws IOException {
    Run run = new Run(1);
    run.shift("W", "A", MONDAY);
    run.shift("W", "A", MONDAY.plusDays(1));
    Path output = folder.resolve("out");
    run.publishTo(output);
    Files.writeString(output.resolve("schedule/shift_date=2025-03-25/schedule.parquet"), "damaged");
    Path file = Files.writeString(folder.resolve("schedule.csv"), "old");

    Dwell result = Dwell.run("export", output, "--to", file);

    assertThat(result.code()).isEqualTo(3);
    assertThat(result.err()).contains("shift_date=2025-03-25");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out", "schedule.csv");
  }

  private static void refused(String message, Object... args) {
    Dwell result = Dwell.run(Stream.concat(Stream.of("export"), Stream.of(args)).toArray());
    assertThat(result.err()).contains(message);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
  }
}
