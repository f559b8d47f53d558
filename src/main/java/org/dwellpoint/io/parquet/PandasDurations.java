package org.dwellpoint.io.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/**
 * pandas gives a database's time of day as a duration since midnight. Parquet has no such type, so
 * it is stored as a bare integer, with the unit in pandas' own note in the footer.
 */
final class PandasDurations {
  private static final Pattern DURATION = Pattern.compile("(?:timedelta64|duration)\\[([nu])s]");

  private PandasDurations() {}

  /** Gives each duration in microseconds or nanoseconds the type of a time of day. */
  static void annotate(FileMetaData footer) {
    if (!footer.isSetKey_value_metadata()) {
      return;
    }
    for (KeyValue note : footer.getKey_value_metadata()) {
      if (note.getKey().equals("pandas")
          && note.isSetValue()
          && DURATION.matcher(note.getValue()).find()) {
        try {
          Json.MAPPER
              .readTree(note.getValue())
              .path("columns")
              .forEach(column -> annotate(footer, column));
        } catch (JsonProcessingException e) {
          // The columns stay numbers.
        }
      }
    }
  }

  private static void annotate(FileMetaData footer, JsonNode column) {
    Matcher duration = DURATION.matcher(column.path("numpy_type").asText());
    if (!duration.lookingAt()) {
      return;
    }
    TimeUnit unit =
        duration.group(1).equals("n")
            ? TimeUnit.NANOS(new NanoSeconds())
            : TimeUnit.MICROS(new MicroSeconds());
    for (SchemaElement element : footer.getSchema()) {
      if (element.getName().equals(column.path("field_name").asText())
          && element.getType() == Type.INT64
          && !element.isSetConverted_type()
          && !element.isSetLogicalType()) {
        element.setLogicalType(LogicalType.TIME(new TimeType(false, unit)));
      }
    }
  }

  /** Jackson takes long to load, and few files need it. */
  private static final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper();
  }
}
