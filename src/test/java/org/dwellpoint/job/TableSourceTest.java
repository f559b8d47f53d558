package org.dwellpoint.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.dwellpoint.Secrets;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableSourceTest {
  @Test
  void takesVariablesFromTheEnvironmentAsTheyAre() {
    Map<String, String> environment = Map.of("A", "$1\\${B}", "EMPTY", "");
    TableSource source = new TableSource("jdbc", Map.of("x", "${A}|${EMPTY}|$${A}|$A|${"), null);
    assertThat(source.expand(environment::get).options())
        .containsEntry("X", "$1\\${B}||${A}|$A|${");
    assertThatThrownBy(() -> source.expand(name -> null))
        .hasMessageContaining("option x: the environment variable A is not set");
  }

  @Test
  void anAddressWithoutItsPrefixShowsNoLogin() {
    TableSource source = new TableSource("jdbc", Map.of("url", "ann/tiger9@db:1521"), "tasks");
    assertThat(source.expand(name -> null).name("")).isEqualTo("table tasks at ***@db:1521");
    assertThat(Secrets.scrub("Check the URL: ann/tiger9@db:1521")).doesNotContain("tiger9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{format: delta} | nothing says where the table is",
        "{format: delta, path: a, table: b} | Keep path or table",
        "{path: a, options: {b: c}} | options need a format or a table",
        "{format: jdbc, table: a} | jdbc needs the option url",
        "{format: jdbc, options: {URL: a}} | jdbc needs one table or one query",
        "{format: jdbc, table: a, options: {url: a, query: b}} | jdbc needs one table or one query",
        "{format: jdbc, table: a, options: {url: a, password:hunter2}} | Put a space after its colon",
        "{format: jdbc, table: a, options: {url: a, password: *hunter2}} | not valid YAML"
      })
  void refusesASourceThatIsIncomplete(String entry, String message, @TempDir Path folder) {
    SmallSite site = SmallSite.in(folder);
    site.job("logs: " + entry);
    assertThat(site.run("check").exits(2).err())
        .contains("job.yaml, line 6", message)
        .doesNotContain("hunter2");
  }
}
