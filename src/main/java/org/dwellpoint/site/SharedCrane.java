package org.dwellpoint.site;

import java.io.Serializable;
import org.dwellpoint.DwellException;

/**
 * What one aisle says of the crane that it shares with others.
 *
 * @param name the crane's name, the same for all of its aisles within a warehouse
 * @param z the aisle's place across the building, in metres
 * @param transferSeconds the part of a change of aisle that does not depend on the distance
 * @param transferSpeed the speed across the building, in m/s
 */
public record SharedCrane(String name, double z, double transferSeconds, double transferSpeed)
    implements Serializable {
  public SharedCrane {
    Require.coordinate("z_m", z);
    if (!(transferSeconds >= 0 && transferSeconds <= 1e9)) {
      throw DwellException.configuration(
          "transfer_s is " + transferSeconds + ".", "Give a number of seconds, from 0 to 1e9.");
    }
    Require.positive("transfer_speed_mps", transferSpeed);
  }
}
