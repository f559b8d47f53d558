package org.dwellpoint.diagnose;

import java.io.Serializable;
import java.util.List;

/**
 * How one aisle's logged task durations compare with its modelled travel. Times are medians over
 * the sampled tasks, in seconds.
 *
 * @param tasks the size of the sample
 * @param errorS how far travel plus a fixed handling time misses a duration
 * @param constantErrorS the same for a model that knows no distances
 * @param correlation Spearman's, of travel and duration
 * @param bands the sample in fifths, from the shortest modelled travel to the longest
 */
public record AisleFit(
    String warehouse,
    String aisle,
    int tasks,
    double travelS,
    double durationS,
    double errorS,
    double constantErrorS,
    double correlation,
    Waiting waiting,
    List<Band> bands,
    List<Finding> findings)
    implements Serializable {
  /** The median travel and duration of some tasks. */
  public record Band(double travelS, double durationS) implements Serializable {}
}
