package org.dwellpoint.run;

import java.io.Serializable;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.dwellpoint.solve.Solver;

/** Learns which kernel the executors have, which need not be the driver's. */
public final class Kernels implements Serializable {
  private final Ledger<String> names;

  public Kernels(JavaSparkContext spark) {
    names = new Ledger<>(spark);
  }

  /** Returns the same RDD, with each task that computes it noting its kernel. */
  public <T> JavaRDD<T> watch(JavaRDD<T> work) {
    return work.mapPartitionsWithIndex(
        (task, items) -> {
          names.enter(task, Solver.kernel());
          return items;
        },
        true);
  }

  /** Returns "vector", "scalar", or "scalar+vector" for a cluster of unlike executors. */
  public String used() {
    return names.values().stream().distinct().sorted().collect(Collectors.joining("+"));
  }
}
