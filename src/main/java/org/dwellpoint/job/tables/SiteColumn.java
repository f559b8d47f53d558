package org.dwellpoint.job.tables;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.HeaderField;

/** The columns of the aisle, port, shift and zone tables. No synonym names another unit. */
enum SiteColumn implements HeaderField {
  WAREHOUSE(LogField.WAREHOUSE.synonyms()),
  AISLE(LogField.AISLE.synonyms()),
  LENGTH_M(
      "length rack_length rack_length_m aisle_length aisle_length_m länge länge_m laenge laenge_m 长度"),
  HEIGHT_M("height rack_height rack_height_m höhe höhe_m hoehe hoehe_m 高度"),
  SPEED_X_MPS(
      "speed_x speed_x_m/s vx vx_mps vx_m/s horizontal_speed travel_speed fahrgeschwindigkeit"),
  SPEED_Y_MPS("speed_y speed_y_m/s vy vy_mps vy_m/s vertical_speed lift_speed hubgeschwindigkeit"),
  ACCEL_X_MPS2(
      "accel_x accel_x_m/s2 ax ax_mps2 ax_m/s2 acceleration_x acceleration_x_mps2 acceleration_x_m/s2 horizontal_acceleration fahrbeschleunigung"),
  ACCEL_Y_MPS2(
      "accel_y accel_y_m/s2 ay ay_mps2 ay_m/s2 acceleration_y acceleration_y_mps2 acceleration_y_m/s2 vertical_acceleration hubbeschleunigung"),
  BAYS("bay_count number_of_bays columns felder 列数"),
  LEVELS("level_count number_of_levels tiers ebenen 层数"),
  PORT(LogField.PORT.synonyms()),
  ROLE("port_role port_type type direction rolle richtung"),
  X_M("x x_position position_x"),
  Y_M("y y_position position_y"),
  TIME_ZONE("tz zeitzone 时区"),
  SHIFT("shift_name shift_id schicht 班次"),
  DAYS("day weekday weekdays days_of_week tage wochentage"),
  START("start_time starts starts_at begin from beginn von 开始"),
  END("end_time ends ends_at to until ende bis 结束"),
  X0_M("x0 x_from x_min"),
  X1_M("x1 x_to x_max"),
  Y0_M("y0 y_from y_min"),
  Y1_M("y1 y_to y_max"),
  WEIGHT("share gewicht anteil");

  private static final Map<String, Pattern> UNITS =
      Map.of("m", unit("m"), "mps", unit("m/s|mps"), "mps2", unit("m/s(²|\\^?2)|mps2"));

  private final String synonyms;

  SiteColumn(List<String> synonyms) {
    this(String.join(" ", synonyms));
  }

  SiteColumn(String synonyms) {
    this.synonyms = synonyms;
  }

  @Override
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<String> synonyms() {
    return List.of(synonyms.split(" "));
  }

  /** Returns a value without this column's unit after it, as in "2.5 m/s" or "[m]". */
  String withoutUnit(String text) {
    String unit = key().substring(key().lastIndexOf('_') + 1);
    Pattern suffix = UNITS.get(unit);
    return suffix == null || text.indexOf('m') < 0 ? text : suffix.matcher(text).replaceFirst("");
  }

  private static Pattern unit(String spellings) {
    return Pattern.compile("\\h?[\\[(]?(" + spellings + ")[\\])]?$");
  }

  /** Returns whether the column holds numbers, which share the file's decimal mark. */
  boolean isNumeric() {
    return name().matches(".*_(M|MPS2?)|BAYS|LEVELS|WEIGHT");
  }
}
