package org.dwellpoint.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.io.csv.ByteClassifier.BLOCK;
import static org.dwellpoint.io.csv.ByteClassifier.LINE_ENDS;
import static org.dwellpoint.io.csv.ByteClassifier.MASKS;
import static org.dwellpoint.io.csv.ByteClassifier.QUOTES;
import static org.dwellpoint.io.csv.ByteClassifier.SEPARATORS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteClassifierTest {
  private static final int BLOCKS = 500;

  @Test
  void bothFindWhatALoopOverTheBytesFinds() {
    assertThat(agrees(ScalarClassifier.INSTANCE)).isTrue();
    assertThat(agrees(new VectorClassifier())).isTrue();
    assertThat(agrees(new AdaptiveClassifier(0))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=16 -Dforce=true",
        "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=32 -Dforce=true",
        "-Dforce=false"
      })
  void narrowerVectorsAndNoneAtAllFindTheSame(String options)
      throws IOException, InterruptedException {
    ProcessBuilder java =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    java.command().addAll(Arrays.asList(options.split(" ", -1)));
    java.command().add(getClass().getName());
    java.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process child = java.redirectErrorStream(true).start();
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8)).contains("agrees: true");
    assertThat(child.waitFor()).isZero();
  }

  public static void main(String[] args) {
    ByteClassifier classifier =
        Boolean.getBoolean("force") ? new VectorClassifier() : new AdaptiveClassifier(0);
    System.out.println("agrees: " + agrees(classifier));
  }

  /** Half the bytes are delimiters, with or without their high bit, and half are anything. */
  private static boolean agrees(ByteClassifier classifier) {
    Random random = new Random(5);
    byte[] text = new byte[BLOCKS * BLOCK];
    long[] expected = new long[BLOCKS * MASKS];
    for (int at = 0; at < text.length; at++) {
      int delimiter = "\";\r\n".charAt(random.nextInt(4)) | (random.nextInt(2) << 7);
      text[at] = (byte) (random.nextBoolean() ? delimiter : random.nextInt());
      long bit = 1L << (at % BLOCK);
      expected[at / BLOCK * MASKS + QUOTES] |= text[at] == '"' ? bit : 0;
      expected[at / BLOCK * MASKS + SEPARATORS] |= text[at] == ';' ? bit : 0;
      expected[at / BLOCK * MASKS + LINE_ENDS] |= text[at] == '\r' || text[at] == '\n' ? bit : 0;
    }
    long[] masks = new long[expected.length];
    classifier.classify(text, BLOCKS, (byte) ';', masks);
    return Arrays.equals(masks, expected);
  }
}
