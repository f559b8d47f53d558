package org.dwellpoint.job;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.dwellpoint.Secrets;
import org.dwellpoint.io.ReadHints;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code logs}: where its files are and how to read them.
 *
 * @param columns the export's column for a field
 * @param values for warehouse, aisle, operation, port, bay and level: from the export's value to
 *     ours. An operation is mapped to storage, retrieval or relocation, in lower case
 * @param warehouseFromPath its first group, found in a file's path, is the warehouse
 * @param timeFormat a {@link java.time.format.DateTimeFormatter} pattern
 * @param timeZone the zone of times that name none, where it is not the warehouse's
 * @param timesAreLocal whether epoch numbers and typed timestamps hold wall-clock time
 * @param dateFromPath its first group, found in a file's path, is the day of the file's rows
 * @param readAllFiles whether even files whose path dates them before the window are read
 * @param table set where Spark reads the log as a table; {@code path} may then be empty
 */
public record Source(
    String path,
    Map<LogField, String> columns,
    Map<LogField, Map<String, String>> values,
    @Nullable String warehouse,
    @Nullable Pattern warehouseFromPath,
    @Nullable String timeFormat,
    @Nullable ZoneId timeZone,
    @Nullable DateOrder dateOrder,
    @Nullable BinPattern binPattern,
    Set<String> skipStatus,
    Set<String> keepStatus,
    ReadHints hints,
    boolean timesAreLocal,
    @Nullable Pattern dateFromPath,
    boolean readAllFiles,
    @Nullable TableSource table)
    implements Serializable {
  public Source {
    columns = Collections.unmodifiableMap(new TreeMap<>(columns));
    values = Collections.unmodifiableMap(new TreeMap<>(values));
    skipStatus = Set.copyOf(skipStatus);
    keepStatus = Set.copyOf(keepStatus);
  }

  /** Returns a source with no settings. */
  public static Source of(String path) {
    return of(path, null, null);
  }

  static Source of(String path, @Nullable DateOrder dateOrder, @Nullable String encoding) {
    return new Source(
        path,
        Map.of(),
        Map.of(),
        null,
        null,
        null,
        null,
        dateOrder,
        null,
        Set.of(),
        Set.of(),
        new ReadHints(encoding, null),
        false,
        null,
        false,
        null);
  }

  /** Returns whether rows are left out by their status. */
  public boolean filtersByStatus() {
    return !skipStatus.isEmpty() || !keepStatus.isEmpty();
  }

  /** Returns a source with the same settings for other files. */
  Source at(String otherPath) {
    return new Source(
        otherPath,
        columns,
        values,
        warehouse,
        warehouseFromPath,
        timeFormat,
        timeZone,
        dateOrder,
        binPattern,
        skipStatus,
        keepStatus,
        hints,
        timesAreLocal,
        dateFromPath,
        readAllFiles,
        // Files given with --logs replace a database or a catalogue's table.
        table != null && table.table() == null && !"jdbc".equals(table.format()) ? table : null);
  }

  /** Writes the settings that are given, under the job file's keys. */
  void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    text(json, "path", path.isEmpty() ? null : Secrets.hide(path));
    if (!columns.isEmpty()) {
      json.writeObjectFieldStart("columns");
      for (Map.Entry<LogField, String> column : columns.entrySet()) {
        text(json, column.getKey().key(), column.getValue());
      }
      json.writeEndObject();
    }
    if (!values.isEmpty()) {
      json.writeObjectFieldStart("values");
      for (Map.Entry<LogField, Map<String, String>> field : values.entrySet()) {
        json.writeObjectFieldStart(field.getKey().key());
        for (Map.Entry<String, String> value : new TreeMap<>(field.getValue()).entrySet()) {
          text(json, value.getKey(), value.getValue());
        }
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    text(json, "warehouse", warehouse);
    text(json, "warehouse_from_path", warehouseFromPath);
    text(json, "time_format", timeFormat);
    text(json, "time_zone", timeZone);
    text(json, "date_order", dateOrder == null ? null : SettingValues.label(dateOrder));
    if (timesAreLocal) {
      json.writeBooleanField("times_are_local", true);
    }
    text(json, "date_from_path", dateFromPath);
    if (readAllFiles) {
      json.writeBooleanField("read_all_files", true);
    }
    if (table != null) {
      table.write(json);
    }
    text(json, "bin_pattern", binPattern);
    list(json, "skip_status", skipStatus);
    list(json, "keep_status", keepStatus);
    text(json, "encoding", hints.encoding());
    text(json, "separator", hints.separator());
    text(json, "quotes", hints.quoted() ? null : "none");
    json.writeEndObject();
  }

  private static void text(JsonGenerator json, String key, @Nullable Object value)
      throws IOException {
    if (value != null) {
      json.writeStringField(key, value.toString());
    }
  }

  private static void list(JsonGenerator json, String key, Set<String> items) throws IOException {
    if (!items.isEmpty()) {
      json.writeFieldName(key);
      json.writeArray(new TreeSet<>(items).toArray(String[]::new), 0, items.size());
    }
  }
}
