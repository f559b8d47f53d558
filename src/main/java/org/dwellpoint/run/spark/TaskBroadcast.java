package org.dwellpoint.run.spark;

import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.output.store.Staging;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/** What every task of a run needs, sent once to each executor and unpacked once there. */
public final class TaskBroadcast implements Serializable {
  /** Arrays compare by identity, so an entry lives as long as Spark keeps the broadcast. */
  private static final Map<byte[], Content> UNPACKED = new WeakHashMap<>();

  private final Broadcast<byte[]> broadcast;
  private final String runId;
  private final @Nullable Staging staging;

  private record Content(RunScope scope, HadoopSettings hadoop) implements Serializable {}

  public TaskBroadcast(
      JavaSparkContext spark, RunScope scope, String runId, @Nullable Staging staging) {
    Content content = new Content(scope, new HadoopSettings(spark.hadoopConfiguration()));
    byte[] packed = JavaBytes.of(content);
    synchronized (UNPACKED) {
      UNPACKED.put(packed, content);
    }
    this.broadcast = spark.broadcast(packed);
    this.runId = runId;
    this.staging = staging;
  }

  public RunScope scope() {
    return content().scope();
  }

  public Configuration hadoop() {
    return content().hadoop().configuration();
  }

  public String runId() {
    return runId;
  }

  /** Returns whether the run writes tables; {@code check} and the library do not. */
  public boolean publishes() {
    return staging != null;
  }

  public Staging staging() {
    if (staging == null) {
      throw new IllegalStateException("This run publishes nothing");
    }
    return staging;
  }

  private Content content() {
    byte[] packed = broadcast.value();
    synchronized (UNPACKED) {
      return UNPACKED.computeIfAbsent(packed, bytes -> JavaBytes.read(bytes, Content.class));
    }
  }
}
