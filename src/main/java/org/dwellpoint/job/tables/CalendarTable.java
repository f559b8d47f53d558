package org.dwellpoint.job.tables;

import static org.dwellpoint.job.tables.SiteColumn.AS;
import static org.dwellpoint.job.tables.SiteColumn.DATE;
import static org.dwellpoint.job.tables.SiteColumn.WAREHOUSE;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dwellpoint.io.sheet.Cell;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.SettingValues;
import org.dwellpoint.site.SpecialDay;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** The calendar table: the dates on which a warehouse is closed, or does not work as usual. */
final class CalendarTable {
  private static final TableReader.Schema SCHEMA =
      new TableReader.Schema("calendar", List.of(WAREHOUSE, DATE, AS), List.of());
  private static final String EVERY_WAREHOUSE = "*";

  private record Entry(SpecialDay day, TableRow row) {}

  private final Map<String, Map<LocalDate, Entry>> byWarehouse = new HashMap<>();
  private final AisleTable aisles;

  CalendarTable(
      TableReader reader, @Nullable String location, @Nullable DateOrder order, AisleTable aisles) {
    this.aisles = aisles;
    if (location == null) {
      return;
    }
    // One date such as 25/12/2026 settles the order of day and month for the whole of its file.
    Map<String, List<TableRow>> byFile = new LinkedHashMap<>();
    reader.read(
        location,
        SCHEMA,
        row -> byFile.computeIfAbsent(row.file(), file -> new ArrayList<>()).add(row));
    for (List<TableRow> rows : byFile.values()) {
      CalendarDates dates =
          new CalendarDates(rows.stream().map(row -> row.cell(DATE)).toList(), order);
      rows.stream().takeWhile(row -> !reader.problems().overflowing()).forEach(r -> add(r, dates));
    }
  }

  /** Returns a warehouse's special days. Its own row for a date wins over that for every one. */
  Map<LocalDate, SpecialDay> of(String warehouse) {
    Map<LocalDate, SpecialDay> days = new HashMap<>();
    for (String owner : List.of(EVERY_WAREHOUSE, warehouse)) {
      byWarehouse.getOrDefault(owner, Map.of()).forEach((date, row) -> days.put(date, row.day()));
    }
    // A date that is run as its own weekday is an ordinary day.
    days.entrySet().removeIf(day -> day.getValue() == SpecialDay.as(day.getKey().getDayOfWeek()));
    return days;
  }

  private void add(TableRow row, CalendarDates dates) {
    String written = row.name(WAREHOUSE);
    LocalDate date = row.value(DATE, dates::parse);
    SpecialDay day = row.value(AS, CalendarTable::specialDay);
    if (written == null || date == null || day == null) {
      return;
    }
    String warehouse =
        written.equals(EVERY_WAREHOUSE) ? written : aisles.warehouse(written, row, "calendar row");
    if (warehouse == null) {
      return;
    }
    Entry earlier =
        byWarehouse
            .computeIfAbsent(warehouse, unused -> new HashMap<>())
            .putIfAbsent(date, new Entry(day, row));
    if (earlier != null && earlier.day() != day) {
      row.problem(
          "%s of warehouse %s is given as %s, but as %s on %s."
              .formatted(
                  date,
                  Names.quote(warehouse),
                  Names.quote(row.cell(AS).text()),
                  Names.quote(earlier.row().cell(AS).text()),
                  earlier.row().placeBeside(row)),
          "Keep one row for each warehouse and date.");
    }
  }

  /** "Holiday" is not among the words, since many sites work a Sunday's shifts on one. */
  private static SpecialDay specialDay(Cell cell) {
    return switch (Names.key(cell.text())) {
      case "closed", "close", "shut", "shutdown", "geschlossen", "关闭", "停工" -> SpecialDay.CLOSED;
      case "unusual", "atypical", "ungewöhnlich", "ungewoehnlich", "异常" -> SpecialDay.UNUSUAL;
      default -> {
        DayOfWeek weekday = Weekdays.named(cell.text().replaceFirst("(?i)^(as|like|wie) +", ""));
        if (weekday == null) {
          throw SettingValues.invalid(
              cell.text(),
              "a kind of day",
              Names.hint(cell.text(), List.of("closed", "unusual"))
                  + "Give closed, unusual, or the name of the weekday whose shifts run, such as Sun.");
        }
        yield SpecialDay.as(weekday);
      }
    };
  }
}
