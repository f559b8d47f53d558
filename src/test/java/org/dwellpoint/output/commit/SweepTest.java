package org.dwellpoint.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.output.commit.Samples.CONF;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.hadoop.fs.FileUtil;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputReader;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.store.Staging;
import org.dwellpoint.output.table.SweepBlock;
import org.dwellpoint.testing.Duck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private static final String COLUMNS =
      "warehouse, aisle, dwell_aisle, configuration, length_m, height_m, speed_x_mps, speed_y_mps, alpha, beta, dwell_x_m, dwell_y_m, expected_response_s";

  @TempDir Path out;

  @Property(tries = 12, seed = "20250303")
  void anyBlocksComeBackAsTheyWereWritten(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<SweepBlock> blocks = new ArrayList<>();
    for (int b = random.nextInt(1, 400); b > 0; b--) {
      int size = random.nextInt(40);
      int distinct = 1 << random.nextInt(14);
      IntFunction<double[]> d =
          c -> random.ints(size + 2, 0, distinct).mapToDouble(i -> i / 4.0 - c).toArray();
      blocks.add(
          new SweepBlock(
              "W" + b / 350,
              "Gasse ß" + b,
              "early",
              "corner",
              size,
              random.longs(size + 2, 0, Long.MAX_VALUE).toArray(),
              d.apply(0),
              d.apply(1),
              d.apply(2),
              d.apply(3),
              d.apply(4),
              d.apply(5),
              d.apply(6),
              d.apply(7),
              d.apply(8),
              "Gasse " + b % 3));
    }
    Path folder = Files.createTempDirectory("sweep");
    try {
      publish(folder, "r1", Set.of("W0", "W1"), List.of(blocks));
      blocks.sort(Comparator.comparing(SweepBlock::warehouse));
      List<String> expected = blocks.stream().flatMap(SweepTest::lines).toList();
      assertThat(Duck.select(COLUMNS, folder, "sweep/*.parquet", "")).isEqualTo(expected);
      List<String> read = new ArrayList<>();
      OutputReader.open(folder.toString(), CONF).sweep(block -> lines(block).forEach(read::add));
      assertThat(read).isEqualTo(expected);
    } finally {
      FileUtil.fullyDelete(folder.toFile());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4096, 4097, 131_072, 300_000})
  void largeBlocksCrossTheLimitsOfDictionariesAndRowGroups(int size) {
    publish(out, "r1", Set.of("MUC"), List.of(List.of(Samples.block("MUC", "A1", size))));
    assertThat(
            Duck.select(
                "count(*), count(DISTINCT configuration)",
                out,
                "sweep/**",
                "WHERE length_m = 1 + configuration / 8 AND expected_response_s = 9 + configuration / 8"))
        .containsExactly(size + "|" + size);
    // A reader skips row groups by their statistics, so wrong ones would lose this row.
    assertThat(
            Duck.select(
                "configuration",
                out,
                "sweep/**",
                "WHERE aisle = 'A1' AND configuration >= "
                    + (size - 1)
                    + " AND beta >= "
                    + (6 + (size - 1) / 8.0)))
        .containsExactly("" + (size - 1));
    AtomicInteger read = new AtomicInteger();
    OutputReader.open(out.toString(), CONF)
        .sweep(
            block -> assertThat(block.configuration()[0]).isEqualTo(read.getAndAdd(block.size())));
    assertThat(read).hasValue(size);
  }

  @Test
  void partsAreOrderedByWarehouseAndOtherWarehousesStay() {
    publish(
        out,
        "r1",
        Set.of("B", "C"),
        List.of(List.of(Samples.block("B", "1", 1), Samples.block("C", "1", 1))));
    StagedFile file =
        publish(
            out,
            "r2",
            Set.of("A", "C"),
            List.of(
                List.of(Samples.block("C", "2", 1), Samples.block("A", "1", 1)),
                List.of(),
                List.of(Samples.block("A", "2", 1))));
    assertThat(file.rows()).isEqualTo(3);
    assertThat(Duck.select("warehouse, aisle, run_id", out, "sweep/**", ""))
        .containsExactly("A|1|r2", "A|2|r2", "B|1|r1", "C|2|r2");
  }

  @Test
  void aFileWithMixedRowGroupsAndMoreColumnsIsCarriedOverToo() throws Exception {
    publish(
        out,
        "r1",
        Set.of("A", "B"),
        List.of(List.of(Samples.block("A", "1", 2), Samples.block("B", "1", 2))));
    List<String> kept = Duck.select("*", out, "sweep/**", "WHERE warehouse = 'A'");
    Duck.rewrite(
        out.resolve(OutputLayout.SWEEP_FILE),
        "SELECT 1 AS added, * FROM t",
        Duck.marks("sweep", 1));
    publish(out, "r2", Set.of("B"), List.of());
    assertThat(Duck.select("*", out, "sweep/**", "")).isEqualTo(kept).hasSize(2);
  }

  @Test
  void aWarehouseNameTooLongForStatisticsIsStillToldApart() {
    String name = "W".repeat(5000);
    publish(
        out,
        "r1",
        Set.of(name + 1, name + 2),
        List.of(List.of(Samples.block(name + 1, "1", 1), Samples.block(name + 2, "1", 1))));
    publish(out, "r2", Set.of(name + 1), List.of(List.of(Samples.block(name + 1, "1", 1))));
    assertThat(Duck.select("right(warehouse, 2), run_id", out, "sweep/**", ""))
        .containsExactly("W1|r2", "W2|r1");
  }

  private static StagedFile publish(
      Path out, String run, Set<String> warehouses, List<List<SweepBlock>> parts) {
    try (Publication publication = Publication.begin(out.toString(), CONF, run, "sweep")) {
      Staging staging = publication.staging();
      StagedFile file =
          staging.sweep(
              CONF,
              warehouses,
              parts.stream().map(blocks -> Samples.part(staging, CONF, blocks)).toList());
      publication.commit(List.of(file));
      return file;
    }
  }

  private static Stream<String> lines(SweepBlock b) {
    return IntStream.range(0, b.size())
        .mapToObj(
            i ->
                Stream.of(
                        b.warehouse(),
                        b.aisle(),
                        b.dwellAisle(),
                        b.configuration()[i],
                        b.length()[i],
                        b.height()[i],
                        b.speedX()[i],
                        b.speedY()[i],
                        b.alpha()[i],
                        b.beta()[i],
                        b.dwellX()[i],
                        b.dwellY()[i],
                        b.expectedResponse()[i])
                    .map(String::valueOf)
                    .collect(Collectors.joining("|")));
  }
}
