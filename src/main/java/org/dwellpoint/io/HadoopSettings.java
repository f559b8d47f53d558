package org.dwellpoint.io;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The driver's Hadoop configuration, on its way to the executors. */
public final class HadoopSettings implements Serializable {
  private final String[] keysAndValues;
  private transient @Nullable Configuration configuration;

  public HadoopSettings(Configuration configuration) {
    List<String> flat = new ArrayList<>();
    configuration.forEach(setting -> flat.addAll(List.of(setting.getKey(), setting.getValue())));
    this.keysAndValues = flat.toArray(String[]::new);
    this.configuration = configuration;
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
}
