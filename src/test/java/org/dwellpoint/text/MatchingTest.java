package org.dwellpoint.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns, identifiers and numbers as people write them. */
class MatchingTest {
  private record Field(String key, List<String> synonyms) implements HeaderField {}

  private static final Field AISLE = new Field("aisle", List.of("gasse", "aisle_no"));
  private static final Field AT = new Field("requested_at", List.of("timestamp"));

  @Test
  void mappingBeatsNameBeatsSynonym() {
    List<String> header = List.of("Gasse", "Requested At", "AISLE", "Timestamp", "Aisle-No.");
    assertThat(match(header, Map.of())).isEqualTo(Map.of(AISLE, 2, AT, 1));
    assertThat(match(header, Map.of(AISLE, "aisle no"))).isEqualTo(Map.of(AISLE, 4, AT, 1));
    assertThat(match(List.of("aisle", "gasse"), Map.of(AT, "aisle")))
        .isEqualTo(Map.of(AISLE, 1, AT, 0));
  }

  @Test
  void tiesAndMissingColumnsAreReportedTogether() {
    assertThatThrownBy(() -> match(List.of("Gasse", "aisle no", "Created"), Map.of(AT, "Craeted")))
        .hasMessageContaining("f.csv: the columns 'Gasse', 'aisle no' could each be aisle")
        .hasMessageContaining("no column 'Craeted' for requested_at")
        .hasMessageContaining("Did you mean 'Created'?");
  }

  @ParameterizedTest
  @CsvSource({
    "007, 0",
    "7, 0",
    "7.0, 0",
    "' 07 ', 0",
    "a1, 1",
    "A001, 1",
    "b, 2",
    "B, 3",
    "01, 4",
    "1, 5",
    "001, -2",
    "70, -1",
    "A10, -1",
    "'', -1",
    "c1, -2",
    "c01, 6",
    "１０, 8",
    "100, -1"
  })
  void identifiers(String text, int position) {
    List<String> known = List.of("007", "A01", "b", "B", "01", "1", "C01", "C001", "10");
    assertThat(Identifiers.of(known).find(text)).isEqualTo(position);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "12|12",
        "12.5|12.5",
        "12,5|12.5",
        "-0,450|-0.45",
        "0.125|0.125",
        ".5|0.5",
        "+3|3",
        "1,5E+01|15",
        "0,7-|-0.7",
        "−2|-2",
        "１２|12",
        "1.234,5|1234.5",
        "1,234.5|1234.5",
        "1 234|1234",
        "1,234,567|1234567",
        "1234.567|1234.567",
        "1.234|NaN",
        "1,234|NaN",
        "1.2.3|NaN",
        "12,34.5|NaN",
        "1d|NaN",
        "0x10|NaN",
        "Infinity|NaN",
        ".|NaN",
        "2²|NaN"
      })
  void decimals(String text, double value) {
    assertThat((Double) Numbers.decimal(text, Numbers.NO_MARK)).isEqualTo(Double.valueOf(value));
  }

  @Test
  void threeDigitsAreDecimalsOnlyAfterTheKnownMark() {
    assertThat(Numbers.decimal("1,234", ',')).isEqualTo(1.234);
    assertThat(Numbers.decimal("1.234", ',')).isNaN();
    assertThat(List.of("012", "12.0", "12,00")).allMatch(text -> Numbers.whole(text) == 12);
    assertThat(List.of("12.5", "1.000", "", "3000000000"))
        .allMatch(text -> Numbers.whole(text) == Numbers.NOT_WHOLE);
  }

  @Test
  void hintsAreOnlyForNearMisses() {
    List<String> keys = List.of("days", "history_days", "model");
    assertThat(Names.nearest("dyas", keys)).contains("days");
    assertThat(Names.nearest("history", keys)).contains("history_days");
    assertThat(Names.nearest("colour", keys)).isEmpty();
  }

  private static Map<Field, Integer> match(List<String> header, Map<Field, String> mapped) {
    return HeaderMatcher.match("f.csv", header, List.of(AISLE, AT), mapped);
  }
}
