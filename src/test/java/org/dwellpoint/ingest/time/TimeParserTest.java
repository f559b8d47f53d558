package org.dwellpoint.ingest.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.site.Micros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeParserTest {
  private static String read(String format, DateOrder order, String text) {
    ParsedTime parsed = new ParsedTime();
    new TimeParser(format, order).parse(text, parsed);
    if (!parsed.isTime()) {
      return parsed.kind.name();
    }
    String utc = Micros.toInstant(parsed.micros).toString();
    return parsed.kind == ParsedTime.Kind.INSTANT ? utc : utc.replace("Z", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2025-02-06T05:58:11.631 | 2025-02-06T05:58:11.631
          2025-02-06 05:58 | 2025-02-06T05:58:00
          2025-02-06 05:58:11 PM | 2025-02-06T17:58:11
          2025-02-06T05:58:11.123456789Z | 2025-02-06T05:58:11.123456Z
          2025-02-06 05:58:11+01 | 2025-02-06T04:58:11Z
          2025-02-06T05:58:11 -0530 | 2025-02-06T11:28:11Z
          2025-02-06T05:58:11+01:00[Europe/Berlin] | 2025-02-06T04:58:11Z
          2025-02-06 05:58:11 UTC | 2025-02-06T05:58:11Z
          2025/2/6 5:58:11 | 2025-02-06T05:58:11
          2025年2月6日 05:58:11 | 2025-02-06T05:58:11
          2025-02-06-05.58.11.631000 | 2025-02-06T05:58:11.631
          2025-02-06 24:00:00 | 2025-02-07T00:00:00
          06.02.2025 05:58:11,631 | 2025-02-06T05:58:11.631
          6.2.25 5:58 | 2025-02-06T05:58:00
          13/02/2025 05:58 | 2025-02-13T05:58:00
          2/13/2025 12:05:00 AM | 2025-02-13T00:05:00
          2/13/2025, 12:05 pm | 2025-02-13T12:05:00
          2/13/25 1:05PM | 2025-02-13T13:05:00
          02/02/2025 05:58 | 2025-02-02T05:58:00
          06-FEB-25 05.58.11.631000 PM | 2025-02-06T17:58:11.631
          Feb 6, 2025 5:58 AM | 2025-02-06T05:58:00
          6 February 2025 05:58 | 2025-02-06T05:58:00
          20250206055811 | 2025-02-06T05:58:11
          20250206055811.6310000 | 2025-02-06T05:58:11.631
          20.250.206.055.811 | 2025-02-06T05:58:11
          20250206T055811Z | 2025-02-06T05:58:11Z
          20250206055811631 | 2025-02-06T05:58:11.631
          1738821491 | 2025-02-06T05:58:11Z
          1738821491.5 | 2025-02-06T05:58:11.500Z
          1738821491631 | 2025-02-06T05:58:11.631Z
          1738821491631000 | 2025-02-06T05:58:11.631Z
          1738821491631000000 | 2025-02-06T05:58:11.631Z
          45694.25 | 2025-02-06T06:00:00
          06/02/2025 05:58 | AMBIGUOUS
          06-02-2025 05:58 | AMBIGUOUS
          2025-02-06 05:58:11.000 Europe/Berlin | 2025-02-06T04:58:11Z
          2025-07-06 05:58:11 AMERICA/CHICAGO | 2025-07-06T10:58:11Z
          2025-07-06 5:58:11 PM America/Chicago | 2025-07-06T22:58:11Z
          2025-07-06T05:58:11[Asia/Tokyo] | 2025-07-05T20:58:11Z
          2025-07-06 05:58:11 +0200 CEST | 2025-07-06T03:58:11Z
          Sun, 06 Jul 2025 05:58:11 GMT | 2025-07-06T05:58:11Z
          Sun Jul  6 05:58:11 2025 | 2025-07-06T05:58:11
          Sun Jul 06 05:58:11 UTC 2025 | 2025-07-06T05:58:11Z
          Sun Jul 06 2025 05:58:11 GMT+0200 (Mitteleuropäische Sommerzeit) | 2025-07-06T03:58:11Z
          2025-02-06 | DATE
          20250206 | DATE
          45694 | DATE
          05:58:11 | TIME_OF_DAY
          9999-12-31 | OUT_OF_RANGE
          0001-01-01T00:00:00Z | OUT_OF_RANGE
          -1 | OUT_OF_RANGE
          -2208988800000 | OUT_OF_RANGE
          253402300799 | OUT_OF_RANGE
          253402214400000000 | OUT_OF_RANGE
          infinity | OUT_OF_RANGE
          NULL | EMPTY
          00000000000000 | EMPTY
          00.00.0000 00:00:00 | EMPTY
          0 | EMPTY
          9999-12-31 23:59:59 | OUT_OF_RANGE
          1970-01-01 00:00:00 | OUT_OF_RANGE
          """)
  void readsTheFormsOfRealExports(String text, String expected) {
    assertThat(read(null, null, text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-02-30 05:58",
        "2025-02-06 25:00",
        "2025-02-06 05:61",
        "2025-02-06 13:00 PM",
        "2025-02-06 05:58:11 XYZ",
        "2025-02-06 05:58:11 Europe/Atlantis",
        "2025-02-06 05:58:11+01:75",
        "2025-02-06 05:58:11+25:00",
        "2025-02-06 05:5",
        "2025-02-06 05:58:111",
        "2O25-02-06 05:58:11",
        "2025-02-06 05:5x:11",
        "2025-02-06 05:58:1",
        "2.02502E+13",
        "13/13/2025 05:58",
        "yesterday",
        "2025-02-06 6.25",
        "2025-02-06 05:58:11 x"
      })
  void refusesWhatIsNotAWholeTime(String text) {
    assertThat(read(null, null, text)).isEqualTo("UNREADABLE");
  }

  @Test
  void aGivenOrderIsNeverOverruled() {
    assertThat(read(null, DateOrder.MONTH_FIRST, "06/02/2025 05:58"))
        .isEqualTo("2025-06-02T05:58:00");
    assertThat(read(null, DateOrder.MONTH_FIRST, "13/02/2025 05:58")).isEqualTo("UNREADABLE");
  }

  @Test
  void aFormatIsStrict() {
    assertThat(read("yyMMdd HHmm", null, "250206 0558")).isEqualTo("2025-02-06T05:58:00");
    assertThat(read("uuuu-MM-dd HH:mm XXX", null, "2025-02-06 05:58 +01:00"))
        .isEqualTo("2025-02-06T04:58:00Z");
    assertThat(read("yyMMdd HHmm", null, "250230 0558")).isEqualTo("UNREADABLE");
  }

  @Test
  void readsBackWhatJavaTimeWrites() {
    Random random = new Random(1);
    TimeParser parser = new TimeParser(null, DateOrder.MONTH_FIRST);
    ParsedTime parsed = new ParsedTime();
    for (String pattern :
        List.of(
            "uuuu-MM-dd'T'HH:mm:ss.SSSXXX",
            "M/d/uuuu h:mm:ss.SSS a Z",
            "d-MMM-uuuu HH:mm:ss,SSSx")) {
      DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
      for (int i = 0; i < 2_000; i++) {
        Instant time = Instant.ofEpochMilli(random.nextLong(946_684_800_000L, 4_102_444_800_000L));
        String text =
            format.format(time.atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57))));
        parser.parse(text, parsed);
        assertThat(parsed.kind).as(text).isEqualTo(ParsedTime.Kind.INSTANT);
        assertThat(parsed.micros).as(text).isEqualTo(time.toEpochMilli() * 1_000);
      }
    }
  }
}
