package org.dwellpoint.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dwellpoint.DwellException;
import org.dwellpoint.job.BinPattern;

/** The first line is a {@code bin_pattern}, and each other line a code to try it on. */
public final class BinFuzzer {
  private BinFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    List<String> lines = List.of(new String(data, StandardCharsets.UTF_8).split("\n", 20));
    try {
      BinPattern pattern = BinPattern.of(lines.get(0));
      for (String code : lines.subList(1, lines.size())) {
        BinPattern.Bin bin = pattern.match(code);
        if (bin != null) {
          Stream.of(bin.warehouse(), bin.aisle(), bin.bay(), bin.level())
              .filter(Objects::nonNull)
              .forEach(part -> assertThat(code).contains(part));
        }
      }
    } catch (DwellException e) {
      assertThat(e.faults()).allMatch(fault -> !fault.cause().isEmpty() && !fault.fix().isEmpty());
    }
  }
}
