package org.dwellpoint.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.io.csv.CsvOracle;
import org.dwellpoint.io.csv.CsvText;

/**
 * Reads any bytes as a file, which must end in rows or a clear error. Then takes them as the text
 * below a header, which must read as FastCSV reads it, and the same wherever it is cut.
 */
public final class CsvFuzzer {
  private CsvFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    try {
      CsvText.of(data, new ReadHints(null, null, data.length % 8 != 0));
    } catch (DwellException refused) {
      // That is a proper answer.
    }
    int choice = Arrays.hashCode(data) >>> 1;
    CsvOracle.check(new String(data, UTF_8), 1 + data.length / 3 + choice % 16, choice % 61);
  }
}
