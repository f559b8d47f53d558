package org.dwellpoint.run;

import java.net.InetAddress;
import java.net.UnknownHostException;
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
    try {
      return new JavaSparkContext(settings(master, command));
    } catch (Exception
        | ExceptionInInitializerError e) { // Scala throws checked exceptions undeclared.
      Throwable cause = e instanceof Error && e.getCause() != null ? e.getCause() : e;
      throw DwellException.of(
          master == null ? DwellException.Kind.FAILURE : DwellException.Kind.CONFIGURATION,
          "Spark did not start"
              + (master == null ? "" : " with master '" + master + "'")
              + ": "
              + cause.getMessage(),
          "Leave out master to run on this machine, or use spark-submit. DWELL_DEBUG=1 shows Spark's log.",
          e);
    }
  }

  private static SparkConf settings(@Nullable String master, String command)
      throws UnknownHostException {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "dwell " + command);
    String chosen = master != null ? master : conf.get("spark.master", "local[*]");
    conf.setMaster(chosen);
    if (conf.contains("spark.submit.deployMode")) {
      return conf;
    }
    conf.setIfMissing("spark.ui.enabled", "false");
    if (chosen.matches("local(\\[.*])?")) {
      embed(conf);
      return conf;
    }
    conf.setJars(JavaSparkContext.jarOfClass(Engine.class));
    // The launcher puts Spark on loopback, where a cluster's executors could not reach the driver.
    if (chosen.contains("://") && Boolean.getBoolean("dwellpoint.loopback")) {
      conf.setIfMissing("spark.driver.host", InetAddress.getLocalHost().getHostName());
    }
    return conf;
  }

  private static void embed(SparkConf conf) {
    conf.setIfMissing("spark.driver.host", "127.0.0.1");
    conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    // Nothing crosses a network, so these would only cost time.
    conf.setIfMissing("spark.broadcast.compress", "false");

    conf.setIfMissing("spark.shuffle.checksum.enabled", "false");
  }
}
