package org.dwellpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "There is no file at ftp://ann:***@localhost/logs.",
        "/site/jdbc:postgresql:/ann:***@localhost/wms",
        "At jdbc:postgresql://localhost:5432/wms?user=ann@site&password=***&ssl=true it failed",
        "jdbc:postgresql://localhost/wms?sslpassword=***",
        "jdbc:sqlserver://localhost:1433;user=ann;Password=***;encrypt=true",
        "jdbc:oracle:thin:ann/***@//localhost:1521/wms",
        "jdbc:databricks://localhost;PWD=***",
        "https://localhost/log.csv?sv=1&sig=***",
        "{\"path\":\"sftp://ann:***@localhost/a\",\"owner\":\"ann@localhost\"}"
      })
  void masksAnyPasswordInAUrlAndNothingElse(String masked) {
    String signs = "abcXYZ019!$%*()+,-./:=@_~'";
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder password = new StringBuilder("q");
      random
          .ints(random.nextInt(30), 0, signs.length())
          .forEach(i -> password.append(signs.charAt(i)));
      assertThat(Secrets.hide(masked.replace("***", password))).isEqualTo(masked);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hdfs://localhost:8020/logs/ann@site.csv",
        "abfss://logs@localhost/warehouse=01/bypass=A/06:00.csv",
        "/logs/06:00@dock.csv, row 3: the password is missing",
        "jdbc:oracle:thin:@//localhost:1521/wms"
      })
  void leavesOtherTextAlone(String text) {
    assertThat(Secrets.hide(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          jdbc:x://ann:***@localhost:1/db                   | two words
          jdbc:x://ann:***@localhost:1/db                   | 12/ab
          jdbc:oracle:thin:ann/***@localhost:1:x            | "two words"
          jdbc:teradata://localhost/USER=ann,PASSWORD=***   | two words
          jdbc:sqlserver://localhost;password = ***;ssl=1   | two words
          jdbc:mysql://localhost/db?password2=***&ssl=1     | word
          host=localhost password=*** dbname=wms            | 'two words'
          """)
  void masksUnusualPasswordsInTheAddressOfADatabase(String masked, String password) {
    assertThat(Secrets.hide(masked.replace("***", password))).isEqualTo(masked);
  }

  @Test
  void masksQuotedPasswordsAndKeepsJsonValid() throws Exception {
    assertThat(Secrets.hide("x;password={a;b}}c d};ssl=1")).isEqualTo("x;password=***;ssl=1");
    ObjectMapper json = new ObjectMapper();
    String written = json.writeValueAsString(Map.of("url", "x?password=a\"b\\"));
    assertThat(json.readTree(Secrets.hide(written)).get("url").asText())
        .isEqualTo("x?password=***");
  }

  @Test
  void findsRememberedValuesInALibrarysTextOnly() {
    Secrets.remember("sfPassword", "plainword");
    Secrets.remember("url", "jdbc:x://localhost/db?password=two words%21&user=bob");
    Secrets.remember("dbtable", "moves");
    for (String secret : List.of("plainword", "two words%21", "two words!")) {
      assertThat(Secrets.scrub("bob gave '" + secret + "' for moves"))
          .isEqualTo("bob gave '***' for moves");
    }
    assertThat(Secrets.hide("/home/plainword/out")).isEqualTo("/home/plainword/out");
  }

  @Test
  void consolesSeeAPasswordThatIsWrittenInPieces() {
    StringWriter text = new StringWriter();
    PrintWriter own = Secrets.hiding(new PrintWriter(text));
    own.print("ftp://ann:sec");
    own.println("ond@localhost");
    assertThat(text.toString().strip()).isEqualTo("ftp://ann:***@localhost");

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream log = Secrets.scrubbing(new PrintStream(bytes, true, Charset.defaultCharset()));
    log.print("url?password=sec");
    log.println("ond failed");
    assertThat(bytes.toString(Charset.defaultCharset()).strip())
        .isEqualTo("url?password=*** failed");
  }
}
