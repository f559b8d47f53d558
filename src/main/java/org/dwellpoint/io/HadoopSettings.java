package org.dwellpoint.io;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Makes the Hadoop configuration that every command uses, and carries it to the executors. */
public final class HadoopSettings implements Serializable {
  private static final String SPARK_PREFIX = "spark.hadoop.";

  /**
   * Hadoop 3.5's default stream for S3 asks for each object's status again before it reads it,
   * which doubles the requests for small files. Ours is the classic stream, unless the user has
   * chosen.
   */
  private static final String S3_STREAM = "fs.s3a.input.stream.type";

  private static final String CLASSIC = "classic";

  private final String[] keysAndValues;
  private transient @Nullable Configuration configuration;

  public HadoopSettings(Configuration configuration) {
    List<String> flat = new ArrayList<>();
    configuration.forEach(setting -> flat.addAll(List.of(setting.getKey(), setting.getValue())));
    if (!isChosen(S3_STREAM, configuration)) {
      flat.addAll(List.of(S3_STREAM, CLASSIC));
    }
    this.keysAndValues = flat.toArray(String[]::new);
    this.configuration = configuration;
  }

  /**
   * Returns Hadoop's settings with those given as {@code spark.hadoop.*}, as Spark will have them.
   */
  public static Configuration load() {
    Configuration hadoop = new Configuration();
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith(SPARK_PREFIX)) {
        hadoop.set(name.substring(SPARK_PREFIX.length()), System.getProperty(name));
      }
    }
    if (!isChosen(S3_STREAM, hadoop)) {
      hadoop.set(S3_STREAM, CLASSIC);
    }
    return hadoop;
  }

  public synchronized Configuration configuration() {
    if (configuration == null) {
      configuration = new Configuration(false);
      for (int i = 0; i < keysAndValues.length; i += 2) {
        configuration.set(keysAndValues[i], keysAndValues[i + 1]);
      }
    }
    return configuration;
  }

  private static boolean isChosen(String key, Configuration hadoop) {
    String[] sources = hadoop.getPropertySources(key);
    return sources != null && !List.of(sources).equals(List.of("core-default.xml"));
  }
}
