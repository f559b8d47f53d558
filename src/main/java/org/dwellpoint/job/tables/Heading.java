package org.dwellpoint.job.tables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.text.HeaderField;
import org.dwellpoint.text.HeaderMatcher;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * What a name in a table's header says: the column and, as in {@code Length [mm]} or {@code
 * speed_x_fpm}, the unit of its numbers.
 *
 * @param unit metres and seconds where the name gives none; null if the column has no units
 */
record Heading(SiteColumn column, @Nullable Unit unit) {
  private static final Pattern BRACKETED = Pattern.compile("(.+)[\\[(（](.+)[\\])）]");

  /** A column, with the names in one file's header that mean it. */
  private record Named(SiteColumn column, List<String> synonyms) implements HeaderField {
    @Override
    public String key() {
      return column.key();
    }
  }

  /** Returns which of the columns a name means, or null. */
  static @Nullable Heading of(String name, Collection<SiteColumn> columns) {
    String key = Names.key(name);
    Matcher bracketed = BRACKETED.matcher(Names.strip(name));
    if (bracketed.matches()) {
      String before = Names.key(bracketed.group(1));
      for (SiteColumn column : columns) {
        Unit.Quantity quantity = column.quantity();
        if (quantity != null && (column.isCalled(before) || inSuffix(before, column) != null)) {
          Unit unit = quantity.unit(bracketed.group(2).replaceFirst("(?i)^in +(?=.)", ""));
          if (unit != null) {
            return new Heading(column, unit);
          }
        }
      }
    }
    for (SiteColumn column : columns) {
      if (column.isCalled(key)) {
        return new Heading(column, column.siUnit());
      }
    }
    for (SiteColumn column : columns) {
      Unit unit = inSuffix(key, column);
      if (unit != null) {
        return new Heading(column, unit);
      }
    }
    return null;
  }

  /**
   * Returns the position of each column that a header has. Of a figure that is given in two units,
   * the one in metres and seconds is read.
   */
  static Map<SiteColumn, Integer> match(
      String file, List<String> header, Collection<SiteColumn> columns) {
    Map<SiteColumn, List<String>> inSi = new LinkedHashMap<>();
    Map<SiteColumn, List<String>> inOthers = new LinkedHashMap<>();
    for (String name : header) {
      Heading heading = of(name, columns);
      if (heading != null) {
        (heading.unit == null || heading.unit.isSi() ? inSi : inOthers)
            .computeIfAbsent(heading.column, column -> new ArrayList<>())
            .add(name);
      }
    }
    List<Named> named =
        columns.stream()
            .map(c -> new Named(c, inSi.getOrDefault(c, inOthers.getOrDefault(c, List.of()))))
            .toList();
    Map<SiteColumn, Integer> positions = new LinkedHashMap<>();
    HeaderMatcher.match(file, header, named, Map.of())
        .forEach((field, position) -> positions.put(field.column(), position));
    return positions;
  }

  /** Returns the fault of a name such as {@code Length [yd]}: a known column in an unknown unit. */
  static Optional<String> unknownUnit(String name, Collection<SiteColumn> columns) {
    Matcher bracketed = BRACKETED.matcher(Names.strip(name));
    Heading bare = bracketed.matches() ? of(bracketed.group(1), columns) : null;
    Unit.Quantity quantity = bare == null ? null : bare.column.quantity();
    return quantity == null
        ? Optional.empty()
        : Optional.of(
            "The unit of " + Names.quote(name) + " is not one of " + quantity.symbols() + ".");
  }

  /** Returns the unit if a name's key is one of the column's names with a unit after it. */
  private static @Nullable Unit inSuffix(String key, SiteColumn column) {
    Unit.Quantity quantity = column.quantity();
    for (Unit unit : quantity == null ? List.<Unit>of() : quantity.units()) {
      for (String spelling : unit.keys()) {
        if (key.endsWith(spelling)) {
          String name = key.substring(0, key.length() - spelling.length());
          if (column.isCalled(name)
              || (name.endsWith("in") && column.isCalled(name.substring(0, name.length() - 2)))) {
            return unit;
          }
        }
      }
    }
    return null;
  }
}
