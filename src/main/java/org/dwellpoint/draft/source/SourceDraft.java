package org.dwellpoint.draft.source;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.dwellpoint.Fault;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.TableSource;
import org.jspecify.annotations.Nullable;

/** The settings of a job's one source as they are guessed, each with its evidence. */
public final class SourceDraft {
  private record Mapped(SampledColumn column, @Nullable Remark remark) {}

  /** A key's value as YAML, which is null for a key that is only suggested. */
  private record Entry(@Nullable String yaml, Remark remark) {}

  /** What an export's values mean. An empty meaning is left for the user to fill in. */
  private record Translation(Map<String, String> ours, Remark remark) {}

  private final SampledLog sample;
  private final Map<LogField, Mapped> columns = new EnumMap<>(LogField.class);
  private final Instructions given;
  private final List<Fault> obstacles = new ArrayList<>();
  private final Map<String, Entry> settings = new LinkedHashMap<>();
  private final Map<LogField, List<Translation>> values = new EnumMap<>(LogField.class);
  private final List<Remark> general = new ArrayList<>();

  SourceDraft(SampledLog sample, Instructions given) {
    this.given = given;
    this.sample = sample;
  }

  /** Maps a field. The evidence is kept unless a job would have found the column by its name. */
  void map(LogField field, SampledColumn column, Remark evidence) {
    if (column.isChosen()) {
      columns.put(field, new Mapped(column, Remark.seen("Named with --column.")));
    } else if (!given.rulesOut(field)) {
      columns.put(field, new Mapped(column, column.isKnownAs(field) ? null : evidence));
    }
  }

  void unmap(LogField field) {
    columns.remove(field);
  }

  Instructions given() {
    return given;
  }

  /** Notes something without which no row can be read, and so no table can be drafted. */
  void lacks(String cause, String fix) {
    obstacles.add(new Fault("", cause, fix));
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
        .add(new Translation(meanings, evidence));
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

  public List<Fault> obstacles() {
    return obstacles;
  }

  /**
   * Returns whether the log has no column for the aisle and is taken to have just one. Every source
   * needs such a column, so that of the operation stands in, with each word mapped to one name.
   */
  public boolean hasOnlyOneAisle() {
    return has(LogField.AISLE) && column(LogField.AISLE) == column(LogField.OPERATION);
  }

  /** Lets another field's column stand in for the aisle's. */
  void mapAisleTo(SampledColumn other, Remark evidence) {
    columns.put(LogField.AISLE, new Mapped(other, evidence));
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

  /** Returns the names of the spare columns, for a message. */
  String unread() {
    List<String> names = spare().stream().map(SampledColumn::name).toList();
    return names.isEmpty() ? "none" : Remark.list(names);
  }

  /** Writes the source as the one entry of {@code logs}. Plain files have no {@code table}. */
  public void write(String path, @Nullable TableSource table, Yaml yaml) {
    general.forEach(remark -> yaml.remark(0, remark));
    yaml.line(0, "logs:");
    String name = table == null ? null : table.table();
    yaml.line(1, name == null ? "- path: " + Yaml.scalar(path) : "- table: " + Yaml.scalar(name));
    if (table != null) {
      yaml.line(2, "format: " + Yaml.scalar(Objects.requireNonNull(table.format())));
      if (!table.options().isEmpty()) {
        yaml.line(2, "options:");
      }
      table
          .options()
          .forEach((key, value) -> yaml.line(3, Yaml.scalar(key) + ": " + Yaml.scalar(value)));
    }
    yaml.line(2, "columns:");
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
          for (Translation group : groups) {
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

    if (mapped != null) {
      Remark evidence = mapped.remark();
      String line = field.key() + ": " + Yaml.scalar(mapped.column().name());
      if (evidence != null) {
        yaml.remark(3, evidence).line(3, line);
      } else {
        // A run demands a column that the job names of every file. So a column is left to be found
        // by its name if the files' headers differ, and time columns always are.
        boolean named =
            sample.sameHeaders()
                && !mapped.column().isCalled(field)
                && !field.key().matches("(requested|completed).*");
        boolean contested =
            sample.columns().stream().filter(c -> c.isKnownAs(field)).count() > 1
                || (field != LogField.AISLE && column(LogField.AISLE) == mapped.column());
        yaml.line(3, named || contested ? line : "# " + line + " (found by its name)");
      }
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
