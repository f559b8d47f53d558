package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recipes in jobs/schedulers, run shortly after a warehouse's midnight, in its night shift. */
@Tag("slow")
class LauncherRecipesIT {
  private static Path installation;

  @TempDir Path folder;
  private Sandbox shell;
  private LocalDate yesterday;

  @BeforeAll
  static void unpack(@TempDir Path into) throws Exception {
    installation = Sandbox.unpack(into);
  }

  @BeforeEach
  void planYesterday() {
    // The zone in which it is now between one and two in the morning. Etc/GMT+5 is west of UTC.
    int west = Math.floorMod(OffsetDateTime.now(ZoneOffset.UTC).getHour() - 1 + 12, 24) - 12;
    ZoneId zone = ZoneId.of("Etc/GMT" + (west < 0 ? "" : "+") + west);
    yesterday = LocalDate.now(zone).minusDays(1);

    SmallSite site = SmallSite.in(folder);
    site.write(
        "shifts.csv",
        "warehouse,time_zone,shift,days,start,end",
        "MUC," + zone + ",day,Mon-Sun,06:00,18:00",
        "MUC," + zone + ",night,Mon-Sun,22:00,06:00");
    site.write(
        "job.yaml", "{aisles: aisles.csv, ports: ports.csv, shifts: shifts.csv, logs: logs}");
    // So old that each run warns of it.
    site.log(SmallSite.HEADER, "MUC,01," + yesterday.minusDays(9) + " 07:00,storage,A");
    Dwell.run("plan", folder + "/job.yaml", "--output", site.out(), "--from", yesterday).exits(0);

    shell = new Sandbox(folder);
    shell.set("INSTALLED", installation.toString());
    shell.set("DWELL_CACHE_DIR", "");
    shell.set("DWELL_JAVA_OPTS", Sandbox.QUICK_START);
    shell.set("TZ", zone.getId());
  }

  @Test
  void cronsScriptKeepsTheShiftThatIsRunning() throws Exception {
    String printed =
        shell
            .succeed(
                "sh \"$INSTALLED/jobs/schedulers/nightly.sh\" job.yaml out schedule.csv rules.csv")
            .out();
    assertThat(printed).hasLineCount(1).contains("\"status\":\"succeeded\"");
    assertThat(shiftsOfYesterday("schedule.csv")).containsExactly("night");
    assertThat(shiftsOfYesterday("rules.csv")).containsExactly("night");
  }

  /** Airflow's BashOperator joins the two streams, and takes the last line as the task's result. */
  @Test
  void airflowsCommandsEndWithTheSummaryAndKeepTheShiftThatIsRunning() throws Exception {
    List<String> commands =
        Pattern.compile("bash_command=\"(.*)\"")
            .matcher(Files.readString(installation.resolve("jobs/schedulers/airflow_dag.py")))
            .results()
            .map(found -> found.group(1).replace("/opt/dwellpoint", "\"$INSTALLED\""))
            .map(command -> command.replace("/srv/dwell/", "") + " 2>&1")
            .toList();
    assertThat(commands).hasSize(2);

    // A first run also saves a class archive, and must not say so after the summary.
    List<String> lines = shell.quietly("DWELL_CACHE_DIR=cache " + commands.get(0)).lines().toList();
    assertThat(lines).anyMatch(line -> line.startsWith("warning: "));
    JsonNode summary = new ObjectMapper().readTree(lines.get(lines.size() - 1));
    assertThat(summary.get("status").asText()).isEqualTo("succeeded");

    shell.quietly(commands.get(1));
    assertThat(shiftsOfYesterday("schedule.csv")).containsExactly("night");
  }

  private List<String> shiftsOfYesterday(String file) {
    return Duck.rows(
        "SELECT DISTINCT shift FROM read_csv(%s) WHERE shift_date = '%s'"
            .formatted(Duck.quote(folder + "/" + file), yesterday));
  }
}
