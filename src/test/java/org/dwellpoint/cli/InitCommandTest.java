package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.tables.SiteTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
  void nothingIsOverwritten() throws IOException {
    Path ports = Files.writeString(folder.resolve("ports.csv"), "mine");
    assertThat(init(folder)).isEqualTo(2);
    assertThat(init(ports)).isEqualTo(2);
    assertThat(console.toString()).contains("already has ports.csv", "Cannot write to the folder");
    assertThat(ports).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactly("ports.csv");
  }

  private int init(Path target) {
    PrintWriter out = new PrintWriter(console);
    return Main.run(out, out, "init", target.toString());
  }

  private static Job job(Path site) {
    return CommandLine.populateCommand(new JobOptions(), site + "/job.yaml").job();
  }
}
