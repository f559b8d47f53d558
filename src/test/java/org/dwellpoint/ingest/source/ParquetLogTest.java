package org.dwellpoint.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.SkipReason;
import org.dwellpoint.site.Micros;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from two other writers, DuckDB and parquet-java. */
class ParquetLogTest {
  private static final String HOURS =
      "SELECT 'MUC' warehouse, '01' aisle, TIMESTAMPTZ '2024-01-01 00:00:00Z' + to_minutes(i * 100) requested_at,"
          + " 'storage' operation FROM range(10240) t(i)";

  private SmallSite site;
  private Path file;

  @BeforeEach
  void writeSite(@TempDir Path folder) {
    site = SmallSite.in(folder);
    file = site.write("logs/log.parquet", new byte[0]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TIMESTAMP '2025-02-06 07:00:00' requested_at",
        "TIMESTAMP_NS '2025-02-06 07:00:00' requested_at",
        "TIMESTAMP_MS '2025-02-06 07:00:00' requested_at",
        "TIMESTAMPTZ '2025-02-06 06:00:00Z' requested_at",
        "'06.02.2025 07:00' requested_at",
        "1738821600 requested_at",
        "1738821600000 requested_at",
        "1738821600::DOUBLE requested_at",
        "20250206070000::DECIMAL(21, 7) requested_at",
        "DATE '2025-02-06' date, TIME '07:00:00' \"time\"",
        "TIMESTAMP '2025-02-06' date, 70000 \"time\""
      })
  void readsEveryTypeOfTime(String time) {
    copy(
        "SELECT [1] tags, 3::DOUBLE bay, 9::UTINYINT AS level, 'MUC' warehouse, 1 aisle, 'storage' operation, NULL port, "
            + time,
        "");
    assertThat(Reading.of(site).requests()).containsExactly("01 2025-02-06T06:00:00Z STORAGE 3/9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ", COMPRESSION zstd, PARQUET_VERSION v2",
        ", COMPRESSION gzip, DICTIONARY_SIZE_LIMIT 0",
        ", COMPRESSION lz4"
      })
  void readsWhatTheSameRowsGiveAsCsv(String options) throws IOException {
    String rows =
        "SELECT 'MUC' warehouse, '0' || (1 + hash(i) % 3) aisle, TIMESTAMP '2025-02-01' + to_seconds(i * 7) requested_at,"
            + " ['storage', 'retrieval'][(1 + hash(i, 1) % 2)::INT] operation, ['A', 'B', NULL][(1 + hash(i, 2) % 3)::INT] port,"
            + " nullif(hash(i, 3) % 21, 0)::INT bay, (1 + i // 3000)::BIGINT AS level,"
            + " CASE WHEN i % 7 > 0 AND i < 20000 THEN requested_at + to_seconds(i % 50) END completed_at FROM range(30000) t(i)";
    Duck.execute("COPY (" + rows + ") TO " + Duck.quote(file.toString()) + " (FORMAT csv)");
    Reading csv = Reading.of(site);
    copy(rows, ", ROW_GROUP_SIZE 10240" + options);
    Reading parquet = Reading.of(site, 100_000);
    assertThat(parquet.requests()).hasSizeGreaterThan(15_000).isEqualTo(csv.requests());
    assertThat(parquet.rejects().stream().map(reject -> reject.row() + 1))
        .isEqualTo(csv.rejects().stream().map(Reject::row).toList());
  }

  @ParameterizedTest
  @CsvSource({"PARQUET_1_0,true", "PARQUET_1_0,false", "PARQUET_2_0,true", "PARQUET_2_0,false"})
  void readsInt96AndSmallPagesWithNulls(WriterVersion version, boolean dictionary)
      throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message log { required binary warehouse (STRING); required int32 aisle; optional int96 requested_at;"
                + " required binary operation (STRING); optional binary port (STRING); optional int64 completed_at (TIMESTAMP(MILLIS,true)); }");
    Random random = new Random(4);
    List<String> expected = new ArrayList<>();
    Files.delete(file);
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withWriterVersion(version)
            .withDictionaryEncoding(dictionary)
            .withDictionaryPageSize(4_096)
            .withPageRowCountLimit(333)
            .build()) {
      for (int second = 0; second < 9_000; second++) {
        Instant time = Instant.parse("2025-02-06T00:00:00Z").plusSeconds(second / 4);
        boolean hasPort = second > 1_000 && random.nextBoolean();
        Group row =
            new SimpleGroup(schema)
                .append("warehouse", "MUC")
                .append("aisle", 2)
                .append("operation", "storage");
        row.append("requested_at", new NanoTime(2_460_713, second / 4 * 1_000_000_000L));
        if (hasPort) {
          row.append("port", "B").append("completed_at", time.toEpochMilli() + 5_000);
        }
        writer.write(row);
        expected.add("02 " + time + " STORAGE" + (hasPort ? " B +5s" : ""));
      }
    }
    assertThat(Reading.of(site).requests()).isEqualTo(expected);
  }

  @Test
  void rowGroupsOutsideTheWindowAreCountedButNotRead() {
    copy(HOURS, ", ROW_GROUP_SIZE 2048");
    Reading reading = Reading.of(site);
    // Only the third group, 11 October 2024 to 2 March 2025, meets the window.
    assertThat(reading.rows()).hasSize(2_048).startsWith(4_097L);
    assertThat(reading.tally().read()).isEqualTo(10_240);
    assertThat(reading.tally().of(SkipReason.OUTSIDE_WINDOW)).isEqualTo(8_192);
    assertThat(reading.tally().first()).hasValue(Micros.of(Instant.parse("2024-01-01T00:00:00Z")));
  }

  @Test
  void aTruncatedOrDamagedFileIsNamed() throws IOException {
    copy(HOURS, "");
    byte[] whole = Files.readAllBytes(file);
    byte[] damaged = whole.clone();
    Arrays.fill(damaged, 4, 400, (byte) 0xff);
    for (byte[] content : List.of(Arrays.copyOf(whole, whole.length / 2), damaged, new byte[0])) {
      Files.write(file, content);
      assertThatThrownBy(() -> Reading.of(site))
          .hasMessageContainingAll("log.parquet is", "truncated");
    }
  }

  private void copy(String query, String options) {
    Duck.execute(
        "COPY ("
            + query
            + ") TO "
            + Duck.quote(file.toString())
            + " (FORMAT parquet"
            + options
            + ")");
  }
}
