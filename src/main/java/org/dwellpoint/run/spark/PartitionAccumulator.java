package org.dwellpoint.run.spark;

import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.TaskCompletionListener;

/**
 * One small value from each task of a step. A task that Spark runs again, after losing an executor
 * or to speculate, replaces its value, where a plain accumulator would count it twice.
 */
public final class PartitionAccumulator<T extends Serializable> implements Serializable {
  private final CollectionAccumulator<Entry<T>> entries;

  private record Entry<T extends Serializable>(int partition, T value) implements Serializable {}

  public PartitionAccumulator(JavaSparkContext spark) {
    entries = spark.sc().collectionAccumulator();
  }

  /** Enters a partition's value. */
  public void enter(int partition, T value) {
    entries.add(new Entry<>(partition, value));
  }

  /** Returns a value that the task may go on changing, and enters it when the task ends. */
  public T enterAtEnd(int partition, T value) {
    TaskCompletionListener listener = ended -> enter(partition, value);
    TaskContext.get().addTaskCompletionListener(listener);
    return value;
  }

  /** Returns the values of the tasks that have ended, in the order of their partitions. */
  public List<T> values() {
    SortedMap<Integer, T> byPartition = new TreeMap<>();
    entries.value().forEach(entry -> byPartition.put(entry.partition(), entry.value()));
    return List.copyOf(byPartition.values());
  }
}
