package org.dwellpoint.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.Encodings;
import org.dwellpoint.io.FileKind;
import org.dwellpoint.io.InputFile;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Loads a job file as a tree of YAML nodes, within the stated limits. No objects are built. */
final class JobFile {
  /** Counted with aliases written out, so that a few lines cannot stand for billions. */
  static final int MOST_VALUES = 500_000;

  /** JSON is valid YAML, but {@link FileKind} refuses it. A byte-order mark may come first. */
  private static final Pattern JSON = Pattern.compile("[^!-~]*\\{");

  private final String location;
  private int values;

  private JobFile(String location) {
    this.location = location;
  }

  /** Returns the file's content, or null after noting why it cannot be read. */
  static @Nullable Setting load(String location, Configuration conf, Problems problems) {
    JobFile file = new JobFile(location);
    return problems.attempt(
        () -> "", () -> Setting.root(file.parse(file.text(conf)), location, problems));
  }

  private String text(Configuration conf) {
    List<InputFile> files = InputFile.list(location, conf);
    String name = location.substring(location.lastIndexOf('/'));
    if (files.size() != 1 || !files.get(0).display().endsWith(name)) {
      throw DwellException.configuration(
          "There is no job file " + location + ".",
          "Give the path of one YAML file. 'dwell init DIR' writes one to start from.");
    }
    InputFile file = files.get(0);
    if (file.length() > Limits.YAML_BYTES) {
      throw failure(
          "a job file may have at most " + Limits.YAML_BYTES + " bytes.",
          "Is this a log? Give it with --logs. Name many logs by their folder or a glob.");
    }
    try (InputStream in = file.open(conf, 0)) {
      byte[] bytes = in.readNBytes(Limits.YAML_BYTES);
      if (!JSON.matcher(new String(bytes, StandardCharsets.ISO_8859_1)).lookingAt()) {
        requireText(file.kind(conf));
      }
      return Encodings.text(bytes).replaceFirst("\u001a\\s*\\z", "");
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private void requireText(FileKind kind) {
    if (kind != FileKind.TEXT && kind != FileKind.EMPTY) {
      throw failure("this is not a YAML job file.", "If it is a log, give it with --logs.");
    }
  }

  private @Nullable Node parse(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(Limits.YAML_DEPTH + 1);
    options.setMaxAliasesForCollections(MOST_VALUES);
    try {
      ParserImpl parser = new ParserImpl(new StreamReader(new StringReader(text)), options);
      Node document = new Composer(parser, new Resolver(), options).getSingleNode();
      if (document != null) {
        measure(document, 0);
      }
      return document;
    } catch (MarkedYAMLException e) {
      throw syntax(e);
    } catch (YAMLException e) {
      String message = String.valueOf(e.getMessage());
      throw message.contains("Nesting Depth")
          ? tooDeep()
          : failure("this is not valid YAML: " + message + ".", "Save it as plain UTF-8 text.");
    }
  }

  private void measure(Node node, int depth) {
    if (depth > Limits.YAML_DEPTH) {
      throw tooDeep();
    } else if (++values > MOST_VALUES) {
      throw failure(
          "with its aliases written out, it has more than " + MOST_VALUES + " values.",
          "Use fewer aliases.");
    } else if (node instanceof SequenceNode list) {
      list.getValue().forEach(item -> measure(item, depth + 1));
    } else if (node instanceof MappingNode mapping) {
      for (NodeTuple entry : mapping.getValue()) {
        measure(entry.getKeyNode(), depth + 1);
        measure(entry.getValueNode(), depth + 1);
      }
    }
  }

  private DwellException syntax(MarkedYAMLException e) {
    String cause = (e.getContext() == null ? "" : e.getContext() + ", ") + e.getProblem();
    // A value that starts with * or ! is taken for an alias or a tag, and may be a password.
    cause = cause.replaceFirst("(undefined (alias|tag handle)) .*", "$1");
    boolean unclosed = cause.matches("(?s).*(quoted scalar|simple key|flow ).*");
    Mark mark = unclosed && e.getContextMark() != null ? e.getContextMark() : e.getProblemMark();
    String fix;
    if (cause.contains("TAB")) {
      fix = "Indent with spaces, not tabs.";
    } else if (cause.contains("escape")) {
      fix = "Put a value with backslashes in single quotes.";
    } else if (cause.contains("single document")) {
      fix = "Keep one job in a file.";
    } else {
      fix =
          "Check the indentation, and the space after each colon. Put a value in quotes if it"
              + " starts with *, {, [ or %, or holds ': '.";
    }
    return DwellException.configuration(
        location
            + (mark == null ? "" : ", line " + (mark.getLine() + 1))
            + ": this is not valid YAML: "
            + cause.replaceAll("\\s+", " ").replaceFirst("\\.$", "")
            + ".",
        fix);
  }

  private DwellException tooDeep() {
    return failure(
        "it is nested more than " + Limits.YAML_DEPTH + " levels deep.",
        "Check its brackets, and that no alias lies within its own anchor.");
  }

  private DwellException failure(String problem, String fix) {
    return DwellException.configuration(location, problem, fix);
  }
}
