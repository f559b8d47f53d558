package org.dwellpoint.run;

import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.dwellpoint.DwellException;
import org.jspecify.annotations.Nullable;

/** Starts Spark: the cluster that {@code spark-submit} or the job names, else an embedded one. */
public final class Engine {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  private Engine() {}

  /** Returns the Hadoop settings that Spark will have, for what is read before it starts. */
  public static Configuration hadoop() {
    Configuration hadoop = new Configuration();
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith(HADOOP_PREFIX)) {
        hadoop.set(name.substring(HADOOP_PREFIX.length()), System.getProperty(name));
      }
    }
    return hadoop;
  }

  static JavaSparkContext start(@Nullable String master, String command) {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "dwell " + command);
    boolean submitted = conf.contains("spark.submit.deployMode");
    conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"));
    if (!submitted) {
      conf.setIfMissing("spark.ui.enabled", "false");
      if (conf.get("spark.master").matches("local(\\[.*])?")) {
        embed(conf);
      } else {
        conf.setJars(JavaSparkContext.jarOfClass(Engine.class));
      }
    }
    try {
      return new JavaSparkContext(conf);
    } catch (
        Exception e) { // Spark is Scala, and throws checked exceptions that it does not declare.
      throw DwellException.of(
          master == null ? DwellException.Kind.FAILURE : DwellException.Kind.CONFIGURATION,
          "Spark did not start with master '" + conf.get("spark.master") + "': " + e.getMessage(),
          "Leave out master to run on this machine, or start the job with spark-submit.",
          e);
    }
  }

  private static void embed(SparkConf conf) {
    conf.setIfMissing("spark.driver.host", "127.0.0.1");
    conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    // Nothing crosses a network, so compressing it would only cost time.
    for (String key : List.of("shuffle.compress", "shuffle.spill.compress", "broadcast.compress")) {
      conf.setIfMissing("spark." + key, "false");
    }
    conf.setIfMissing("spark.shuffle.file.buffer", "256k");
    conf.setIfMissing("spark.shuffle.checksum.enabled", "false");
  }
}
