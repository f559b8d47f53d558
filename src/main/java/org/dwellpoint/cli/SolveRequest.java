package org.dwellpoint.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dwellpoint.DwellException;
import org.dwellpoint.site.Zone;
import org.dwellpoint.solve.ModelChoice;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.ProblemBuilder;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Reads one line of {@code dwell solve --batch}. A null value counts as not given. */
final class SolveRequest {
  // NaN is not JSON, but Python writes it, and the range checks explain it better than the parser.
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private static final List<String> RACK_KEYS =
      List.of(
          "length_m",
          "height_m",
          "speed_x_mps",
          "speed_y_mps",
          "accel_x_mps2",
          "accel_y_mps2",
          "bays",
          "levels",
          "alpha",
          "ports",
          "zones");
  private static final List<String> KEYS =
      with(RACK_KEYS, "objective", "model", "aisles", "transfer_s", "transfer_speed_mps");
  private static final List<String> AISLE_KEYS = with(RACK_KEYS, "aisle", "z_m", "share");
  private static final List<String> PORT_KEYS = List.of("x_m", "y_m", "beta", "port");
  private static final List<String> ZONE_KEYS = List.of("x0_m", "x1_m", "y0_m", "y1_m", "weight");
  private static final String ONE_OBJECT = "Write each aisle as one JSON object, on one line.";

  private final JsonParser json;

  /** Reads the object at which the parser stands. */
  private interface Item {
    void read() throws IOException;
  }

  private SolveRequest(JsonParser json) {
    this.json = json;
  }

  /** Sets in the builder all that the line gives. */
  static void read(String line, ProblemBuilder builder) throws IOException {
    try (JsonParser json = JSON.createParser(line)) {
      new SolveRequest(json).line(builder);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      // The parser's messages go on to advise programmers about its features.
      String cause = e.getOriginalMessage().split(": | \\(|\\R", 2)[0];
      throw DwellException.configuration(
          "Not valid JSON"
              + (at == null ? "" : " near column " + at.getColumnNr())
              + ": "
              + cause
              + ".",
          ONE_OBJECT);
    }
  }

  static Objective objective(String name, String text) {
    return choice(name, text, Objective.values(), Objective::label);
  }

  static ModelChoice model(String name, String text) {
    return choice(name, text, ModelChoice.values(), ModelChoice::label);
  }

  private static <T> T choice(String name, String text, T[] values, Function<T, String> label) {
    for (T value : values) {
      if (label.apply(value).equalsIgnoreCase(text.replace('_', '-'))) {
        return value;
      }
    }
    throw DwellException.configuration(
        name + " is " + Names.quote(text) + ".",
        "Give one of: " + String.join(", ", Arrays.stream(values).map(label).toList()) + ".");
  }

  private static List<String> with(List<String> keys, String... more) {
    return Stream.concat(keys.stream(), Stream.of(more)).toList();
  }

