package org.dwellpoint.bench;

import org.apache.spark.sql.SparkSession;

/**
 * Runs one query in plain Spark SQL, writes it as Parquet, and prints the seconds after start-up.
 */
public final class SparkPeer {
  private SparkPeer() {}

  /** Takes the output folder, the query, and optionally a site whose shifts become a view. */
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.session.timeZone", "UTC")
            .config("spark.sql.shuffle.partitions", 4)
            .config("spark.sql.warehouse.dir", args[0] + "-warehouse")
            .getOrCreate();
    if (args.length > 2) {
      spark.read().parquet(args[2] + "/logs").createOrReplaceTempView("logs");
      spark
          .read()
          .option("header", true)
          .csv(args[2] + "/shifts.csv")
          .createOrReplaceTempView("shifts");
    }
    long start = System.nanoTime();
    spark.sql(args[1]).write().mode("overwrite").parquet(args[0]);
    System.out.println((System.nanoTime() - start) / 1e9);
    spark.stop();
  }
}
