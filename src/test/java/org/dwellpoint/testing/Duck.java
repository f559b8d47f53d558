package org.dwellpoint.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** DuckDB as a reader that shares no code with ours. */
public final class Duck {
  private static final Connection DB = connect();

  private Duck() {}

  /** Returns each row as its values joined by {@code |}. */
  public static synchronized List<String> rows(String sql) {
    try (Statement statement = DB.createStatement();
        ResultSet result =
            statement.executeQuery("SELECT COLUMNS(*)::VARCHAR FROM (" + sql + ")")) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        List<String> values = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          values.add(result.getString(i));
        }
        rows.add(String.join("|", values));
      }
      return rows;
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  public static synchronized void execute(String sql) {
    try (Statement statement = DB.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  /** Selects from the files that a glob under the output matches. */
  public static List<String> select(String columns, Path out, String glob, String rest) {
    return rows(
        "SELECT " + columns + " FROM read_parquet(" + quote(out + "/" + glob) + ") " + rest);
  }

  /** Rewrites a file through a query over {@code t}, as another release or program might. */
  public static synchronized void rewrite(Path file, String query, String options)
      throws SQLException {
    try (Statement statement = DB.createStatement()) {
      statement.execute(
          "CREATE OR REPLACE TABLE t AS FROM read_parquet("
              + quote(file.toString())
              + ", hive_partitioning = false)");
      statement.execute(
          "COPY (" + query + ") TO " + quote(file.toString()) + " (FORMAT parquet" + options + ")");
    }
  }

  /** Returns the options that mark a file as Dwellpoint's. */
  public static String marks(String table, int version) {
    return ", KV_METADATA {'dwellpoint.format.version': '"
        + version
        + "', 'dwellpoint.table': '"
        + table
        + "'}";
  }

  public static String quote(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static Connection connect() {
    try {
      Connection db = DriverManager.getConnection("jdbc:duckdb:");
      try (Statement statement = db.createStatement()) {
        statement.execute(
            "SET autoinstall_known_extensions = false; SET threads = 1; SET enable_external_file_cache = false");
      }
      return db;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }
}
