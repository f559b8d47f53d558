package org.dwellpoint.site;

import java.io.Serializable;
import org.dwellpoint.DwellException;

/** A rectangle of the rack, in metres, with its share of retrievals relative to the other zones. */
public record Zone(double x0, double x1, double y0, double y1, double weight)
    implements Serializable {
  public Zone {
    if (!(x0 >= 0 && x0 < x1 && y0 >= 0 && y0 < y1)) {
      throw DwellException.configuration(
          "A zone runs from x " + x0 + " to " + x1 + " and from y " + y0 + " to " + y1 + ".",
          "Give 0 <= x0_m < x1_m and 0 <= y0_m < y1_m.");
    }
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw DwellException.configuration(
          "A zone's weight is " + weight + ".", "Give its share of retrievals, 0 or more.");
    }
  }
}
