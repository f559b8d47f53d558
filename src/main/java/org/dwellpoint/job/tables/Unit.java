package org.dwellpoint.job.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** The units that data sheets use. The first of each quantity is the one that the model uses. */
enum Unit {
  METRE(Quantity.LENGTH, "1", 1, "m metre metres meter meters 米"),
  MILLIMETRE(Quantity.LENGTH, "0.001", 1, "mm millimetre millimetres millimeter millimeters 毫米"),
  CENTIMETRE(Quantity.LENGTH, "0.01", 1, "cm centimetre centimetres centimeter centimeters 厘米"),
  FOOT(Quantity.LENGTH, "0.3048", 1, "ft foot feet ' ′"),
  INCH(Quantity.LENGTH, "0.0254", 1, "in inch inches \" ″"),
  METRE_PER_SECOND(Quantity.SPEED, "1", 1, "m/s mps m/sec m/sek m_per_s m·s⁻¹ 米/秒"),
  METRE_PER_MINUTE(Quantity.SPEED, "1", 60, "m/min mpm m_per_min m·min⁻¹ 米/分 米/分钟"),
  FOOT_PER_MINUTE(Quantity.SPEED, "0.3048", 60, "ft/min fpm ft_per_min feet/min"),
  FOOT_PER_SECOND(Quantity.SPEED, "0.3048", 1, "ft/s fps ft/sec ft_per_s"),
  MILLIMETRE_PER_SECOND(Quantity.SPEED, "0.001", 1, "mm/s mmps mm/sec"),
  METRE_PER_SECOND2(Quantity.ACCELERATION, "1", 1, "m/s² mps2 m/sec² m/s/s m_per_s2 米/秒²"),
  FOOT_PER_SECOND2(Quantity.ACCELERATION, "0.3048", 1, "ft/s² fps2 ft/sec² ft/s/s ft_per_s2"),
  MILLIMETRE_PER_SECOND2(Quantity.ACCELERATION, "0.001", 1, "mm/s² mmps2 mm/sec²"),
  SECOND(Quantity.TIME, "1", 1, "s sec sek second seconds 秒"),
  MINUTE(Quantity.TIME, "60", 1, "min minute minutes 分钟"),
  MILLISECOND(Quantity.TIME, "0.001", 1, "ms");

  /** What a unit measures. */
  enum Quantity {
    LENGTH,
    SPEED,
    ACCELERATION,
    TIME;

    List<Unit> units() {
      return Arrays.stream(Unit.values()).filter(unit -> unit.quantity == this).toList();
    }

    /** Returns the unit of this quantity that the text names, or null. */
    @Nullable Unit unit(String text) {
      String key = key(text);
      for (Unit unit : ALL) {
        if (unit.quantity == this && unit.keys.contains(key)) {
          return unit;
        }
      }
      return null;
    }

    /** Returns the units for a message, as in "m, mm, cm, ft, in". */
    String symbols() {
      return units().stream().map(Unit::toString).collect(Collectors.joining(", "));
    }
  }

  private static final List<Unit> ALL = List.of(values());

  private final Quantity quantity;
  private final BigDecimal times;
  private final BigDecimal over;
  private final String symbol;

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList is unmodifiable.
  private final List<String> keys;

  Unit(Quantity quantity, String times, int over, String spellings) {
    this.quantity = quantity;
    this.times = new BigDecimal(times);
    this.over = BigDecimal.valueOf(over);
    symbol = spellings.substring(0, (spellings + " ").indexOf(' '));
    keys = Arrays.stream(spellings.split(" ")).map(Unit::key).toList();
  }

  /** Returns whether this is a unit of metres and seconds. */
  boolean isSi() {
    return times.compareTo(over) == 0;
  }

  /**
   * Converts to metres and seconds. The arithmetic is decimal, so that 306 m/min is the very same
   * double as 5.1 m/s, and the plan does not depend on the unit.
   */
  double toSi(double value) {
    return isSi()
        ? value
        : BigDecimal.valueOf(value)
            .multiply(times)
            .divide(over, MathContext.DECIMAL128)
            .doubleValue();
  }

  /** Returns the unit's spellings, each as {@link Names#key} gives it. */
  List<String> keys() {
    return keys;
  }

  @Override
  public String toString() {
    return symbol;
  }

  /** The signs for feet and inches are all punctuation, which a name's key would drop. */
  private static String key(String text) {
    String key = Names.key(text);
    return key.isEmpty() ? text.replaceAll("[\\[\\]()\\h]", "") : key;
  }
}
