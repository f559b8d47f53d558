package org.dwellpoint.draft;

import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dwellpoint.DwellException;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.job.tables.SiteTables;
import org.jspecify.annotations.Nullable;

/** What a log cannot say of a site, as far as the user has supplied it. */
public final class SiteFigures {
  /** A figure, named as its column is. */
  public enum Item {
    TIME_ZONE("The warehouse's time zone, such as Europe/Berlin"),
    LENGTH_M("The rack's length, such as 60 m or 200 ft"),
    HEIGHT_M("The rack's height, such as 18 m"),
    SPEED_X_MPS("The top speed along the aisle, such as 3 m/s or 180 m/min"),
    SPEED_Y_MPS("The top speed of the lift, such as 1 m/s or 60 m/min"),
    ACCEL_X_MPS2("The acceleration along the aisle, such as 0.5 m/s²"),
    ACCEL_Y_MPS2("The acceleration of the lift, such as 0.5 m/s²");

    private final String question;

    Item(String question) {
      this.question = question;
    }

    public String question() {
      return question;
    }

    public String flag() {
      return "--" + column().replace('_', '-');
    }

    public boolean isRequired() {
      return this != ACCEL_X_MPS2 && this != ACCEL_Y_MPS2;
    }

    String column() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<Item, Double> numbers = new EnumMap<>(Item.class);
  private @Nullable ZoneId zone;

  /** Takes a figure as a user wrote it, in any unit that a table's cell may have. */
  public void set(Item item, String text) {
    try {
      if (item == Item.TIME_ZONE) {
        zone = SettingValues.zone(text.strip());
      } else {
        numbers.put(item, SiteTables.figure(item.column(), text.strip()));
      }
    } catch (DwellException e) {
      throw DwellException.of(
          e.kind(), e.faults().stream().map(fault -> fault.within(item.flag())).toList(), e);
    }
  }

  public List<Item> missing() {
    return List.of(Item.values()).stream()
        .filter(item -> item == Item.TIME_ZONE ? zone == null : !numbers.containsKey(item))
        .toList();
  }

  @Nullable ZoneId zone() {
    return zone;
  }

  /** Returns a figure in metres and seconds, or NaN if it is missing. */
  double get(Item item) {
    return numbers.getOrDefault(item, Double.NaN);
  }
}
