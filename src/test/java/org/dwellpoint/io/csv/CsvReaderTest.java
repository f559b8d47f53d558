package org.dwellpoint.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.io.csv.CsvBatch.DoubtfulRecord;
import org.dwellpoint.io.csv.CsvBatch.QuoteDoubt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReaderTest {
  private static final String HEADER = "aisle,port,note\n";
  private static final List<String> PIECES =
      List.of("a", "7", "ü", "库", "😀", "x".repeat(59), ",", ",", "\"", "\\", "\n", "\r\n", "\r");

  @Test
  void anyJumbleReadsAsFastCsvReadsItAndTheSameWhereverItIsCut() {
    Random random = new Random(1);
    int compared = 0;
    for (int trial = 0; trial < 1_500; trial++) {
      String body = jumble(random, 25);
      compared += CsvOracle.check(body, 20 + random.nextInt(80), random.nextInt(40)) ? 1 : 0;
    }
    assertThat(compared).isGreaterThan(300);
  }

  /** The texts are longer than the buffer, and have more rows than a batch. */
  @ParameterizedTest
  @CsvSource({"UTF-8, ',', false", "UTF-8, ',', true", "UTF-16, ;, false", "GB18030, §, false"})
  void whatAWriterWroteIsReadBack(String charset, char separator, boolean backslashes) {
    Random random = new Random(2);
    StringBuilder text = new StringBuilder(HEADER.replace(',', separator));
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row < 12_000; row++) {
      String note = (row % 7 == 0 ? jumble(random, 6) : "x".repeat(row % 67)) + ".";
      // With other separators and line breaks beside them, backslashes can read two ways.
      note = backslashes ? note.replaceAll("[,\r\n]", "") : note.replace(',', separator).trim();
      String written =
          backslashes ? note.replaceAll("[\"\\\\]", "\\\\$0") : note.replace("\"", "\"\"");
      boolean quoted = note.contains("\"") || (!backslashes && !note.matches("x*\\."));
      String port = random.nextBoolean() ? "\"IN\"" : "IN";
      text.append(row).append(separator).append(port).append(separator);
      text.append(quoted ? '"' + written + '"' : note).append(row % 3 == 0 ? "\r\n" : "\n");
      rows.add(List.of(String.valueOf(row), "IN", note));
    }
    byte[] bytes = text.toString().getBytes(Charset.forName(charset));
    List<List<String>> read = CsvText.of(bytes, new ReadHints(charset, separator)).rows();
    for (int row = 0; row < rows.size(); row++) {
      assertThat(read.get(row)).isEqualTo(rows.get(row));
    }
    assertThat(read).hasSameSizeAs(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,"pipe 12\\"",x          | pipe 12"
          1,"pipe 12\\", red",x     | pipe 12", red
          1,"pipe 12\\", red",      | pipe 12", red
          1,"\\"big\\" C:\\\\",x    | "big" C:\\
          1,bolts\\, nuts,x         | bolts, nuts
          1,"C:\\",x                | C:\\
          1,"C:\\",x,               | C:\\
          1,C:\\,x,                 | C:\\
          1,"{""a"":""\\""x""}",x   | {"a":"\\"x"}
          1,pipe 12",x              | pipe 12"
          1,"Maxi" box,x            | "Maxi" box
          1,"pipe 12" long",x       | pipe 12" long
          1,="01",x                 | 01
          1,"=""01""\",x            | 01
          1,  "a,b"  ,x             | a,b
          """)
  void eachRecordShowsHowItIsQuoted(String line, String value) {
    CsvText text = CsvText.of(HEADER + line + "\n2,\"OUT\",y\n" + line);
    assertThat(text.rows()).map(row -> row.get(1)).containsExactly(value, "OUT", value);
    assertThat(text.remarks()).isEmpty();
  }

  @Test
  void anEscapedQuoteMayShareItsFieldWithALineBreak() {
    CsvText text = CsvText.of(HEADER + "1,IN,\"12\\\" pipe\nred\"\n2,OUT,y\n");
    assertThat(text.rows().get(0)).containsExactly("1", "IN", "12\" pipe\nred");
    assertThat(text.lines()).containsExactly(2L, 4L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3,IN,pipe 12\"", "3,IN,\"Mini box", "3,IN,12\" pipe", "3,1/2\",x"})
  void rowsBetweenStrayQuotesAreReadAndRemarkedOn(String closing) {
    String text = HEADER + "1,IN,\"Maxi box\n2,OUT,y\n\n" + closing + "\n4,\"IN\",z\n";
    for (String end : List.of("\n", "\r\n")) {
      CsvText read = CsvText.of(text.replace("\n", end));
      assertThat(read.rows())
          .map(row -> String.join(",", row))
          .containsExactly("1,IN,\"Maxi box", "2,OUT,y", closing, "4,IN,z");
      assertThat(read.remarks())
          .map(remark -> remark.doubt() + " " + remark.lines())
          .containsExactly("STRAY_QUOTE line 2", "STRAY_QUOTE line 3", "STRAY_QUOTE line 5");
    }
  }

  @Test
  void aSoundFieldThatHoldsRowsStaysOneFieldAndIsRemarkedOn() {
    CsvText text =
        CsvText.of(HEADER + "1,IN,\"copied:\n2,OUT,y\n3,OUT,z\"\n4,IN,\"a,\nb, c, d\"\n");
    assertThat(text.lines()).containsExactly(2L, 5L);
    assertThat(text.remarks())
        .containsExactly(new DoubtfulRecord(QuoteDoubt.SWALLOWED_LINES, 2, 4));
  }

  @Test
  void aFileThatNeverQuotesCanSaySo() {
    String text = HEADER + "1,\"IN\",\"Maxi box\n2,OUT,y\n";
    assertThatThrownBy(() -> CsvText.of(text)).hasMessageContainingAll("line 2", "quotes", "none");
    assertThat(CsvText.of(text.getBytes(UTF_8), new ReadHints(null, null, false)).rows())
        .containsExactly(List.of("1", "\"IN\"", "\"Maxi box"), List.of("2", "OUT", "y"));
  }

  @Test
  void aLongRunOfBlankRowsEndsNothing() {
    CsvText text = CsvText.of(HEADER + " , ,\"\"\n,,\n".repeat(30_000) + "1,IN,x");
    assertThat(text.lines()).containsExactly(60_002L);
  }

  @Test
  void aFileOfQuotedLineBreaksIsCutAtEveryChunk(@TempDir Path folder) throws IOException {
    String text = HEADER + "1,\"IN\",\"first\n2,OUT,second\nthird\"\r\n".repeat(10_000);
    Path path = Files.writeString(folder.resolve("log.csv"), text);
    InputFile file = new InputFile(path.toUri().toString(), text.length());
    Configuration conf = new Configuration(false);
    CsvDialect dialect = CsvDialect.detect(file, conf, ReadHints.NONE, CsvText.KNOWN);
    List<CsvRange> ranges = CsvText.ranges(file, dialect, text.length() / 37 + 1, 1_000, conf);
    assertThat(ranges).hasSize(37);
    assertThat(CsvText.of(file, dialect, ranges, conf).lines())
        .hasSize(10_000)
        .endsWith(29_996L, 29_999L);
  }

  private static String jumble(Random random, int most) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(most); left > 0; left--) {
      text.append(PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }
}
