package org.dwellpoint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dwellpoint.Limits;
import org.dwellpoint.testing.Dwell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String RACK = "--length-m 40 --height-m 10 --speed-x-mps 4 --speed-y-mps 1 ";
  private static final String KEYS =
      "\"length_m\":40,\"height_m\":10,\"speed_x_mps\":4,\"speed_y_mps\":1";
  private static final String GOOD = "{" + KEYS + ",\"alpha\":0}";

  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @ParameterizedTest
  @CsvSource({"paper, 33", "general, 80", "zones, 20", "discrete, 30"})
  void matchesTheReferenceCases(String name, int count) throws IOException {
    List<JsonNode> cases;
    try (InputStream in =
        getClass().getResourceAsStream("/org/dwellpoint/solve/" + name + ".jsonl")) {
      cases = parse(new String(in.readAllBytes(), UTF_8));
    }
    String lines = cases.stream().map(c -> c.get("case") + "\n").collect(Collectors.joining());

    assertThat(batch(lines, UTF_8)).as(err.toString()).isZero();

    List<JsonNode> answers = parse(out.toString());
    assertThat(answers).hasSize(count);
    for (int i = 0; i < count; i++) {
      assertThat(answers.get(i).get("expected_response_s").doubleValue())
          .as(cases.get(i).toString())
          .isCloseTo(cases.get(i).get("least_response_s").doubleValue(), within(1e-8));
    }
  }

  @Test
  void solvesASharedCraneFromFlags() {
    String crane = "--alpha 1 --transfer-s 12 --transfer-speed-mps 0.5 ";
    assertThat(solve(RACK + crane + "--aisle 0,0.25 --aisle 4,0.75")).isZero();
    assertThat(out.toString())
        .contains("aisle 2, x 0.000 m, y 0.000 m", "response  5.000 s", "response     20.000 s");
  }

  @Test
  void theAislesOfALineTakeWhatTheyLeaveOutFromTheCrane() throws IOException {
    String crane = "{" + KEYS + ",'alpha':1,'transfer_s':12,'transfer_speed_mps':0.5,'aisles':";
    String lines =
        Stream.of(
                "[{'z_m':0,'share':0.25},"
                    + "{'aisle':'B','z_m':4,'share':0.75,'ports':[{'x_m':8,'y_m':0}]}]",
                "[{'z_m':0},{}]",
                "[{'z_m':0},{'z_m':4,'speed_y_mps':2}]",
                "[{'z_m':0,'share':1},{'z_m':4}]",
                "[{'z_m':0,'model':'discrete'}]",
                "[]")
            .map(aisles -> (crane + aisles + "}\n").replace('\'', '"'))
            .collect(Collectors.joining());
    assertThat(batch(lines, UTF_8)).isEqualTo(2);
    assertThat(out.toString())
        .startsWith("{\"dwell_aisle\":\"B\",\"dwell_x_m\":8.0,\"dwell_y_m\":0.0,")
        .containsSubsequence(
            "\"expected_response_s\":5.5,",
            "Aisle 2: z_m is missing.",
            "Aisles 1 and 2 share a crane, but give its speed_y_mps as 1.0 and 2.0.",
            "Aisle 2 has no share, while another has.",
            "Item 1 of aisles: Unknown key 'model'.",
            "aisles is empty.");
  }

  @Test
  void answersPeopleWithCycleTimes() {
    assertThat(solve(RACK + "--alpha 0 --bays 5 --levels 3")).isZero();
    assertThat(out.toString())
        .contains("x 20.000 m, y 5.000 m", "bay 3, level 2", "Worst response     5.000 s")
        .contains("3.333 s (input port 6.667 s, rack centre 3.333 s)")
        .contains("single command 13.333 s, dual command 18.000 s");
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void answersInJsonAndNamesPortsByPosition() throws IOException {
    assertThat(solve(RACK + "--alpha 1 --port 40,0,0.2 --port -2.5,0.1,0.8 --json")).isZero();
    JsonNode answer = JSON.readTree(out.toString());
    assertThat(answer.get("dwell_x_m").doubleValue()).isEqualTo(-2.5);
    assertThat(answer.get("dwell_port").textValue()).isEqualTo("2");
    assertThat(answer.get("dwell_bay").isNull()).isTrue();
    assertThat(answer.get("worst_response_s").doubleValue()).isEqualTo(42.5 / 4);
  }

  @Test
  void zonesAndTheWorstCaseComeFromFlags() {
    assertThat(solve(RACK + "--alpha 0 --zone 8,24,2,6,1 --objective worst-case")).isZero();
    assertThat(out.toString()).contains("x 16.000 m, y 4.000 m", "Worst response     2.000 s");
  }

  @Test
  void warnsOfAccelerationsThatItCannotUse() {
    assertThat(solve(RACK + "--alpha 0.3 --accel-x-mps2 1")).isZero();
    assertThat(err.toString()).contains("accelerations are not used");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --json | Missing --alpha
          --alpha NaN | alpha is NaN
          --alpha 0.3 --accel-y-mps2 -1 | accel_y_mps2 is -1.0
          --alpha 0.3 --port 0,0,0.5 --port 9,0,0.4 | The betas sum to 0.9
          --alpha 0.3 --port 0,0,1 --port 9,0 | Port 2 has no beta
          --alpha 0.3 --port 7 | --port is '7'
          --alpha 0.3 --zone 0,a,0,1,1 | X0,X1,Y0,Y1,WEIGHT
          --alpha 0.3 --zone 0,50,0,1,1 | beyond the rack
          --alpha 0.3 --bays 8 | levels is missing
          --alpha 0.3 --model discrete | has no bays and levels
          --alpha 0.3 --objective fast | expected, worst-case
          --batch - | cannot be used with --batch
          """)
  void refusesBadFlags(String flags, String message) {
    assertThat(solve(RACK + flags)).isEqualTo(2);
    assertThat(err.toString()).contains(message);
    assertThat(out.toString()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {RACK} | alpha is missing
          {RACK,"alpha":NaN} | alpha is NaN
          {"length_m":-4,"height_m":1} | length_m is -4.0
          {RACK,"alpha":"0.3"} | alpha is the text '0.3'
          {RACK,"alpah":0.3} | Did you mean 'alpha'?
          {RACK,"alpha":0.3,"alpha":0.4} | Duplicate field 'alpha'
          {RACK,"alpha":0,"accel_x_mps2":1e999} | accel_x_mps2 is Infinity
          {RACK,"alpha":0,"bays":2.5,"levels":2} | bays is 2.5
          {RACK,"alpha":0,"ports":[]} | ports is empty
          {RACK,"alpha":0,"ports":{"x_m":0}} | ports is an object
          {RACK,"alpha":0,"ports":[[0,0]]} | Item 1 of ports is a list
          {RACK,"alpha":0,"ports":[{"x_m":0,"y_m":0},{"x_m":1}]} | Item 2 of ports: y_m is missing
          {RACK,"alpha":0,"ports":[{"x_m":0,"y_m":0,"beta":0.5}]} | The betas sum to 0.5
          {RACK,"alpha":0,"zones":[{"x0_m":0}]} | Item 1 of zones: x1_m is missing
          {RACK,"alpha":0,"objective":7} | objective is 7
          {RACK,"alpha":0 | Not valid JSON near column
          {RACK,"alpha":0,"ports":[ | Not valid JSON near column
          {RACK,"alpha":0} {} | goes on after its object
          [1] | not a JSON object
          """)
  void badLineGetsAnErrorInItsPlace(String line, String message) throws IOException {
    assertThat(batch(GOOD + "\n\n" + line.replace("RACK", KEYS) + "\n" + GOOD, UTF_8)).isEqualTo(2);

    List<JsonNode> answers = parse(out.toString());
    assertThat(answers).hasSize(3);
    assertThat(answers.get(1).get("error").textValue()).contains(message);
    assertThat(answers.get(1).get("line").intValue()).isEqualTo(3);
    assertThat(answers.get(2).get("dwell_x_m").doubleValue()).isEqualTo(20);
    assertThat(err.toString()).contains("aisles.jsonl, line 3: ", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsWhatWindowsWrites(String charset) throws IOException {
    String named =
        "{" + KEYS + ",'alpha':1,'bays':null,'ports':[{'port':'Tür\\\"','x_m':1,'y_m':2}]}";
    String text = "\uFEFF" + GOOD + "\r\n \r\n" + named.replace('\'', '"') + "\r\n";
    assertThat(batch(text, Charset.forName(charset))).as(err.toString()).isZero();
    assertThat(parse(out.toString()))
        .extracting(answer -> answer.get("dwell_port").textValue())
        .containsExactly(null, "Tür\"");
  }

  @Test
  void overlongLineDoesNotSwallowTheNext() throws IOException {
    assertThat(batch(" ".repeat(Limits.RECORD_CHARS + 5) + GOOD + "\n" + GOOD, UTF_8)).isEqualTo(2);
    assertThat(out.toString().lines()).hasSize(2).first().asString().contains("longer than");
  }

  @Test
  void flagsServeTheLinesThatNameNoObjective() throws IOException {
    String line = "{" + KEYS + ",\"alpha\":0.6";
    batch(line + "}\n" + line + ",\"objective\":\"expected\"}", UTF_8, "--objective=worst-case");
    assertThat(parse(out.toString()))
        .extracting(answer -> answer.get("dwell_x_m").doubleValue())
        .containsExactly(20.0, 0.0);
  }

  @Test
  void missingFileIsNamed() {
    assertThat(run("solve", "--batch", folder.resolve("none.jsonl").toString())).isEqualTo(2);
    assertThat(err.toString()).contains("none.jsonl cannot be read: there is no such file");
  }

  /** The time limit only ends a hang: a build that holds answers back never gives the first. */
  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void answersEachLineOfAPipeAtOnceWithoutSpark() throws Exception {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    Files.isDirectory(Path.of(entry))
                        || entry.matches(".*(picocli|jackson-core|commons-text)-[0-9.]+jar"))
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", classPath, Main.class.getName(), "solve", "--batch", "-")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader answers = process.inputReader(UTF_8);
        Writer questions = process.outputWriter(UTF_8)) {
      questions.append(GOOD + "\n").flush();
      assertThat(answers.readLine()).startsWith("{\"dwell_x_m\":20.0,");
      questions.append("{\"lenght_m\":1}\n").flush();
      assertThat(answers.readLine()).contains("Did you mean 'length_m'?");
    }
    assertThat(process.waitFor()).isEqualTo(2);
  }

  @Test
  @SuppressWarnings("InputStreamSlowMultibyteRead") // It gives no bytes at all.
  void inputThatBreaksOffInvitesARetry() {
    InputStream broken =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("Input/output error");
          }
        };
    InputStream before = System.in;
    System.setIn(
        new SequenceInputStream(new ByteArrayInputStream(new byte[] {'\n', '\n'}), broken));
    try {
      assertThat(Dwell.run("solve", "--batch", "-").exits(1).err()).contains("Input/output error");
    } finally {
      System.setIn(before);
    }
  }

  private int solve(String flags) {
    return run(("solve " + flags).split(" ", -1));
  }

  private int batch(String text, Charset charset, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("aisles.jsonl"), text, charset);
    return run(
        Stream.concat(Stream.of("solve", "--batch", file.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }

  private int run(String... args) {
    return Main.run(new PrintWriter(out), new PrintWriter(err), args);
  }

  private static List<JsonNode> parse(String lines) throws IOException {
    List<JsonNode> nodes = new ArrayList<>();
    for (String line : lines.lines().toList()) {
      nodes.add(JSON.readTree(line));
    }
    return nodes;
  }
}
