package org.dwellpoint.run;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.dwellpoint.DwellException;
import org.dwellpoint.Secrets;
import org.jspecify.annotations.Nullable;

/** Starts Spark: the cluster that {@code spark-submit} or the job names, else an embedded one. */
final class SparkEngine implements AutoCloseable {
  /** Below this heap, the 300 MB that Spark reserves by default leave it too little to start. */
  private static final long SMALL_HEAP = 600L << 20;

  private final @Nullable String master;
  private final String command;
  private final Function<JavaSparkContext, Pipeline> connect;
  private @Nullable JavaSparkContext spark;
  private @Nullable Pipeline pipeline;

  SparkEngine(
      @Nullable String master, String command, Function<JavaSparkContext, Pipeline> connect) {
    this.master = master;
    this.command = command;
    this.connect = connect;
  }

  /** Starts Spark when it is first needed, so that what can fail without it fails at once. */
  Pipeline pipeline() {
    if (pipeline == null) {
      spark = start(master, command);
      pipeline = connect.apply(spark);
    }
    return pipeline;
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }

  /** Starts a Spark that the caller closes. */
  static JavaSparkContext start(@Nullable String master, String command) {
    try {
      return new JavaSparkContext(settings(master, command));
    } catch (Exception
        | ExceptionInInitializerError e) { // Scala throws checked exceptions undeclared.
      Throwable cause = e instanceof Error && e.getCause() != null ? e.getCause() : e;
      String reason =
          Secrets.scrub(String.valueOf(cause.getMessage())).lines().findFirst().orElse("");
      // A cluster whose address Spark accepts may only be down, and answer on the next try.
      boolean mistaken =
          master != null && (!master.contains("://") || reason.matches("(?i).*master URL.*"));
      throw DwellException.of(
          mistaken ? DwellException.Kind.CONFIGURATION : DwellException.Kind.FAILURE,
          "Spark did not start"
              + (master == null ? "" : " with master '" + master + "'")
              + ": "
              + reason,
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
    conf.setJars(JavaSparkContext.jarOfClass(SparkEngine.class));
    // The launcher puts Spark on loopback, where a cluster's executors could not reach the driver.
    if (chosen.contains("://") && Boolean.getBoolean("dwellpoint.loopback")) {
      conf.setIfMissing("spark.driver.host", InetAddress.getLocalHost().getHostName());
    }
    return conf;
  }

  private static void embed(SparkConf conf) {
    conf.setIfMissing("spark.driver.host", "127.0.0.1");
    conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    // Otherwise a task that runs out of memory ends the JVM without a word.
    conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
    long heap = Runtime.getRuntime().maxMemory();
    if (heap < SMALL_HEAP) {
      conf.setIfMissing("spark.testing.reservedMemory", Long.toString(heap / 2));
    }
    // Nothing crosses a network, so these would only cost time.
    conf.setIfMissing("spark.broadcast.compress", "false");
    conf.setIfMissing("spark.shuffle.compress", "false");
    conf.setIfMissing("spark.shuffle.checksum.enabled", "false");
  }
}
