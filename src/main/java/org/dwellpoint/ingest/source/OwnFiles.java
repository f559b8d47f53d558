package org.dwellpoint.ingest.source;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.Locations;
import org.dwellpoint.job.Job;

/** A job's own tables and output, which a folder or glob of logs may well take in. */
final class OwnFiles {
  private final Configuration hadoop;
  private final List<String> places;
  private final List<String> names;

  OwnFiles(Job job, Configuration hadoop) {
    this.hadoop = hadoop;
    List<String> given =
        Stream.of(
                job.output(), job.aisles(), job.ports(), job.shifts(), job.zones(), job.calendar())
            .filter(Objects::nonNull)
            .toList();
    places = given.stream().map(place -> Locations.canonical(place, hadoop)).toList();
    names =
        Stream.concat(given.stream(), places.stream())
            .map(place -> place.replaceFirst("/+$", ""))
            .map(place -> place.substring(Math.max(0, place.lastIndexOf('/'))))
            .distinct()
            .toList();
  }

  boolean contains(String location) {
    // Nearly every location is ruled out by its name, which needs no look at the disk.
    for (String name : names) {
      if (location.endsWith(name)) {
        return places.contains(Locations.canonical(location, hadoop));
      }
    }
    return false;
  }
}
