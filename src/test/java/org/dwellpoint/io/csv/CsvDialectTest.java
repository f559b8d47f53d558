package org.dwellpoint.io.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvDialectTest {
  private static final Configuration CONF = new Configuration();
  private static final String CLEAN = "aisle,port,note\n007,Süd,x\n";
  private static final List<List<String>> ROWS = List.of(List.of("007", "Süd", "x"));

  @TempDir Path folder;
  private InputFile file;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void encodings(String charset, boolean marked) throws IOException {
    CsvDialect dialect =
        detect(((marked ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(charset)));
    assertThat(dialect.charset()).isEqualTo(charset);
    assertThat(dialect.header()).containsExactly("aisle", "port", "note");
    assertThat(dialect.splittable()).isEqualTo(!charset.matches("UTF-(16|32).*"));
    assertThat(rows(dialect)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aisle;port;note, if any\r\n007;Süd;x",
        "aisle\tport\tnote\r007\tSüd\tx\r",
        "aisle|port|note\n\n007|Süd|x\n\n",
        "sep=:\naisle:port:note\n007:Süd:x\n",
        "\"Report\" of 5\" racks; all, really\n\naisle,1\n\"aisle\";\"port\";\"note\"\n007;Süd;x\n",
        "\"never closed\naisle,port,note\n007,Süd,x\n",
        "aisle,port,\"long\r\nnote\"\r\n007,Süd,x\r\n",
        " \"aisle\" , port ,note\n \"007\" ,  \"Süd\", x \n"
      })
  void layouts(String text) throws IOException {
    assertThat(rows(detect(text.getBytes(UTF_8)))).isEqualTo(ROWS);
  }

  @Test
  void linesArePhysical() throws IOException {
    CsvDialect dialect = detect("sep=;\rTitle\r\r\"a\rb\";aisle;port\r".getBytes(UTF_8));
    assertThat(dialect.headerLine()).isEqualTo(4);
    assertThat(dialect.firstDataLine()).isEqualTo(6);
    assertThat(dialect.describe())
        .isEqualTo("CSV, UTF-8, separated by semicolons, header on line 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\ufeff", "\n \r\n", ";;;\n"})
  void blankFilesHaveNoDialect(String text) throws IOException {
    assertThat(detect(text.getBytes(UTF_8))).isNull();
  }

  @ParameterizedTest
  @CsvSource({"windows-1252, Süd", "GBK, 入库", "Shift_JIS, 出庫", "UTF-8, 入库"})
  void theFirstOddByteMayComeAfterTheSample(String charset, String word) throws IOException {
    String text = "aisle,port\n" + "1,IN\n".repeat(40_000) + "2," + word + "\n";
    List<List<String>> rows = rows(detect(text.getBytes(Charset.forName(charset))));
    assertThat(rows).hasSize(40_001).last().isEqualTo(List.of("2", word));
  }

  @Test
  void mixedEncodingsAreRefusedAtTheirLine() throws IOException {
    CsvDialect dialect =
        detect(
            concat(
                (CLEAN + "1,IN,x\n".repeat(20_000)).getBytes(UTF_8),
                "2,Süd,x\n".getBytes(ISO_8859_1)));
    assertThatThrownBy(() -> rows(dialect))
        .hasMessageContaining("line 20003: the bytes here are not UTF-8")
        .hasMessageContaining("Set encoding");
  }

  @Test
  void everyGzipMemberIsReadAndACutOneIsRefused() throws IOException {
    byte[] first = gzip(CLEAN + "1,IN,x\n".repeat(20_000));
    byte[] both = concat(first, gzip("2,OUT,y\n"));
    assertThat(rows(detect(both))).hasSize(20_002).last().isEqualTo(List.of("2", "OUT", "y"));
    for (int length : new int[] {5, first.length / 2, first.length + 4, both.length - 1}) {
      assertThatThrownBy(() -> rows(detect(Arrays.copyOf(both, length))))
          .hasMessageContaining("table.dat is a truncated or damaged gzip file");
    }
  }

  @Test
  void quotesThatDoNotClose() {
    assertRefused(CLEAN + "1,\"IN,x\n2,OUT,y\n", "line 3: a quote opens in this row");
    assertRefused(CLEAN + "1,IN,\"x\"\"", "line 3: a quote opens in this row");
    assertRefused(CLEAN + "1,\"IN,x\n2,\"OUT\",y\n", "line 3: a quote in this row is not closed");
    assertRefused(CLEAN + "1,\"IN,x\n" + "2,OUT,y\n".repeat(200_000), "line 3: the row is longer");
  }

  @Test
  void limitsAndForeignFormats() {
    assertRefused("x".repeat(Limits.RECORD_CHARS + 1), "line 1: the row is longer");
    assertRefused("aisle,port" + ",c".repeat(Limits.COLUMNS), "more than 2000 columns");
    assertRefused("PK\3\4" + "\0".repeat(26) + "log.csv", "is a zip archive");
    assertRefused("BZh91AY&SY", "bzip2");
    assertRefused("\u007fELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>", "is a binary file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[\n  {\n    \"aisle\": 1\n  }\n]",
        "{\"aisle\":1,\"port\":\"IN\"}\n{\"aisle\":2,\"port\":\"IN\"}\n",
        "\ufeff { \"rows\" : []}",
        "[[\"aisle\",\"port\"],[1,\"IN\"]]"
      })
  void jsonIsRefusedAsJson(String text) throws IOException {
    for (byte[] bytes : List.of(text.getBytes(UTF_8), text.getBytes(UTF_16LE), gzip(text))) {
      assertThatThrownBy(() -> detect(bytes)).hasMessageContainingAll("is JSON", "format: json");
    }
  }

  @Test
  void otherTextIsRefusedByItsRealCause() throws IOException {
    assertRefused("MUC\tA1\t2026-07-13 00:10:20.000\tretrieval\n", "the header is missing");
    assertRefused("Export\n\"MUC\";\"A1\";\"13.07.2026\";\"in\"\n", "Line 2 is a row of data");
    assertRefused("MUC,port,20260713001020,pick\n", "the header is missing");
    assertRefused("MUC,1,40.5,10\n", "the header is missing");
    assertRefused("aisle port\n----- ----\n1     IN\n", "lined up with spaces");
    assertRefused("<html><table><tr><td>aisle", "XML or a web page");
    assertThat(detect("[a],[b]\n1,2\n".getBytes(UTF_8)).header()).containsExactly("[a]", "[b]");
  }

  @Test
  void aLargeGzipFileIsReadAheadAndACutOneStillRefused() throws IOException {
    Random random = new Random(4);
    StringBuilder text = new StringBuilder(CLEAN);
    for (int row = 0; row < 70_000; row++) {
      text.append(row + "," + random.nextLong() + "," + random.nextLong() + "\n");
    }
    byte[] whole = gzip(text.toString());
    assertThat(whole.length).isGreaterThan(5 << 18);
    assertThat(rows(detect(whole))).hasSize(70_001).last().matches(r -> r.get(0).equals("69999"));
    assertThatThrownBy(() -> rows(detect(Arrays.copyOf(whole, whole.length - 9))))
        .hasMessageContaining("truncated or damaged gzip file");
  }

  /** Each file starts as the one before does, and then differs. */
  @Test
  void neighboursAreEachReadInTheirOwnWay() throws IOException {
    String chinese = CLEAN.replace("Süd", "入库");
    List<byte[]> files =
        List.of(
            CLEAN.replace("ü", "u").getBytes(UTF_8),
            CLEAN.getBytes(ISO_8859_1),
            CLEAN.getBytes(ISO_8859_1),
            chinese.getBytes(Charset.forName("GBK")),
            CLEAN.getBytes(UTF_8),
            gzip(chinese),
            "aisle,port,note".getBytes(UTF_8),
            "aisle,port,note,more\n1,\"a,b\",x,y".getBytes(UTF_8),
            CLEAN.replace(',', ';').getBytes(UTF_8));
    CsvDetector detector = new CsvDetector(ReadHints.NONE, CsvText.KNOWN);
    List<CsvDialect> dialects = new ArrayList<>();
    List<String> ports = new ArrayList<>();
    CsvReader reader = null;
    for (byte[] bytes : files) {
      CsvContent content =
          detector.open(new InputFile("file:/a", bytes.length), new ByteArrayInputStream(bytes));
      if (reader == null) {
        reader = CsvReader.of(content);
      } else {
        reader.continueWith(content);
      }
      dialects.add(content.dialect());
      CsvText.of(reader).rows().forEach(row -> ports.add(row.get(1)));
    }
    assertThat(ports).containsExactly("Sud", "Süd", "Süd", "入库", "Süd", "入库", "a,b", "Süd");
    assertThat(dialects.get(2)).isSameAs(dialects.get(1));
    assertThat(dialects.get(7).header()).hasSize(4);
  }

  private void assertRefused(String text, String message) {
    assertThatThrownBy(() -> rows(detect(text.getBytes(UTF_8))))
        .isInstanceOf(DwellException.class)
        .hasMessageContaining("table.dat")
        .hasMessageContaining(message);
  }

  private CsvDialect detect(byte[] bytes) throws IOException {
    Path path = Files.write(folder.resolve("table.dat"), bytes);
    file = InputFile.list(path.toString(), CONF).get(0);
    return CsvDialect.detect(file, CONF, ReadHints.NONE, Set.of("aisle", "port")::contains);
  }

  private List<List<String>> rows(CsvDialect dialect) {
    return CsvText.of(CsvReader.open(file, dialect, CONF)).rows();
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] concat(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
