package org.dwellpoint.job.tables;

import static org.dwellpoint.job.tables.Unit.Quantity.ACCELERATION;
import static org.dwellpoint.job.tables.Unit.Quantity.LENGTH;
import static org.dwellpoint.job.tables.Unit.Quantity.SPEED;
import static org.dwellpoint.job.tables.Unit.Quantity.TIME;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dwellpoint.job.LogField;
import org.dwellpoint.text.HeaderField;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** The columns of a site's tables. Synonyms name no unit, since any unit may follow them. */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
enum SiteColumn implements HeaderField {
  WAREHOUSE(String.join(" ", LogField.WAREHOUSE.synonyms())),
  AISLE(String.join(" ", LogField.AISLE.synonyms())),
  LENGTH_M(LENGTH, "length rack_length aisle_length länge laenge 长度"),
  HEIGHT_M(LENGTH, "height rack_height höhe hoehe 高度"),
  SPEED_X_MPS(
      SPEED, "speed_x x_speed vx horizontal_speed travel_speed driving_speed fahrgeschwindigkeit"),
  SPEED_Y_MPS(
      SPEED,
      "speed_y y_speed vy vertical_speed lift_speed lifting_speed hoist_speed hubgeschwindigkeit"),
  ACCEL_X_MPS2(
      ACCELERATION,
      "accel_x ax acceleration_x horizontal_acceleration travel_acceleration fahrbeschleunigung"),
  ACCEL_Y_MPS2(
      ACCELERATION,
      "accel_y ay acceleration_y vertical_acceleration lift_acceleration hoist_acceleration hubbeschleunigung"),
  BAYS("bay_count number_of_bays columns felder 列数"),
  LEVELS("level_count number_of_levels tiers ebenen 层数"),
  // Not "crane": older tables use such a column for a make or a number that aisles have in common.
  SHARED_CRANE("shared_machine shared_srm"),
  Z_M(LENGTH, "z z_position position_z"),
  TRANSFER_S(TIME, "transfer transfer_time aisle_change_time umsetzzeit"),
  TRANSFER_SPEED_MPS(SPEED, "transfer_speed speed_z vz umsetzgeschwindigkeit"),
  PORT(String.join(" ", LogField.PORT.synonyms())),
  ROLE("port_role port_type type direction rolle richtung"),
  X_M(LENGTH, "x x_position position_x"),
  Y_M(LENGTH, "y y_position position_y"),
  TIME_ZONE("tz zeitzone 时区"),
  SHIFT("shift_name shift_id schicht 班次"),
  DAYS("day weekday weekdays days_of_week tage wochentage"),
  START("start_time starts starts_at begin from beginn von 开始"),
  END("end_time ends ends_at to until ende bis 结束"),
  X0_M(LENGTH, "x0 x_from x_min"),
  X1_M(LENGTH, "x1 x_to x_max"),
  Y0_M(LENGTH, "y0 y_from y_min"),
  Y1_M(LENGTH, "y1 y_to y_max"),
  WEIGHT("share gewicht anteil"),
  DATE("day calendar_date datum tag 日期"),
  AS("treat_as run_as runs_as day_type type kind status als art typ 类型");

  private final Unit.@Nullable Quantity quantity;
  private final List<String> synonyms;
  private final Set<String> nameKeys;

  SiteColumn(String synonyms) {
    this(null, synonyms);
  }

  SiteColumn(Unit.@Nullable Quantity quantity, String synonyms) {
    this.quantity = quantity;
    this.synonyms = List.of(synonyms.split(" "));
    nameKeys =
        Stream.concat(this.synonyms.stream(), Stream.ofNullable(quantity == null ? name() : null))
            .map(Names::key)
            .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<String> synonyms() {
    return synonyms;
  }

  /** Returns whether a {@link Names#key} is that of one of the column's names without a unit. */
  boolean isCalled(String key) {
    return nameKeys.contains(key);
  }

  /** Returns what the column measures, or null if it has no units. */
  Unit.@Nullable Quantity quantity() {
    return quantity;
  }

  @Nullable Unit siUnit() {
    return quantity == null ? null : quantity.units().get(0);
  }

  /** Returns the values that real sites have, or null if the column alone does not tell. */
  Figure.@Nullable Range usual() {
    return switch (this) {
      case LENGTH_M -> new Figure.Range(2, 60, 250);
      case HEIGHT_M -> new Figure.Range(1, 15, 55);
      case SPEED_X_MPS -> new Figure.Range(0.2, 3, 12);
      case SPEED_Y_MPS -> new Figure.Range(0.05, 1, 7);
      case ACCEL_X_MPS2, ACCEL_Y_MPS2 -> new Figure.Range(0.05, 0.7, 8);
      case Z_M -> new Figure.Range(-1_000, 10, 1_000);
      case TRANSFER_S -> new Figure.Range(0, 30, 900);
      case TRANSFER_SPEED_MPS -> new Figure.Range(0.05, 0.7, 7);
      default -> null;
    };
  }

  /** Returns whether the column is read only for an aisle that names a shared crane. */
  boolean describesSharing() {
    return this == Z_M || this == TRANSFER_S || this == TRANSFER_SPEED_MPS;
  }

  /** Returns whether the column holds numbers, which share the file's decimal mark. */
  boolean isNumeric() {
    return quantity != null || this == BAYS || this == LEVELS || this == WEIGHT;
  }
}
