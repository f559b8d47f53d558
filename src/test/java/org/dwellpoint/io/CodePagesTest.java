package org.dwellpoint.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodePagesTest {
  @ParameterizedTest
  @CsvSource({
    "windows-1252, Süd",
    "windows-1252, früh spät",
    "windows-1252, Größe",
    "windows-1252, Ö1",
    "windows-1252, RÜCKLAGERUNG",
    "windows-1252, Entrée",
    "windows-1252, été",
    "windows-1252, Almacén mañana",
    "windows-1252, Expedição",
    "windows-1252, Århus Køge",
    "windows-1252, m/s²",
    "windows-1252, Mon–Fri",
    "windows-1252, Ä",
    "windows-1250, Łódź",
    "windows-1250, przyjęcie",
    "windows-1250, Plzeň příjem",
    "windows-1254, Giriş Çıkış",
    "IBM850, Süd",
    "IBM850, früh spät",
    "x-MacRoman, früh Köln",
    "windows-1251, Москва",
    "windows-1251, ПРИХОД",
    "windows-1251, ночь",
    "windows-1251, Утро",
    "windows-1251, Харків",
    "windows-1253, Αθήνα αποθήκη",
    "GBK, 入库",
    "GBK, 出库",
    "GBK, 上海",
    "GBK, 北京一号",
    "GBK, 深圳",
    "GBK, A区",
    "GBK, 苏州 广州",
    "GBK, Süd",
    "GB18030, 移库",
    "Shift_JIS, 入庫",
    "Shift_JIS, 東京",
    "Shift_JIS, ピッキング",
    "Shift_JIS, 大阪センター",
    "Big5, 入庫",
    "Big5, 台北",
    "EUC-KR, 입고",
    "EUC-KR, 서울 창고",
    "EUC-JP, 出庫"
  })
  void aFewWordsAreEnough(String charset, String words) {
    for (int rows : new int[] {1, 300}) {
      String text = "warehouse,aisle,note,at\n" + ("W1,01," + words + ",06:00\n").repeat(rows);
      assertThat(Encodings.text(text.getBytes(Charset.forName(charset)))).isEqualTo(text);
    }
  }

  @Test
  void aNamedPageYieldsToUnicodeButNotToAnAccident() {
    assertThat(Encodings.choose("Süd".getBytes(UTF_8), "windows-1252").charset()).isEqualTo(UTF_8);
    assertThat(Encodings.choose("入库".getBytes(UTF_8), "GBK").charset()).isEqualTo(UTF_8);
    // These two bytes are also a Greek letter in UTF-8.
    Charset gbk = Charset.forName("GBK");
    assertThat(Encodings.choose("1位".getBytes(gbk), "GBK").charset()).isEqualTo(gbk);
  }
}
