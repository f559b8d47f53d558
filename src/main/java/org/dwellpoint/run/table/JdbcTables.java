package org.dwellpoint.run.table;

import java.sql.Driver;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.jdbc.JdbcDialect;
import org.apache.spark.sql.jdbc.JdbcDialects;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.dwellpoint.job.TableSource;

/**
 * Reads a database's table or query through Spark's JDBC source.
 *
 * <p>Spark fetches a timestamp without a zone as a {@code java.sql.Timestamp}, which the driver
 * builds in the JVM's zone. A time in the hour that this zone skips in spring comes out an hour
 * late. So each such column is selected twice: as it is, for filters and partitions, and under
 * another name to be fetched as text.
 */
final class JdbcTables {
  /** Without a fetch size, some drivers load the whole result into memory. */
  private static final String FETCH_SIZE = "10000";

  private JdbcTables() {}

  static DatasetRows load(SparkSession session, TableSource source) throws SQLException {
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(source.options());
    String url = options.getOrDefault("url", "");
    if (!options.containsKey("driver")) {
      options.put("driver", driverFor(url));
    }
    options.putIfAbsent("fetchsize", FETCH_SIZE);
    String query = options.remove("query");
    if (query != null) {
      options.put("dbtable", "(" + query.replaceFirst("[;\\s]+$", "") + "\n) dwell_query");
    } else if (source.table() != null) {
      options.put("dbtable", source.table());
    }
    options.put("preferTimestampNTZ", "true");
    Dataset<Row> table = session.read().format("jdbc").options(options).load();
    List<Integer> zoneless = new ArrayList<>();
    StructField[] fields = table.schema().fields();
    for (int i = 0; i < fields.length; i++) {
      if (fields[i].dataType().equals(DataTypes.TimestampNTZType)) {
        zoneless.add(i);
      }
    }
    return zoneless.isEmpty()
        ? DatasetRows.of(table)
        : withTextCopies(session, options, table.columns(), zoneless);
  }

  private static DatasetRows withTextCopies(
      SparkSession session, Map<String, String> options, String[] names, List<Integer> zoneless) {
    JdbcDialect dialect = JdbcDialects.get(options.get("url"));
    List<String> selected = new ArrayList<>();
    for (String name : names) {
      selected.add(dialect.quoteIdentifier(name));
    }
    List<String> types = new ArrayList<>();
    for (int column : zoneless) {
      String copy = "dwell_text_" + column;
      selected.add(selected.get(column) + " AS " + dialect.quoteIdentifier(copy));
      types.add(copy + " STRING");
    }
    options.put(
        "dbtable",
        "(SELECT "
            + String.join(", ", selected)
            + " FROM "
            + options.get("dbtable")
            + ") dwell_log");
    options.merge("customSchema", String.join(", ", types), (own, added) -> own + ", " + added);
    // Not every dialect can write a zoneless timestamp into a filter, or partition by one.
    options.put("preferTimestampNTZ", "false");
    DatasetRows rows = DatasetRows.of(session.read().format("jdbc").options(options).load());
    List<TableColumn> columns = new ArrayList<>(rows.columns().subList(0, names.length));
    for (int copy = 0; copy < zoneless.size(); copy++) {
      int column = zoneless.get(copy);
      TableColumn text = rows.columns().get(names.length + copy);
      columns.set(column, columns.get(column).readAs(text.stored(), JdbcTables::localTime));
    }
    return rows.withColumns(columns);
  }

  /** Reads SQL's form of a timestamp. Any other text, such as a time of day, is left as it is. */
  private static Object localTime(Object fetched) {
    String text = fetched.toString();
    if (text.endsWith("infinity")) { // PostgreSQL's, which stands for "not yet" like year 9999.
      return LocalDateTime.of(text.startsWith("-") ? 1 : 9999, 1, 1, 0, 0);
    }
    try {
      return text.indexOf(' ') < 0 ? text : LocalDateTime.parse(text.replace(' ', 'T'));
    } catch (DateTimeParseException e) {
      return text;
    }
  }

  /** Spark asks DriverManager, which does not see the jars that spark-submit has added. */
  private static String driverFor(String url) throws SQLException {
    for (Driver driver : ServiceLoader.load(Driver.class)) {
      if (driver.acceptsURL(url)) {
        return driver.getClass().getName();
      }
    }
    throw new SQLException(TableFailures.NO_DRIVER);
  }
}
