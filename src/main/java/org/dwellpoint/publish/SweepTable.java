package org.dwellpoint.publish;

import static org.dwellpoint.publish.Column.Type.DOUBLE;
import static org.dwellpoint.publish.Column.Type.LONG;
import static org.dwellpoint.publish.Column.Type.TEXT;

import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;

/** The columns of {@code sweep}. */
final class SweepTable {
  /** The text columns: a block's four names, then the run. */
  static final List<String> TEXTS = List.of("warehouse", "aisle", "shift", "layout", "run_id");

  static final String CONFIGURATION = "configuration";

  /** In the order of {@link SweepBlock#decimals()}. */
  static final List<String> DECIMALS =
      List.of(
          "length_m",
          "height_m",
          "speed_x_mps",
          "speed_y_mps",
          "alpha",
          "beta",
          "dwell_x_m",
          "dwell_y_m",
          "expected_response_s");

  /** How many of the decimals are parameters, which take few distinct values. */
  static final int PARAMETERS = 6;

  static final MessageType SCHEMA = schema();

  private SweepTable() {}

  private static MessageType schema() {
    List<Type> fields = new ArrayList<>();
    TEXTS.subList(0, 3).forEach(name -> fields.add(field(name, TEXT)));
    fields.add(field(CONFIGURATION, LONG));
    fields.add(field(TEXTS.get(3), TEXT));
    DECIMALS.forEach(name -> fields.add(field(name, DOUBLE)));
    fields.add(field(TEXTS.get(4), TEXT));
    return new MessageType(Layout.SWEEP, fields);
  }

  private static Type field(String name, Column.Type type) {
    return Schemas.primitive(name, type, Repetition.REQUIRED);
  }
}
