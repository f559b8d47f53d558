package org.dwellpoint.run.table;

import static org.apache.spark.sql.functions.unix_micros;

import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.dwellpoint.site.Micros;

/**
 * A column of a table, and how to get its values whatever the session's settings and the JVM's time
 * zone are.
 *
 * @param stored the column as the source has it, for filters that the source can apply
 * @param type the type of {@code stored}
 * @param fetched what is read
 * @param decoder turns a fetched value into a cell for the row rules
 */
record TableColumn(String name, Column stored, DataType type, Column fetched, Decoder decoder) {
  /** Runs on the executors, for values that are not null. */
  interface Decoder extends Serializable {
    Object decode(Object fetched);
  }

  static TableColumn of(String name, Column stored, DataType type) {
    if (type.equals(DataTypes.TimestampType)) {
      return new TableColumn(
          name, stored, type, unix_micros(stored), micros -> Micros.toInstant((Long) micros));
    }
    boolean asItIs =
        type instanceof NumericType
            || type.equals(DataTypes.BinaryType)
            || type.equals(DataTypes.TimestampNTZType);
    return new TableColumn(
        name, stored, type, asItIs ? stored : stored.cast(DataTypes.StringType), value -> value);
  }

  TableColumn readAs(Column otherFetched, Decoder otherDecoder) {
    return new TableColumn(name, stored, type, otherFetched, otherDecoder);
  }

  boolean isTimestamp() {
    return type.equals(DataTypes.TimestampType) || type.equals(DataTypes.TimestampNTZType);
  }

  boolean isDate() {
    return type.equals(DataTypes.DateType);
  }
}
