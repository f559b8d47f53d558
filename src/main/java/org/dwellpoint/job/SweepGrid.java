package org.dwellpoint.job;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The job's {@code sweep}: every combination of its layouts and values.
 *
 * @param values what to try on each axis; an axis that is left out keeps the aisle's own value
 * @param keepBest how many configurations to keep for each aisle and shift, or null for all
 */
public record SweepGrid(
    Map<Axis, List<Double>> values, List<Layout> layouts, @Nullable Integer keepBest)
    implements Serializable {

  /** What a sweep can vary, from the slowest-changing to the fastest. */
  public enum Axis {
    LENGTH_M,
    HEIGHT_M,
    SPEED_X_MPS,
    SPEED_Y_MPS,
    BETA,
    ALPHA;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A named set of input ports. With none, it stands for each aisle's own. */
  public record Layout(String name, List<Inlet> inlets) implements Serializable {
    public static final Layout OWN = new Layout("own", List.of());
  }

  /** An input port, at a share of the rack's size plus some metres, with its β if that is given. */
  public record Inlet(
      double xShare, double xMetres, double yShare, double yMetres, @Nullable Double beta)
      implements Serializable {}

  public List<Double> values(Axis axis) {
    return values.getOrDefault(axis, List.of());
  }

  /** Returns how many configurations each layout has. */
  public BigInteger perLayout() {
    return values.values().stream()
        .map(axis -> BigInteger.valueOf(axis.size()))
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  public BigInteger configurations() {
    return perLayout().multiply(BigInteger.valueOf(layouts.size()));
  }

  /** Writes the job's {@code sweep} and {@code keep_best} into an open object. */
  void write(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("sweep");
    for (Map.Entry<Axis, List<Double>> axis : values.entrySet()) {
      json.writeArrayFieldStart(axis.getKey().key());
      for (double value : axis.getValue()) {
        json.writeNumber(value);
      }
      json.writeEndArray();
    }
    json.writeObjectFieldStart("layouts");
    for (Layout layout : layouts) {
      json.writeArrayFieldStart(layout.name());
      for (Inlet inlet : layout.inlets()) {
        json.writeStartObject();
        json.writeNumberField("x_share", inlet.xShare());
        json.writeNumberField("x_m", inlet.xMetres());
        json.writeNumberField("y_share", inlet.yShare());
        json.writeNumberField("y_m", inlet.yMetres());
        json.writeObjectField("beta", inlet.beta());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
    json.writeEndObject();
    json.writeObjectField("keep_best", keepBest);
  }
}
