package org.dwellpoint.api;

import java.time.LocalDate;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

public final class Planner {
  private Planner() {}

  public static Planner of(SparkSession spark, String aisles, String shifts) {
    throw new UnsupportedOperationException();
  }

  public Planner ports(String path) {
    throw new UnsupportedOperationException();
  }

  public Planner zones(String path) {
    throw new UnsupportedOperationException();
  }

  public Planner from(LocalDate day) {
    throw new UnsupportedOperationException();
  }

  public Planner days(int days) {
    throw new UnsupportedOperationException();
  }

  public Planner option(String key, String value) {
    throw new UnsupportedOperationException();
  }

  public Planner onWarning(Consumer<String> listener) {
    throw new UnsupportedOperationException();
  }

  public Dataset<Row> plan(Dataset<Row> logs) {
    throw new UnsupportedOperationException();
  }
}
