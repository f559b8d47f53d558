package org.dwellpoint.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dwellpoint.DwellException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each sample export to its EXPECTED.md. The samples are made up, each after a kind of file
 * that people have trouble with. To add one, add a folder with a job and an EXPECTED.md.
 */
class ExportsTest {
  private static final Pattern RIGHT =
      Pattern.compile(
          "Right:.*?(\\d+) used.*alpha (?:early )?([\\d.]+)(?:, late | / )([\\d.]+)(?:, night | / )"
              + "(\\d\\.\\d+)");

  /** Where EXPECTED.md allows a refusal and we give one: what it must say. */
  private static final Map<String, List<String>> REFUSED =
      Map.of(
          "bcp-no-header", List.of("header"),
          "json-array", List.of("JSON", "format"),
          "delta-table", List.of("Delta"),
          "hudi-table", List.of("Hudi"),
          "iceberg-data", List.of("Iceberg"),
          "iceberg-root", List.of("Iceberg"),
          "year-first-two-digits", List.of("2026-07-13 to 2026-07-14", "time_format", "yy/MM/dd"));

  /** The one warning of those exports that get any. */
  private static final Map<String, String> WARNED =
      Map.of(
          "excel-task-id", "shared_task_id",
          "stray-quote", "stray_quote",
          "time-dummy-today", "conflicting_times");

  /** These have tests of their own below. */
  private static final List<String> SPECIAL =
      List.of("date-only-as-timestamp", "zone-abbreviation");

  static List<String> readable() throws IOException {
    try (Stream<Path> folders = Files.list(folder("zone-name").getParent())) {
      return folders
          .filter(Files::isDirectory)
          .map(folder -> folder.getFileName().toString())
          .filter(name -> !REFUSED.containsKey(name) && !SPECIAL.contains(name))
          .sorted()
          .toList();
    }
  }

  static List<String> refused() {
    return REFUSED.keySet().stream().sorted().toList();
  }

  @ParameterizedTest
  @MethodSource
  void readable(String name) throws IOException {
    Matcher right = RIGHT.matcher(Files.readString(folder(name).resolve("EXPECTED.md")));
    assertThat(right.find()).isTrue();
    Checked export = Checked.of(folder(name)).usable();
    assertThat(export.tally().rejected()).isZero();
    assertThat(export.tally().used()).isEqualTo(Long.parseLong(right.group(1)));
    assertThat(Stream.of("early", "late", "night").map(export::alpha))
        .containsExactlyElementsOf(
            Stream.of(2, 3, 4).map(right::group).map(Double::valueOf).toList());
    assertThat(export.warnings().stream().map(warning -> warning.replaceFirst("(?s):.*", "")))
        .containsExactlyElementsOf(Stream.ofNullable(WARNED.get(name)).toList());
  }

  @ParameterizedTest
  @MethodSource
  void refused(String name) {
    Path folder = folder(name);
    assertThatThrownBy(() -> Checked.of(folder).usable())
        .isInstanceOf(DwellException.class)
        .satisfies(
            refusal ->
                assertThat(refusal.getMessage().replace(folder.toString(), ""))
                    .contains(REFUSED.get(name)));
  }

  @Test
  void datesStoredAsTimestampsRaiseAWarning() {
    assertThat(Checked.of(folder("date-only-as-timestamp")).warnings())
        .singleElement()
        .asString()
        .startsWith("one_time_of_day: Nearly every request of MUC has the same time of day, 00:00");
  }

  @Test
  void anAbbreviationIsTheWarehousesOwn() {
    assertThat(Checked.of(folder("zone-abbreviation")).usable().times())
        .hasSize(3)
        .containsOnly(LocalDateTime.parse("2026-07-06T08:00"));
  }

  private static Path folder(String name) {
    try {
      return Path.of(ExportsTest.class.getResource(name + "/job.yaml").toURI()).getParent();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
