package org.dwellpoint.output.table;

import static org.dwellpoint.output.table.OutputColumn.Type.DOUBLE;
import static org.dwellpoint.output.table.OutputColumn.Type.LONG;
import static org.dwellpoint.output.table.OutputColumn.Type.TEXT;

import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;

/** The columns of {@code sweep}. */
public final class SweepColumns {
  /** Files of release 1.0.0 lack this column. Their dwell points lie in each row's own aisle. */
  public static final String DWELL_AISLE = "dwell_aisle";

  /** The text columns: a block's four names, the run, and the dwell points' aisle. */
  public static final List<String> TEXTS =
      List.of("warehouse", "aisle", "shift", "layout", "run_id", DWELL_AISLE);

  public static final String CONFIGURATION = "configuration";

  /** In the order of {@link SweepBlock#decimals()}. */
  public static final List<String> DECIMALS =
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
  public static final int PARAMETERS = 6;

  public static final MessageType SCHEMA = schema();

  private SweepColumns() {}

  private static MessageType schema() {
    List<Type> fields = new ArrayList<>();
    TEXTS.subList(0, 3).forEach(name -> fields.add(field(name, TEXT)));
    fields.add(field(CONFIGURATION, LONG));
    fields.add(field(TEXTS.get(3), TEXT));
    DECIMALS.forEach(name -> fields.add(field(name, DOUBLE)));
    fields.add(field(TEXTS.get(4), TEXT));
    fields.add(field(DWELL_AISLE, TEXT));
    return new MessageType(TableNames.SWEEP, fields);
  }

  private static Type field(String name, OutputColumn.Type type) {
    return ParquetSchemas.primitive(name, type, Repetition.REQUIRED);
  }
}
