package org.dwellpoint.job;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in a job file, or a flag's. Scalars stay text, so {@code 007} and {@code NO} mean what
 * they say. Asking for the wrong shape notes a problem at this place and returns nothing.
 */
final class Setting {
  private final @Nullable Node node;
  private final @Nullable String flagText;
  private final String origin;
  private final String key;
  private final Problems problems;

  private Setting(
      @Nullable Node node,
      @Nullable String flagText,
      String origin,
      String key,
      Problems problems) {
    this.node = node;
    this.flagText = flagText;
    this.origin = origin;
    this.key = key;
    this.problems = problems;
  }

  static Setting root(@Nullable Node document, String file, Problems problems) {
    return new Setting(document, null, file, "", problems);
  }

  static Setting flag(String flag, String text, Problems problems) {
    return new Setting(null, text, flag, "", problems);
  }

  /** Returns the flag, or the file, line and key. */
  String place() {
    return node == null
        ? origin
        : origin + ", line " + line(node) + (key.isEmpty() ? "" : ", " + key);
  }

  /** Returns whether there is a value. A key with nothing after it counts as left out. */
  boolean isGiven() {
    return flagText != null || (node != null && !node.getTag().equals(Tag.NULL));
  }

  boolean isFlag() {
    return flagText != null;
  }

  boolean isWord(String word) {
    return node instanceof ScalarNode scalar && scalar.getValue().equalsIgnoreCase(word);
  }

  boolean isMapping() {
    return node instanceof MappingNode;
  }

  void problem(String problem, String fix) {
    problems.add(place(), problem, fix);
  }

  /** Returns a single value as written, which may be empty. */
  @Nullable String raw() {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue();
    } else if (node != null) {
      problem(
          "this is a " + (isMapping() ? "mapping" : "list") + ", not a single value.",
          "Give one value. Put it in quotes if it starts with { or [, or holds a colon.");
    }
    return flagText;
  }

  /** Returns a single value without padding, or null if it is left out or wrong. */
  @Nullable String text() {
    String raw = isGiven() ? raw() : null;
    if (raw != null && Names.strip(raw).isEmpty()) {
      problem("the value is empty.", "Give a value, or leave the setting out.");
      return null;
    }
    return raw == null ? null : Names.strip(raw);
  }

  /** Returns a single value through a parser such as those of {@link SettingValues}, or null. */
  <T> @Nullable T as(Function<String, T> parser) {
    String text = text();
    return text == null ? null : problems.attempt(this::place, () -> parser.apply(text));
  }

  /** Returns a single value through a parser, or the fallback if it is left out or wrong. */
  <T> T or(T fallback, Function<String, T> parser) {
    T value = as(parser);
    return value == null ? fallback : value;
  }

  /** Returns a list of single values through a parser that takes them joined by commas, or null. */
  <T> @Nullable T asJoined(Function<String, T> parser) {
    if (!(node instanceof SequenceNode)) {
      return as(parser);
    }
    List<String> words = items().stream().map(Setting::text).filter(Objects::nonNull).toList();
    return problems.attempt(this::place, () -> parser.apply(String.join(",", words)));
  }

  /** Returns the items of a list. Any other value is a list of one. */
  List<Setting> items() {
    if (node instanceof SequenceNode list) {
      return list.getValue().stream().map(item -> child(item, key)).toList();
    }
    return isGiven() ? List.of(this) : List.of();
  }

  /** Returns a mapping whose keys the user chooses, in the file's order. */
  Map<String, Setting> entries() {
    return entries(null);
  }

  /**
   * Returns a mapping that may have the given keys, in any case and with hyphens or spaces for
   * underscores. The function gives each key's setting, whether it is there or not.
   */
  Function<String, Setting> fields(Collection<String> known) {
    Map<String, Setting> entries = entries(known);
    return name -> entries.getOrDefault(name, child(null, name));
  }

  private Map<String, Setting> entries(@Nullable Collection<String> known) {
    Map<String, Setting> entries = new LinkedHashMap<>();
    if (node instanceof MappingNode mapping) {
      gather(mapping, known, entries);
    } else if (isGiven()) {
      problem(
          "this is not a mapping.", "Write lines of 'key: value', with a space after the colon.");
    }
    return entries;
  }

  /** A mapping's own keys beat those that it merges in with {@code <<}. */
  private void gather(
      MappingNode mapping, @Nullable Collection<String> known, Map<String, Setting> entries) {
    Map<String, Node> seen = new LinkedHashMap<>();
    List<Setting> merged = new ArrayList<>();
    for (NodeTuple entry : mapping.getValue()) {
      Setting name = child(entry.getKeyNode(), key);
      if (entry.getKeyNode().getTag().equals(Tag.MERGE)) {
        merged.addAll(child(entry.getValueNode(), key).items());
        continue;
      }
      String written = name.raw();
      String meant = written == null ? null : name.meaning(Names.strip(written), known);
      if (meant == null) {
        continue;
      }
      Node earlier = seen.putIfAbsent(meant, entry.getKeyNode());
      if (earlier != null) {
        name.problem(
            Names.quote(meant) + " is already given on line " + line(earlier) + ".",
            "Keep one of the two.");
      }
      entries.putIfAbsent(
          meant, child(entry.getValueNode(), key.isEmpty() ? meant : key + "." + meant));
    }
    merged.forEach(other -> other.entries(known).forEach(entries::putIfAbsent));
  }

  private @Nullable String meaning(String written, @Nullable Collection<String> known) {
    if (known == null) {
      return written;
    }
    for (String name : known) {
      if (Names.key(name).equals(Names.key(written))) {
        return name;
      }
    }
    String hint = Names.hint(written, known).strip();
    problem(
        "unknown key " + Names.quote(written) + ".",
        hint.isEmpty() ? "The keys here are " + String.join(", ", known) + "." : hint);
    return null;
  }

  private Setting child(@Nullable Node value, String childKey) {
    return new Setting(value, null, origin, childKey, problems);
  }

  private static int line(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}
