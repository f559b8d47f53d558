package org.dwellpoint.job;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a log is read through one of Spark's data sources, and not as plain files.
 *
 * @param format such as {@code delta} or {@code jdbc}; null for a table of the catalogue
 * @param options the data source's options as written, with any {@code ${NAME}} still in them
 * @param table the table's name, where no path leads to it
 */
public record TableSource(
    @Nullable String format, Map<String, String> options, @Nullable String table)
    implements Serializable {
  public TableSource {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  static final List<String> KEYS = List.of("format", "options", "table");

  /** Returns what an entry of {@code logs} says of a table, or null if it is one of plain files. */
  static @Nullable TableSource read(Function<String, Setting> keys) {
    if (KEYS.stream().map(keys).noneMatch(Setting::isGiven)) {
      return null;
    }
    Map<String, String> options = new TreeMap<>();
    keys.apply("options")
        .entries()
        .forEach((name, value) -> options.put(name, Objects.requireNonNullElse(value.raw(), "")));
    return new TableSource(keys.apply("format").text(), options, keys.apply("table").text());
  }

  /** Writes the settings into an open object. Options are left out, as they may hold passwords. */
  void write(JsonGenerator json) throws IOException {
    json.writeStringField("format", format);
    json.writeStringField("table", table);
  }
}
