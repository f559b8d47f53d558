package org.dwellpoint.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Runs the fuzzer's comparisons on the fields of its seeds, shuffled and slightly damaged. */
class TimeFuzzerTest {
  private static final Path SEEDS = Path.of("src/test/resources/org/dwellpoint/fuzz/time");
  private static final String SIGNS = "0123456789:-./ TZ+";

  @Test
  void theFastPathAndTheRulesAgree() throws IOException {
    List<String> fields = new ArrayList<>();
    for (String seed : List.of("whole", "apart")) {
      Files.readAllLines(SEEDS.resolve(seed)).stream()
          .skip(1)
          .forEach(line -> fields.addAll(List.of(line.split("\\|", -1))));
    }
    Random random = new Random(13);
    for (int input = 0; input < 240; input++) {
      StringBuilder text =
          new StringBuilder().append((char) (input % 6)).append((char) (input / 6 % 4));
      for (int field = 0; field < 60; field++) {
        StringBuilder value = new StringBuilder(fields.get(random.nextInt(fields.size())));
        if (!value.isEmpty() && random.nextInt(3) == 0) {
          value.setCharAt(
              random.nextInt(value.length()), SIGNS.charAt(random.nextInt(SIGNS.length())));
        }
        text.append(field % (1 + input / 24 % 3) == 0 ? '\n' : '|').append(value);
      }
      byte[] data = text.toString().getBytes(StandardCharsets.UTF_8);
      assertThatCode(() -> TimeFuzzer.fuzzerTestOneInput(data))
          .as("%s", text)
          .doesNotThrowAnyException();
    }
  }
}
