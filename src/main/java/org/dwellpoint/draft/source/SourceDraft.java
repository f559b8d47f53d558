package org.dwellpoint.draft.source;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dwellpoint.job.LogField;
import org.jspecify.annotations.Nullable;

/** The settings of a job's one source as they are guessed, each with its evidence. */
public final class SourceDraft {
  private record Mapped(SampledColumn column, @Nullable Remark remark) {}

  /** A key's value as YAML, which is null for a key that is only suggested. */
  private record Entry(@Nullable String yaml, Remark remark) {}

  /** What an export's values mean. An empty meaning is left for the user to fill in. */
  private record Meanings(Map<String, String> ours, Remark remark) {}

  private final LogSample sample;
  private final Map<LogField, Mapped> columns = new EnumMap<>(LogField.class);
  private final Map<LogField, Remark> missing = new EnumMap<>(LogField.class);
  private final Map<String, Entry> settings = new LinkedHashMap<>();
  private final Map<LogField, List<Meanings>> values = new EnumMap<>(LogField.class);
  private final List<Remark> general = new ArrayList<>();

  SourceDraft(LogSample sample) {
    this.sample = sample;
  }

  /** Maps a field. The evidence is kept unless a job would have found the column by its name. */
  void map(LogField field, SampledColumn column, Remark evidence) {
    columns.put(field, new Mapped(column, column.isKnownAs(field) ? null : evidence));
  }

  void unmap(LogField field) {
    columns.remove(field);
  }

  void lacks(LogField field, Remark need) {
    missing.put(field, need);
  }

  void set(String key, String text, Remark evidence) {
    settings.put(key, new Entry(Yaml.scalar(text), evidence));
  }

  void set(String key, Set<String> texts, Remark evidence) {
    settings.put(key, new Entry(Yaml.list(texts.stream().sorted().toList()), evidence));
  }

  /** Writes a key as a comment, for the user to complete. */
  public void suggest(String key, Remark reason) {
    settings.put(key, new Entry(null, reason));
  }

  public void translate(LogField field, Map<String, String> meanings, Remark evidence) {
    values
        .computeIfAbsent(field, unused -> new ArrayList<>())
        .add(new Meanings(meanings, evidence));
  }

  public void remark(Remark remark) {
    general.add(remark);
  }

  @Nullable SampledColumn column(LogField field) {
    Mapped mapped = columns.get(field);
    return mapped == null ? null : mapped.column();
  }

  boolean has(LogField field) {
    return columns.containsKey(field);
  }

  public Set<LogField> lacking() {
    return missing.keySet();
  }

  /** Returns the columns that no field has yet, that have a name and that are not all blank. */
  List<SampledColumn> spare() {
    Set<SampledColumn> taken =
        columns.values().stream().map(Mapped::column).collect(Collectors.toSet());
    return sample.columns().stream()
        .filter(column -> !taken.contains(column))
        .filter(column -> !column.name().isEmpty() && !column.filled().isEmpty())
        .toList();
  }

  /** Writes the source as the one entry of {@code logs}. */
  public void write(String path, Yaml yaml) {
    general.forEach(remark -> yaml.remark(0, remark));
    yaml.line(0, "logs:").line(1, "- path: " + Yaml.scalar(path)).line(2, "columns:");
    for (LogField field : LogField.values()) {
      writeColumn(field, yaml);
    }
    settings.forEach(
        (key, entry) ->
            yaml.remark(2, entry.remark())
                .line(2, entry.yaml() == null ? "# " + key + ":" : key + ": " + entry.yaml()));
    if (!values.isEmpty()) {
      yaml.line(2, "values:");
    }
    values.forEach(
        (field, groups) -> {
          yaml.line(3, field.key() + ":");
          for (Meanings group : groups) {
            yaml.remark(4, group.remark());
            boolean optional = group.remark().kind() != Remark.Kind.NEEDED;
            group
                .ours()
                .forEach(
                    (theirs, ours) ->
                        yaml.line(
                            4,
                            (ours.isEmpty() && optional ? "# " : "")
                                + Yaml.scalar(theirs)
                                + (ours.isEmpty() ? ":" : ": " + Yaml.scalar(ours))));
          }
        });
  }

  private void writeColumn(LogField field, Yaml yaml) {
    Mapped mapped = columns.get(field);
    Remark need = missing.get(field);
    if (mapped != null) {
      Remark evidence = mapped.remark();
      String line = field.key() + ": " + Yaml.scalar(mapped.column().name());
      if (evidence != null) {
        yaml.remark(3, evidence).line(3, line);
      } else {
        // A column that is named must be in every file, while one that is found by name need not.
        boolean named =
            sample.sameHeaders()
                && !mapped.column().isCalled(field)
                && !field.key().matches("(requested|completed).*");
        boolean contested = sample.columns().stream().filter(c -> c.isKnownAs(field)).count() > 1;
        yaml.line(3, named || contested ? line : "# " + line + " (found by its name)");
      }
    } else if (need != null) {
      yaml.remark(3, need).line(3, "# " + field.key() + ":");
    } else if (field != LogField.STATUS) {
      List<String> passedOver =
          sample.columns().stream()
              .filter(column -> column.isKnownAs(field))
              .filter(column -> columns.values().stream().noneMatch(m -> m.column() == column))
              .map(SampledColumn::name)
              .toList();
      if (!passedOver.isEmpty()) {
        yaml.remark(3, Remark.seen("%s is not read as %s.", Remark.list(passedOver), field.key()))
            .line(3, field.key() + ": none");
      }
    }
  }
}
