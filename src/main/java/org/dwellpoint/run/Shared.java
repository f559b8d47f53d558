package org.dwellpoint.run;

import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.dwellpoint.ingest.Window;
import org.dwellpoint.publish.Staging;
import org.jspecify.annotations.Nullable;

/** What every task of a run needs, sent once to each executor and unpacked once there. */
public final class Shared implements Serializable {
  /** Arrays compare by identity, so an entry lives as long as Spark keeps the broadcast. */
  private static final Map<byte[], Content> UNPACKED = new WeakHashMap<>();

  private final Broadcast<byte[]> broadcast;
  private final String runId;
  private final @Nullable Staging staging;

  private record Content(Window window, HadoopSettings hadoop) implements Serializable {}

  Shared(JavaSparkContext spark, Window window, String runId, @Nullable Staging staging) {
    Content content = new Content(window, new HadoopSettings(spark.hadoopConfiguration()));
    byte[] packed = Packed.of(content);
    synchronized (UNPACKED) {
      UNPACKED.put(packed, content);
    }
    this.broadcast = spark.broadcast(packed);
    this.runId = runId;
    this.staging = staging;
  }

  public Window window() {
    return content().window();
  }

  public Configuration hadoop() {
    return content().hadoop().configuration();
  }

  public String runId() {
    return runId;
  }

  /** Returns whether the run writes tables; {@code check} and the library do not. */
  boolean publishes() {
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
      return UNPACKED.computeIfAbsent(packed, bytes -> Packed.read(bytes, Content.class));
    }
  }
}
