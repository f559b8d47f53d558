package org.dwellpoint.run.spark;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** Steps that several commands take with RDDs of packed values. */
public final class Rdds {
  private Rdds() {}

  /** Groups values by a key from 0 to {@code keys}, with a group also for a key that has none. */
  public static JavaPairRDD<Integer, List<byte[]>> groupEveryKey(
      JavaPairRDD<Integer, byte[]> values, int keys, int partitions) {
    JavaPairRDD<Integer, byte[]> markers =
        JavaSparkContext.fromSparkContext(values.context())
            .parallelize(List.of(keys), 1)
            .flatMapToPair(
                count ->
                    IntStream.range(0, count)
                        .mapToObj(key -> new Tuple2<>(key, new byte[0]))
                        .iterator());
    return values
        .union(markers)
        .groupByKey(Math.max(1, Math.min(keys, partitions)))
        .mapValues(
            group ->
                StreamSupport.stream(group.spliterator(), false)
                    .filter(v -> v.length > 0)
                    .toList());
  }

  /**
   * Moves each value to the partition that its key gives it. Use this in place of {@code
   * repartition}, which deals values out in their order of arrival. That order changes when a task
   * runs again, so Spark would have to abort the job after losing an executor late.
   */
  public static JavaRDD<byte[]> spread(JavaPairRDD<Integer, byte[]> values, int partitions) {
    return values.partitionBy(new HashPartitioner(Math.max(1, partitions))).values();
  }

  /** A key's values from two RDDs. */
  public record Both(int key, List<byte[]> left, List<byte[]> right) {}

  /** Brings small values to the groups with the same key, which stay where they are. */
  public static JavaRDD<Both> beside(
      JavaPairRDD<Integer, List<byte[]>> groups, JavaPairRDD<Integer, byte[]> small) {
    return groups.zipPartitions(
        small.partitionBy(groups.partitioner().get()),
        (left, right) -> {
          Map<Integer, List<byte[]>> byKey = new HashMap<>();
          right.forEachRemaining(
              value -> byKey.computeIfAbsent(value._1(), key -> new ArrayList<>()).add(value._2()));
          return map(
              left,
              group -> new Both(group._1(), group._2(), byKey.getOrDefault(group._1(), List.of())));
        });
  }

  /** Packs rows as one array for each day, keyed by the day's place among {@code days}. */
  public static <T> List<Tuple2<Integer, byte[]>> byDay(
      List<T> rows, List<LocalDate> days, Function<T, LocalDate> day, IntFunction<T[]> array) {
    return rows.stream().collect(Collectors.groupingBy(day)).entrySet().stream()
        .map(
            group ->
                new Tuple2<>(
                    days.indexOf(group.getKey()), JavaBytes.of(group.getValue().toArray(array))))
        .toList();
  }

  /** Maps an iterator lazily, so that a task holds one item at a time. */
  public static <T, R> Iterator<R> map(Iterator<T> items, Function<T, R> step) {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false)
        .map(step)
        .iterator();
  }
}
