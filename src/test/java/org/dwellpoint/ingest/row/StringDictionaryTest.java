package org.dwellpoint.ingest.row;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StringDictionaryTest {
  @Test
  void numbersTextsAsAMapWouldWhateverSurroundsThem() {
    Random random = new Random(3);
    StringDictionary dictionary = new StringDictionary();
    Map<String, Integer> known = new HashMap<>();
    for (int i = 0; i < 30_000; i++) {
      // Mostly zeros, so that texts differ in one place or only in length.
      byte[] bytes = new byte[1 + random.nextInt(40)];
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      int from = random.nextInt(bytes.length);
      int to = random.nextInt(from, bytes.length + 1);
      String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
      known.putIfAbsent(text, known.size());
      assertThat(dictionary.code(bytes, from, to)).isEqualTo(known.get(text));
    }
  }
}
