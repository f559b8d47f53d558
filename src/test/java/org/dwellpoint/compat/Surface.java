package org.dwellpoint.compat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dwellpoint.DwellException;
import org.dwellpoint.api.Planner;
import org.dwellpoint.cli.Main;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.Dwell;

/**
 * What a program can see of the Dwellpoint on the class path, as facts of one line each. An
 * addition only adds lines, while a removal or a change loses one. See docs/compatibility.md.
 */
public final class Surface {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*)  ");
  private static final Pattern FLAG = Pattern.compile("(?m)^(?:  (-\\w), | {6})(--[a-z0-9-]+)(=?)");

  /** The JSON keys and the columns whose values are words that a program may compare with. */
  private static final Set<String> WORDS =
      Set.of(
          "basis",
          "command",
          "date_order",
          "estimator",
          "kind",
          "model",
          "objective",
          "policy",
          "requests",
          "role",
          "status");

  /** Whether a run gives this warning depends on the processor, so it is no fact of a release. */
  private static final String MACHINE_WARNING = "scalar_kernel";

  private final SortedSet<String> facts = new TreeSet<>();
  private final Map<String, String> errors = new TreeMap<>();

  private Surface() {}

  /** Writes surface.txt into a release's folder. The arguments are that and an empty folder. */
  public static void main(String[] args) throws IOException {
    Path release = Path.of(args[0]);
    Files.write(release.resolve("surface.txt"), observe(release, Path.of(args[1])).facts());
    System.exit(0);
  }

  /** Makes a release's calls on a copy of its inputs in the empty folder {@code work}. */
  static Surface observe(Path release, Path work) throws IOException {
    try (Stream<Path> inputs = Files.list(release.resolve("inputs"))) {
      for (Path input : inputs.toList()) {
        Files.copy(input, work.resolve(input.getFileName()));
      }
    }
    // An ambiguous date is a reject only beyond the sampled rows, so this log is too long to store.
    Files.writeString(
        work.resolve("long.csv"),
        "warehouse,aisle,requested_at,operation\n"
            + "MUC,01,2025-04-01 20:00:00,retrieval\n".repeat(1_100)
            + "MUC,01,04/03/2025 08:00:00,retrieval\n");
    Surface surface = new Surface();
    surface.commands();
    surface.calls(release.resolve("calls.txt"), work);
    surface.failure(work.resolve("out"));
    surface.tables(work.resolve("out"));
    surface.plannerOptions(release.resolve("planner-options.txt"));
    return surface;
  }

  SortedSet<String> facts() {
    return facts;
  }

  /** Returns what the call behind a fact about an exit code printed as errors, or else nothing. */
  String explain(String fact) {
    return fact.startsWith("exit ") ? "\n" + errors.getOrDefault(fact.split(" ", 3)[1], "") : "";
  }

  private void commands() {
    flags("dwell", Dwell.run("--help"));
    Matcher command = COMMAND.matcher(Dwell.run("--help").out());
    while (command.find()) {
      facts.add("command " + command.group(1));
      flags(command.group(1), Dwell.run(command.group(1), "--help"));
    }
  }

  private void flags(String command, Dwell help) {
    Matcher flag = FLAG.matcher(help.out());
    while (flag.find()) {
      facts.add(
          "flag " + command + " " + flag.group(2) + (flag.group(3).isEmpty() ? "" : " VALUE"));
      if (flag.group(1) != null) {
        facts.add("flag " + command + " " + flag.group(1));
      }
    }
  }

  private void calls(Path calls, Path work) throws IOException {
    // Holding this lock makes the output "locked" look as if another run were writing to it.
    Path lock = Files.createDirectories(work.resolve("locked/_dwellpoint")).resolve("lock");
    try (RandomAccessFile held = new RandomAccessFile(lock.toFile(), "rw")) {
      held.getChannel().lock();
      for (String line : Files.readAllLines(calls)) {
        if (!line.isBlank() && !line.startsWith("#")) {
          String[] parts = line.split(": ", 2);
          Object[] args =
              Arrays.stream(parts[1].split(" "))
                  .map(arg -> arg.replace("@", work.toString()))
                  .toArray();
          call(parts[0], args);
        }
      }
    }
  }

  private void call(String name, Object[] args) throws IOException {
    Dwell result = Dwell.run(args);
    facts.add("exit " + name + " " + result.code());
    errors.put(name, result.err());
    if (result.out().startsWith("{") || result.out().startsWith("[")) {
      try (MappingIterator<JsonNode> values =
          JSON.readerFor(JsonNode.class).readValues(JSON.createParser(result.out()))) {
        while (values.hasNext()) {
          json("json " + name + " $", "", values.next());
        }
      }
    } else if (args[0].equals("export")) {
      // A program may read CSV by position, so a new column must come last.
      String[] header = result.out().lines().findFirst().orElse("").split(",", -1);
      for (int i = 0; i < header.length; i++) {
        facts.add(String.format(Locale.ROOT, "csv %s %02d %s", name, i + 1, header[i]));
      }
    }
  }

  /** Exit code 1 needs a fault that no argument can cause: here, an output stream that throws. */
  private void failure(Path out) {
    Writer broken =
        new Writer() {
          @Override
          public void write(char[] text, int offset, int length) {
            throw new IllegalStateException("The writer is broken.");
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    facts.add(
        "exit unexpected-failure "
            + Main.run(new PrintWriter(broken), silent, "export", out.toString()));
  }

  private void json(String path, String key, JsonNode value) {
    // A null shows that the key is there, but not what its type is.
    if (value.isNull()) {
      facts.add(path + " null");
      return;
    }
    facts.add(path + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
    if (value.isObject()) {
      value.properties().forEach(e -> json(path + "." + e.getKey(), e.getKey(), e.getValue()));
    } else if (value.isArray()) {
      value.forEach(item -> json(path + "[]", key, item));
    } else if (value.isTextual()
        && WORDS.contains(key)
        && !value.asText().equals(MACHINE_WARNING)) {
      facts.add(path + " = " + value.asText());
    }
  }

  private void tables(Path out) throws IOException {
    try (Stream<Path> folders = Files.exists(out) ? Files.list(out) : Stream.empty()) {
      for (Path folder : folders.toList()) {
        String table = folder.getFileName().toString();
        if (table.matches("[a-z][a-z_]*")) {
          String glob = Set.of("schedule", "rules").contains(table) ? "/*/*.parquet" : "/*.parquet";
          String rows = "read_parquet(" + Duck.quote(folder + glob) + ")";
          columns(table, rows);
          if (table.equals("runs")) {
            for (String settings : Duck.rows("SELECT settings FROM " + rows)) {
              json("json runs.settings $", "", JSON.readTree(settings));
            }
          }
        }
      }
    }
  }

  /** Takes a list of records apart, so that a new field in the records counts as an addition. */
  private void columns(String table, String rows) {
    for (String row :
        Duck.rows("SELECT column_name, column_type FROM (DESCRIBE FROM " + rows + ")")) {
      List<String> column = List.of(row.split("\\|", 2));
      String name = table + "." + column.get(0);
      String quoted = '"' + column.get(0) + '"';
      if (column.get(1).matches("STRUCT.*\\[]")) {
        facts.add("column " + name + " LIST");
        columns(name, "(SELECT unnest(" + quoted + ", recursive := true) FROM " + rows + ")");
        continue;
      }
      facts.add("column " + name + " " + column.get(1));
      // A reject's reason goes on, after a colon, with a detail that is meant for people.
      if (column.get(1).equals("VARCHAR")
          && (WORDS.contains(column.get(0)) || column.get(0).equals("reason"))) {
        Duck.rows("SELECT DISTINCT split_part(" + quoted + ", ':', 1) FROM " + rows).stream()
            .filter(word -> !MACHINE_WARNING.equals(word))
            .forEach(word -> facts.add("word " + name + " " + word));
      }
    }
  }

  private void plannerOptions(Path options) throws IOException {
    for (String option : Files.readAllLines(options)) {
      String[] parts = option.split("=", 2);
      String outcome = "accepted";
      try {
        // The planner needs its session only once it plans.
        Planner.of(null, "aisles.csv", "shifts.csv").option(parts[0], parts[1]);
      } catch (DwellException e) {
        outcome = "refused";
      }
      facts.add("planner-option " + parts[0] + " " + outcome);
    }
  }
}
