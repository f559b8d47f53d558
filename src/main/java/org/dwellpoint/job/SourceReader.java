package org.dwellpoint.job;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.dwellpoint.io.Locations;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.site.Operation;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Reads the entries of {@code logs}, with the job's defaults for what they leave out. */
record SourceReader(@Nullable DateOrder dateOrder, @Nullable String encoding) {
  static final List<String> KEYS =
      List.of(
          "path",
          "columns",
          "values",
          "warehouse",
          "warehouse_from_path",
          "time_format",
          "time_zone",
          "date_order",
          "bin_pattern",
          "skip_status",
          "keep_status",
          "encoding",
          "separator",
          "quotes",
          "times_are_local",
          "date_from_path",
          "read_all_files",
          "format",
          "options",
          "table");

  private static final List<LogField> MAPPABLE =
      List.of(
          LogField.WAREHOUSE,
          LogField.AISLE,
          LogField.OPERATION,
          LogField.PORT,
          LogField.BAY,
          LogField.LEVEL);

  private enum Quotes {
    AUTO,
    NONE
  }

  /** Returns the entry's source, or null after noting that it has no usable path. */
  @Nullable Source read(Setting entry, String folder) {
    if (!entry.isMapping()) {
      return entry.as(path -> Source.of(Locations.resolve(folder, path), dateOrder, encoding));
    }
    Function<String, Setting> keys = entry.fields(KEYS);
    TableSource table = TableSource.read(keys);
    if (!keys.apply("path").isGiven() && table == null) {
      entry.problem("this source has no path.", "Add 'path:' with a file, folder or glob.");
    }
    onlyOne(keys, "warehouse", "warehouse_from_path");
    onlyOne(keys, "skip_status", "keep_status");
    String path = keys.apply("path").as(text -> Locations.resolve(folder, text));
    DateOrder order =
        keys.apply("date_order").as(text -> SettingValues.choice(text, DateOrder.class));
    String charset = keys.apply("encoding").as(SettingValues::encoding);
    Source source =
        new Source(
            Objects.requireNonNullElse(path, ""),
            columns(keys.apply("columns")),
            values(keys.apply("values")),
            keys.apply("warehouse").text(),
            keys.apply("warehouse_from_path")
                .as(
                    text ->
                        pathPattern(
                            text,
                            "Put brackets around the warehouse's name, as in 'tasks_([A-Z]+)\\.csv'.")),
            keys.apply("time_format").as(SettingValues::timeFormat),
            keys.apply("time_zone").as(SettingValues::zone),
            order == null ? dateOrder : order,
            keys.apply("bin_pattern").as(BinPattern::of),
            statuses(keys.apply("skip_status")),
            statuses(keys.apply("keep_status")),
            new ReadHints(
                charset == null ? encoding : charset,
                separator(keys.apply("separator")),
                keys.apply("quotes")
                        .or(Quotes.AUTO, text -> SettingValues.choice(text, Quotes.class))
                    == Quotes.AUTO),
            keys.apply("times_are_local").or(false, SettingValues::yesOrNo),
            keys.apply("date_from_path")
                .as(
                    text ->
                        pathPattern(
                            text, "Put brackets around the day, as in 'tasks_([0-9]{8})'.")),
            keys.apply("read_all_files").or(false, SettingValues::yesOrNo),
            table);
    return path == null && table == null ? null : source;
  }

  private static void onlyOne(Function<String, Setting> keys, String one, String other) {
    if (keys.apply(one).isGiven() && keys.apply(other).isGiven()) {
      keys.apply(other).problem(one + " is given as well.", "Keep one of the two.");
    }
  }

  private static Map<LogField, String> columns(Setting mapping) {
    Function<String, Setting> keys =
        mapping.fields(Arrays.stream(LogField.values()).map(LogField::key).toList());
    Map<LogField, String> columns = new EnumMap<>(LogField.class);
    for (LogField field : LogField.values()) {
      String column = keys.apply(field.key()).text();
      if (column != null) {
        columns.put(field, column);
      }
    }
    return columns;
  }

  private static Map<LogField, Map<String, String>> values(Setting mapping) {
    Function<String, Setting> keys = mapping.fields(MAPPABLE.stream().map(LogField::key).toList());
    Map<LogField, Map<String, String>> values = new EnumMap<>(LogField.class);
    for (LogField field : MAPPABLE) {
      Map<String, String> words = new LinkedHashMap<>();
      for (Map.Entry<String, Setting> word : keys.apply(field.key()).entries().entrySet()) {
        Setting target = word.getValue();
        if (!target.isGiven()) {
          target.problem("nothing follows the colon.", "Give the " + field.key() + " it means.");
        }
        String meaning =
            field == LogField.OPERATION
                ? target.as(
                    text -> SettingValues.label(SettingValues.choice(text, Operation.class)))
                : target.text();
        if (meaning != null) {
          words.put(word.getKey(), meaning);
        }
      }
      if (!words.isEmpty()) {
        values.put(field, words);
      }
    }
    return values;
  }

  /** An empty status is a value like any other: SAP leaves that of open tasks blank. */
  private static Set<String> statuses(Setting list) {
    Set<String> statuses = new HashSet<>();
    for (Setting item : list.items()) {
      String status = item.raw();
      if (status != null) {
        statuses.add(Names.strip(status));
      }
    }
    return statuses;
  }

  private static @Nullable Character separator(Setting setting) {
    String text = setting.isGiven() ? setting.raw() : null;
    if (text == null) {
      return null;
    }
    String separator =
        switch (text.toLowerCase(Locale.ROOT)) {
          case "tab", "\\t" -> "\t";
          case "comma" -> ",";
          case "semicolon" -> ";";
          case "space" -> " ";
          default -> text;
        };
    if (!separator.matches("[^\"\r\n\\p{L}0-9]") || separator.length() != 1) {
      setting.problem(
          Names.quote(text) + " cannot separate fields.",
          "Give one sign in quotes, such as \";\", or the word tab.");
      return null;
    }
    return separator.charAt(0);
  }

  private static Pattern pathPattern(String text, String fix) {
    try {
      Pattern pattern = Pattern.compile(text);
      if (pattern.matcher("").groupCount() == 0) {
        throw SettingValues.invalid(text, "a regular expression with a group", fix);
      }
      return pattern;
    } catch (PatternSyntaxException e) {
      throw SettingValues.invalid(text, "a regular expression (" + e.getDescription() + ")", fix);
    }
  }
}
