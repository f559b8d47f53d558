package org.dwellpoint.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files and folders as other tools leave them. The README beside them says what they hold. */
class ExportedFoldersTest {
  private static final Path EXPORTS =
      Path.of("src/test/resources/org/dwellpoint/ingest/source/exports");

  @TempDir Path folder;
  private SmallSite site;

  @BeforeEach
  void copyExports() throws IOException {
    FileUtils.copyDirectory(EXPORTS.toFile(), folder.toFile());
    site = new SmallSite(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "brotli.parquet",
        "old-lz4.parquet",
        "newer-type.parquet",
        "v2-null-column.parquet",
        "unload"
      })
  void soundFilesAreRead(String path) {
    Reading reading = read(path);
    assertThat(reading.requests()).hasSize(96);
    assertThat(reading.rejects()).isEmpty();
    Map<Integer, Long> storagesByShift =
        reading.requests().stream()
            .filter(request -> request.contains("STORAGE"))
            .map(
                request ->
                    Instant.parse(request.split(" ", -1)[1]).atZone(ZoneId.of("Europe/Berlin")))
            .collect(
                Collectors.groupingBy(
                    time -> (time.getHour() + 18) % 24 / 8, Collectors.counting()));
    assertThat(storagesByShift).isEqualTo(Map.of(0, 24L, 1, 8L, 2, 16L));
  }

  @ParameterizedTest
  @CsvSource({
    "delta, a Delta, delta",
    "delta/*.parquet, a Delta, delta",
    "delta/part-00000-a.snappy.parquet, a Delta, delta",
    "d*, a Delta, delta",
    "hudi, a Hudi, hudi",
    "iceberg, an Iceberg, iceberg",
    "iceberg/data, an Iceberg, iceberg",
    "ice*/data/*.parquet, an Iceberg, iceberg",
    "link, an Iceberg, iceberg"
  })
  void lakeTablesAreRefusedByName(String path, String name, String format) throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("iceberg/data"));
    assertThatThrownBy(() -> read(path))
        .hasMessageContainingAll(
            "/" + format + " is " + name + " table", "'format: " + format + "'");
  }

  @Test
  void aTableThatTheGlobTakesNothingFromDoesNoHarm() {
    assertThat(read("**/0000_part*").requests()).hasSize(96);
  }

  @Test
  void aFolderCalledMetadataIsNotYetIceberg() {
    site.write("unload/metadata/README.txt", "Exported every night.");
    assertThat(read("unload").requests()).hasSize(96);
  }

  @Test
  void aStreamingSinkIsReadByItsLog() throws IOException {
    for (String name : List.of("a", "b", "c", "uncommitted")) {
      site.write("sink/day=1/part-" + name + ".csv", "text");
    }
    site.write("sink/_spark_metadata/9.compact", "v1", added("a"), added("b"));
    site.write("sink/_spark_metadata/10", "v1", added("c"));
    site.write("sink/_spark_metadata/.11.tmp", "v1", added("uncommitted"));
    for (String path : List.of("sink", "sink/day=1", "s*k/*/*.csv")) {
      assertThat(names(path)).containsExactly("part-a.csv", "part-b.csv", "part-c.csv");
    }
    Files.delete(folder.resolve("sink/_spark_metadata/9.compact"));
    assertThatThrownBy(() -> names("sink"))
        .hasMessageContainingAll("streaming sink", "batch 0 is missing");
  }

  @Test
  void sideFilesArePassedOverButNothingThatMayHoldRows() {
    List<String> logs =
        List.of("cargo_manifest_0713.csv", "info.csv", "notes.txt", "tasks.json", "tasks.log");
    List<String> beside =
        List.of(
            "README.txt",
            "SHA256SUMS",
            "export.meta.json",
            "export.sql",
            "export_info_tasks.json",
            "log.csv.json",
            "log.flag",
            "specification.pdf",
            "manifest.json",
            "q1-manifest.csv",
            "q1.csv.metadata",
            "schema.ini",
            "tasks_manifest");
    logs.forEach(name -> site.write("drop/" + name, "text"));
    beside.forEach(name -> site.write("drop/" + name, "text"));
    assertThat(names("drop")).isEqualTo(logs);
    assertThat(names("drop/manifest.json")).containsExactly("manifest.json");
  }

  @Test
  void aLinkToNowhereIsNamed() throws IOException {
    Files.createSymbolicLink(folder.resolve("unload/export.lock"), Path.of("host-4711"));
    assertThat(read("unload").requests()).hasSize(96);
    Files.createSymbolicLink(
        folder.resolve("unload/ham.parquet"), Path.of("/unmounted/ham.parquet"));
    for (String path : List.of("unload", "unload/*.parquet", "unload/ham.parquet")) {
      assertThatThrownBy(() -> read(path))
          .isInstanceOf(DwellException.class)
          .hasMessageContaining(
              "ham.parquet is a link to /unmounted/ham.parquet, which does not exist");
    }
    assertThat(read("unload/0*").requests()).hasSize(96);
    Files.createSymbolicLink(folder.resolve("self"), Path.of("self"));
    assertThatThrownBy(() -> read("self")).hasMessageContaining("round in a circle");
  }

  private static String added(String name) {
    return "{\"path\":\"hdfs://old/place/day=1/part-" + name + ".csv\",\"action\":\"add\"}";
  }

  private List<String> names(String path) {
    List<InputFile> files = RawLog.list(folder + "/" + path, new Configuration());
    return files.stream().map(file -> file.hadoopPath().getName()).toList();
  }

  private Reading read(String path) {
    site.write(
        "job.yaml",
        "logs: '" + path + "'",
        "aisles: aisles.csv",
        "shifts: shifts.csv",
        "from: 2026-07-15");
    return Reading.of(site);
  }
}
