package org.dwellpoint.run.spark;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.dwellpoint.output.table.RunRow.Warning;
import org.dwellpoint.solve.Solver;

/** Learns which kernel the executors have, which need not be the driver's. */
public final class KernelUsage implements Serializable {
  private final PartitionAccumulator<Choice> choices;

  private record Choice(String name, String note) implements Serializable {}

  public KernelUsage(JavaSparkContext spark) {
    choices = new PartitionAccumulator<>(spark);
  }

  /** Returns the same items, with each task that computes them noting its kernel. */
  public <T> JavaRDD<T> watch(JavaRDDLike<T, ?> work) {
    return work.mapPartitionsWithIndex(
        (task, items) -> {
          choices.enter(task, new Choice(Solver.kernel(), Solver.kernelNote()));
          return items;
        },
        true);
  }

  /** Returns "vector", "scalar", or "scalar+vector" for a cluster of unlike executors. */
  public String used() {
    return choices.values().stream()
        .map(Choice::name)
        .distinct()
        .sorted()
        .collect(Collectors.joining("+"));
  }

  /** Says why executors fell back to the scalar kernel, if any did. */
  public List<Warning> warnings() {
    return choices.values().stream()
        .filter(choice -> choice.name().equals("scalar"))
        .distinct()
        .map(
            choice ->
                new Warning(
                    null,
                    "scalar_kernel",
                    "The slower scalar kernel ran, with the same results: " + choice.note() + "."))
        .toList();
  }
}