  private void line(ProblemBuilder builder) throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw DwellException.configuration("The line is not a JSON object.", ONE_OBJECT);
    }
    fields(builder, KEYS);
    if (json.nextToken() != null) {
      throw DwellException.configuration("The line goes on after its object.", ONE_OBJECT);
    }
  }

  private void fields(ProblemBuilder builder, List<String> known) throws IOException {
    for (String key = nextKey(known); key != null; key = nextKey(known)) {
      switch (key) {
        case "length_m" -> builder.length = number();
        case "height_m" -> builder.height = number();
        case "speed_x_mps" -> builder.speedX = number();
        case "speed_y_mps" -> builder.speedY = number();
        case "accel_x_mps2" -> builder.accelX = number();
        case "accel_y_mps2" -> builder.accelY = number();
        case "bays" -> builder.bays = count();
        case "levels" -> builder.levels = count();
        case "alpha" -> builder.alpha = number();
        case "objective" -> builder.objective = objective(key, text());
        case "model" -> builder.model = model(key, text());
        case "transfer_s" -> builder.transferSeconds = number();
        case "transfer_speed_mps" -> builder.transferSpeed = number();
        case "aisle" -> builder.name = text();
        case "z_m" -> builder.z = number();
        case "share" -> builder.share = number();
        case "zones" -> list(key, ZONE_KEYS, () -> builder.zones.add(zone()));
        case "ports" -> {
          if (list(key, PORT_KEYS, () -> builder.inputs.add(port())) == 0) {
            throw DwellException.configuration(
                "ports is empty.",
                "Give at least one port, or leave the key out for one at (0, 0).");
          }
        }
        case "aisles" -> {
          if (list(key, AISLE_KEYS, () -> builder.aisles.add(aisle())) == 0) {
            throw DwellException.configuration(
                "aisles is empty.", "List the crane's aisles, or leave the key out for one.");
          }
        }
        default -> throw new AssertionError(key);
      }
    }
  }

  /** Reads a list of objects, and returns its length. */
  private int list(String key, List<String> keys, Item item) throws IOException {
    String form = "a list of objects with " + String.join(", ", keys);
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw wrong(key, form);
    }
    int count = 0;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      String place = "Item " + ++count + " of " + key;
      if (json.currentToken() != JsonToken.START_OBJECT) {
        throw wrong(place, form);
      }
      try {
        item.read();
      } catch (DwellException e) {
        throw DwellException.of(
            e.kind(), e.faults().stream().map(f -> f.within(place)).toList(), e);
      }
    }
    return count;
  }

  private ProblemBuilder aisle() throws IOException {
    ProblemBuilder aisle = new ProblemBuilder();
    fields(aisle, AISLE_KEYS);
    return aisle;
  }

  private ProblemBuilder.Input port() throws IOException {
    Double x = null;
    Double y = null;
    Double beta = null;
    String name = null;
    for (String key = nextKey(PORT_KEYS); key != null; key = nextKey(PORT_KEYS)) {
      switch (key) {
        case "x_m" -> x = number();
        case "y_m" -> y = number();
        case "beta" -> beta = number();
        default -> name = text();
      }
    }
    if (x == null || y == null) {
      throw DwellException.configuration(
          (x == null ? "x_m" : "y_m") + " is missing.", "Every port needs x_m and y_m.");
    }
    return new ProblemBuilder.Input(name, x, y, beta);
  }

  private Zone zone() throws IOException {
    Double[] n = new Double[ZONE_KEYS.size()];
    for (String key = nextKey(ZONE_KEYS); key != null; key = nextKey(ZONE_KEYS)) {
      n[ZONE_KEYS.indexOf(key)] = number();
    }
    int missing = Arrays.asList(n).indexOf(null);
    if (missing >= 0) {
      throw DwellException.configuration(
          ZONE_KEYS.get(missing) + " is missing.",
          "Every zone needs " + String.join(", ", ZONE_KEYS) + ".");
    }
    return new Zone(n[0], n[1], n[2], n[3], n[4]);
  }

  /** Moves to the object's next value that is not null, and returns its key; null at the end. */
  private @Nullable String nextKey(List<String> known) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      if (!known.contains(key)) {
        throw DwellException.configuration(
            "Unknown key " + Names.quote(key) + ".",
            Names.hint(key, known) + "The keys are " + String.join(", ", known) + ".");
      }
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        return key;
      }
    }
    return null;
  }

  private double number() throws IOException {
    if (!json.currentToken().isNumeric()) {
      throw wrong(json.currentName(), "a number, without quotes");
    }
    return json.getDoubleValue();
  }

  private int count() throws IOException {
    double value = number();
    if (value != (int) value) {
      throw wrong(json.currentName(), "a whole number of cells");
    }
    return (int) value;
  }

  private String text() throws IOException {
    if (json.currentToken() != JsonToken.VALUE_STRING) {
      throw wrong(json.currentName(), "text, in quotes");
    }
    return json.getText();
  }

  private DwellException wrong(String name, String wanted) throws IOException {
    String found =
        switch (json.currentToken()) {
          case START_ARRAY -> "a list";
          case START_OBJECT -> "an object";
          case VALUE_STRING -> "the text " + Names.quote(json.getText());
          default -> json.getText();
        };
    return DwellException.configuration(name + " is " + found + ".", "Give " + wanted + ".");
  }
}
