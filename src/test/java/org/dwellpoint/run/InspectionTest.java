package org.dwellpoint.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code dwell check} says of the example, whose log was simulated from its tables. */
class InspectionTest {
  @Test
  void trueTablesFitTheLog() {
    assertThat(Dwell.run("check", "jobs/example.yaml").exits(0).out())
        .contains("Model against log", "W01 A01")
        .doesNotContain("Warnings");
  }

  @Test
  void aCraneThatIsTooSlowForItsLogIsNamed(@TempDir Path folder) throws IOException {
    String aisles = Files.readString(Path.of("data/aisles.csv"));
    Path slow = folder.resolve("aisles.csv");
    Files.writeString(slow, aisles.replace("W01,A01,73.5,21,3,1,", "W01,A01,73.5,21,0.3,0.1,"));
    assertThat(Dwell.run("check", "jobs/example.yaml", "--aisles", slow).exits(0).out())
        .contains("Warnings", "Aisle 'A01' of 'W01'");
  }
}
