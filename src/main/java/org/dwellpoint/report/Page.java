package org.dwellpoint.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Joins the template, the styles, the data and the scripts into one file. */
final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final List<String> SCRIPTS =
      List.of(
          "parts",
          "response",
          "rack",
          "crane",
          "rules",
          "trade",
          "check",
          "demand",
          "sweep",
          "overview",
          "aisle",
          "main");
  private static final MathContext DIGITS = new MathContext(5);
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .registerModule(
              new SimpleModule()
                  .addSerializer(double.class, new Rounded())
                  .addSerializer(Double.class, new Rounded())
                  .addSerializer(double[].class, new RoundedArray()));

  private Page() {}

  static void write(Overview overview, List<AisleDetail> aisles, Writer out) throws IOException {
    for (String line : resource("page.html").lines().toList()) {
      switch (line) {
        case "<!--style-->" -> out.write("<style>\n" + resource("report.css") + "</style>\n");
        case "<!--data-->" -> {
          data("overview", overview, out);
          for (int i = 0; i < aisles.size(); i++) {
            data("aisle-" + i, aisles.get(i), out);
          }
        }
        case "<!--scripts-->" -> {
          script("/*\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js"), out);
          for (String name : SCRIPTS) {
            script(resource(name + ".js"), out);
          }
        }
        default -> out.write(line + "\n");
      }
    }
  }

  private static void data(String id, Object value, Writer out) throws IOException {
    // Without a "<" no name can end the element, or open a comment in it.
    String json = JSON.writeValueAsString(value).replace("<", "\\u003c");
    out.write("<script type=\"application/json\" id=\"" + id + "\">" + json + "</script>\n");
  }

  private static void script(String code, Writer out) throws IOException {
    out.write("<script>\n" + code + "</script>\n");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static void writeRounded(double value, JsonGenerator json) throws IOException {
    json.writeNumber(new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString());
  }

  /** Five digits are more than the page shows, at a third of the bytes of a full double. */
  private static final class Rounded extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator json, SerializerProvider unused)
        throws IOException {
      writeRounded(value, json);
    }
  }

  private static final class RoundedArray extends JsonSerializer<double[]> {
    @Override
    public void serialize(double[] values, JsonGenerator json, SerializerProvider unused)
        throws IOException {
      json.writeStartArray();
      for (double value : values) {
        writeRounded(value, json);
      }
      json.writeEndArray();
    }
  }
}
