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

  /** With thousands of texts, many do not stand in their first slot. */
  @Test
  void numbersAColumnAtOnceAsAMapWould() {
    Random random = new Random(4);
    StringDictionary dictionary = new StringDictionary();
    Map<String, Integer> known = new HashMap<>();
    for (int batch = 0; batch < 100; batch++) {
      int[] from = new int[300];
      int[] to = new int[from.length];
      int[] expected = new int[from.length];
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < from.length; i++) {
        String text = "0".repeat(random.nextInt(20)) + random.nextInt(1 + 3 * batch);
        known.putIfAbsent(text, known.size());
        expected[i] = known.get(text);
        from[i] = line.length();
        to[i] = line.append(text).length();
      }
      int[] codes = new int[from.length];
      byte[] bytes = (line + " ".repeat(16)).getBytes(StandardCharsets.UTF_8);
      dictionary.codes(bytes, from, to, codes.length, codes);
      assertThat(codes).isEqualTo(expected);
    }
  }
}
