package org.dwellpoint.job;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.DwellException;
import org.dwellpoint.Secrets;
import org.jspecify.annotations.Nullable;

/**
 * How a log is read through one of Spark's data sources, and not as plain files.
 *
 * @param format such as {@code delta} or {@code jdbc}; null for a table of the catalogue
 * @param options the data source's options as written, with any {@code ${NAME}} still in them. As
 *     in Spark, the case of their names does not matter
 * @param table the table's name, where no path leads to it
 */
public record TableSource(
    @Nullable String format, Map<String, String> options, @Nullable String table)
    implements Serializable {
  static final List<String> KEYS = List.of("format", "options", "table");

  private static final List<String> FILE_FORMATS =
      List.of("csv", "parquet", "delta", "iceberg", "json", "orc");

  /** The options whose values a run records. Any other might be some connector's secret. */
  private static final List<String> RECORDED = List.of("url", "dbtable", "driver", "versionasof");

  /** {@code ${NAME}}, or {@code $${NAME}} for those very characters. */
  private static final Pattern VARIABLE = Pattern.compile("\\$(\\$?)\\{([A-Za-z_]\\w*)}");

  public TableSource {
    SortedMap<String, String> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.putAll(options);
    options = Collections.unmodifiableMap(anyCase);
  }

  /** Returns what an entry of {@code logs} says of a table, or null if it is one of plain files. */
  static @Nullable TableSource read(Function<String, Setting> keys) {
    if (KEYS.stream().map(keys).noneMatch(Setting::isGiven)) {
      return null;
    }
    Map<String, String> options = new TreeMap<>();
    for (Map.Entry<String, Setting> option : keys.apply("options").entries().entrySet()) {
      if (option.getKey().contains(":") && !option.getValue().isGiven()) {
        // Not named, since what follows the colon may be a password.
        keys.apply("options").problem("an option has no value.", "Put a space after its colon.");
      } else {
        options.put(option.getKey(), Objects.requireNonNullElse(option.getValue().raw(), ""));
      }
    }
    String format = keys.apply("format").as(TableSource::normalFormat);
    TableSource source = new TableSource(format, options, keys.apply("table").text());
    boolean hasPath = keys.apply("path").isGiven();
    source.requirePlace(keys, hasPath);
    boolean ownReader = source.is("csv") || source.is("parquet");
    return ownReader && hasPath && options.isEmpty() ? null : source;
  }

  public boolean is(String name) {
    return name.equals(format);
  }

  /** Returns whether the source's {@code path} says where the table is. */
  public boolean isAtPath() {
    return table == null && !is("jdbc");
  }

  /**
   * Returns this source with each {@code ${NAME}} replaced, and tells {@link Secrets} of its
   * passwords.
   */
  public TableSource expand(Function<String, @Nullable String> environment) {
    Map<String, String> expanded = new TreeMap<>();
    options.forEach(
        (name, written) -> {
          String value =
              VARIABLE
                  .matcher(written)
                  .replaceAll(
                      found ->
                          Matcher.quoteReplacement(
                              found.group(1).isEmpty()
                                  ? variable(found.group(2), name, environment)
                                  : found.group().substring(1)));
          Secrets.remember(name, value);
          if (name.equalsIgnoreCase("url") && hasUnplacedLogin(value)) {
            Secrets.remember("password", value.substring(0, value.lastIndexOf('@')));
          }
          expanded.put(name, value);
        });
    return new TableSource(format, expanded, table);
  }

  /** Returns the table's name for messages and rejected rows, given the source's path. */
  public String name(String path) {
    String named = table != null ? table : options.get("dbtable");
    String what = named == null || isQuery(named) ? "the query" : "table " + named;
    if (is("jdbc")) {
      return what + " at " + withoutParameters(options.getOrDefault("url", ""));
    } else if (table != null) {
      return what;
    }
    return path.isEmpty() ? "the " + format + " source" : Secrets.hide(path);
  }

  /** Writes the settings into an open object. */
  void write(JsonGenerator json) throws IOException {
    json.writeStringField("format", format);
    json.writeStringField("table", table);
    json.writeObjectFieldStart("options");
    for (Map.Entry<String, String> option : options.entrySet()) {
      boolean recorded =
          RECORDED.contains(option.getKey().toLowerCase(Locale.ROOT))
              && !isQuery(option.getValue());
      json.writeStringField(
          option.getKey(), recorded ? withoutParameters(option.getValue()) : Secrets.MASK);
    }
    json.writeEndObject();
  }

  @Override
  public String toString() {
    return name("");
  }

  /** A query may stand in for a table's name, and may hold anything. */
  private static boolean isQuery(String name) {
    return name.strip().startsWith("(");
  }

  /** Drivers have many names for secret parameters, so none is shown. */
  private static String withoutParameters(String url) {
    String shown =
        hasUnplacedLogin(url)
            ? Secrets.MASK + url.substring(url.lastIndexOf('@'))
            : Secrets.hide(url);
    return shown.replaceFirst("(?s)[?;].*", "");
  }

  /** In an address that is no JDBC URL, anything before an @ may be a password. */
  private static boolean hasUnplacedLogin(String url) {
    return !url.startsWith("jdbc:") && url.contains("@");
  }

  /** Short names are in lower case; a name with dots is a class. */
  public static String normalFormat(String text) {
    return text.contains(".") ? text : text.toLowerCase(Locale.ROOT);
  }

  private static String variable(
      String name, String option, Function<String, @Nullable String> environment) {
    String value = environment.apply(name);
    if (value == null) {
      throw DwellException.configuration(
          "logs, option " + option,
          "the environment variable " + name + " is not set.",
          "Export it before the run. In cluster mode, it must be set where the driver runs.");
    }
    return value;
  }

  /** Notes a problem unless the keys say where the table is, in exactly one way. */
  private void requirePlace(Function<String, Setting> keys, boolean hasPath) {
    Setting formatKey = keys.apply("format");
    if (format == null && table == null) {
      if (!formatKey.isGiven() && !keys.apply("table").isGiven()) {
        keys.apply("options")
            .problem("options need a format or a table.", "Add one, such as 'format: json'.");
      }
    } else if (hasPath && !isAtPath()) {
      keys.apply("path")
          .problem(
              "a table that is read by name or from a database has no path.",
              is("jdbc")
                  ? "Give the database's address as the option url."
                  : "Keep path or table.");
    } else if (is("jdbc")) {
      if (!options.containsKey("url")) {
        formatKey.problem(
            "jdbc needs the option url.",
            "Under options, add a line such as 'url: jdbc:postgresql://localhost:5432/wms'.");
      }
      long ways = options.keySet().stream().filter(key -> key.matches("(?i)dbtable|query")).count();
      if (ways + (table == null ? 0 : 1) != 1) {
        formatKey.problem(
            "jdbc needs one table or one query.",
            "Give either 'table:', or the option dbtable, or the option query.");
      }
    } else if (!hasPath
        && table == null
        && FILE_FORMATS.contains(format)
        && !options.containsKey("path")) {
      formatKey.problem(
          "nothing says where the table is.",
          "Add 'path:', or 'table:' with its name in a catalogue.");
    }
  }
}
