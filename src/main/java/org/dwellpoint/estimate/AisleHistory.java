package org.dwellpoint.estimate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * One aisle's requests, counted by position in the list of past shift runs.
 *
 * @param inputPorts the names of the aisle's input ports, in the order of the forecast betas
 * @param retrievals retrievals and relocations
 * @param storages all storages, also those with no known port
 * @param portStorages storages with a known port, at {@code run * inputPorts.size() + port}
 */
public record AisleHistory(
    List<String> inputPorts, int[] retrievals, int[] storages, int[] portStorages)
    implements Serializable {
  public AisleHistory {
    inputPorts = List.copyOf(inputPorts);
    if (inputPorts.isEmpty()
        || storages.length != retrievals.length
        || portStorages.length != (long) retrievals.length * inputPorts.size()) {
      throw new IllegalArgumentException("Counts must cover the same runs and at least one port.");
    }
  }

  /** Returns the counts of the given runs alone, in the given order. */
  public AisleHistory select(int[] runs) {
    int ports = inputPorts.size();
    int[] atPorts = new int[runs.length * ports];
    Arrays.setAll(atPorts, at -> storagesAt(runs[at / ports], at % ports));
    return new AisleHistory(
        inputPorts,
        Arrays.stream(runs).map(run -> retrievals[run]).toArray(),
        Arrays.stream(runs).map(run -> storages[run]).toArray(),
        atPorts);
  }

  public long requests(int run) {
    return (long) retrievals[run] + storages[run];
  }

  public int storagesAt(int run, int port) {
    return portStorages[run * inputPorts.size() + port];
  }
}
