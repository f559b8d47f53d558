package org.dwellpoint.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class TextReaderTest {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of("a", "ü", "库", "😀", ",", "\"", "\r", "\n", " ")
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }

  @Provide
  Arbitrary<String> lineEnds() {
    return Arbitraries.of("", "\n", "\r", "\r\n");
  }

  @Property(seed = "1", tries = 200)
  void anyBufferSizeGivesTheSameText(
      @ForAll("texts") String part, @ForAll @IntRange(min = 1, max = 9) int size)
      throws IOException {
    String text = part.repeat(3_000) + "\n";
    StringBuilder read = new StringBuilder();
    try (TextReader reader = reader("\ufeff" + text)) {
      char[] buffer = new char[size];
      for (int count; (count = reader.read(buffer)) >= 0; ) {
        read.append(buffer, 0, count);
      }
    }
    assertThat(read.toString().replace("\r\n", "\n")).isEqualTo(text.replaceAll("\r\n?", "\n"));
  }

  @Property(seed = "2", tries = 500)
  void onlyAnOpenQuoteReachesTheEnd(
      @ForAll("texts") String field,
      @ForAll("lineEnds") String end,
      @ForAll boolean closed,
      @ForAll boolean padded) {
    TextReader text =
        reader("a,b\r\nc,\"" + field.replace("\"", "\"\"") + (closed ? "\"" : "") + end);
    List<Boolean> open = new ArrayList<>();
    for (CsvRecord record : CsvDialect.parser(',', padded).ofCsvRecord(text)) {
      assertThat(record.getFieldCount()).isEqualTo(2);
      open.add(text.endedInsideQuote());
    }
    assertThat(open).containsExactly(false, !closed);
  }

  private static TextReader reader(String text) {
    return new TextReader(new ByteArrayInputStream(text.getBytes(UTF_8)), UTF_8, false);
  }
}
