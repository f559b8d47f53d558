package org.dwellpoint.run.spark;

import org.apache.spark.api.java.JavaSparkContext;

/**
 * Decides how many tasks a step has.
 *
 * <p>On one machine Spark knows the cores. On a cluster it reports 2 until executors register, and
 * under dynamic allocation they register only once tasks wait for them. So a cluster is assumed to
 * be wide, and the amount of data is what limits the number of tasks.
 *
 * @param cores how many tasks are assumed to run at once
 */
public record Parallelism(int cores) {
  /** The same as Spark SQL's default number of shuffle partitions. */
  private static final int CLUSTER_CORES = 200;

  /** Takes {@code spark.default.parallelism} at its word, if the user has set it. */
  public static Parallelism of(JavaSparkContext spark) {
    boolean known = spark.isLocal() || spark.getConf().contains("spark.default.parallelism");
    return new Parallelism(Math.max(spark.defaultParallelism(), known ? 1 : CLUSTER_CORES));
  }

  /**
   * Returns the number of tasks for some work, measured in any unit. No task gets more than {@code
   * mostPerTask}. The number is rounded up to a multiple of the cores, as far as that leaves each
   * task {@code leastPerTask}.
   */
  public int tasks(long work, long leastPerTask, long mostPerTask) {
    long needed = Math.max(1, (work - 1) / mostPerTask + 1);
    long rounded = (needed + cores - 1) / cores * cores;
    return Math.toIntExact(Math.max(needed, Math.min(rounded, work / leastPerTask)));
  }
}
