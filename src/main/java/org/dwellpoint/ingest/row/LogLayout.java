package org.dwellpoint.ingest.row;

import static org.dwellpoint.job.LogField.AISLE;
import static org.dwellpoint.job.LogField.BAY;
import static org.dwellpoint.job.LogField.BIN;
import static org.dwellpoint.job.LogField.COMPLETED_AT;
import static org.dwellpoint.job.LogField.COMPLETED_DATE;
import static org.dwellpoint.job.LogField.COMPLETED_TIME;
import static org.dwellpoint.job.LogField.DESTINATION;
import static org.dwellpoint.job.LogField.LEVEL;
import static org.dwellpoint.job.LogField.OPERATION;
import static org.dwellpoint.job.LogField.PORT;
import static org.dwellpoint.job.LogField.REQUESTED_AT;
import static org.dwellpoint.job.LogField.REQUESTED_DATE;
import static org.dwellpoint.job.LogField.REQUESTED_TIME;
import static org.dwellpoint.job.LogField.SOURCE;
import static org.dwellpoint.job.LogField.STATUS;
import static org.dwellpoint.job.LogField.TASK_ID;
import static org.dwellpoint.job.LogField.TASK_ITEM;
import static org.dwellpoint.job.LogField.WAREHOUSE;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dwellpoint.DwellException;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.RequestFilter;
import org.dwellpoint.job.Source;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.text.HeaderMatcher;
import org.dwellpoint.text.Names;

/**
 * Where one log keeps each field: in a column, or as a constant from its settings or its path.
 *
 * @param name the file, for messages
 */
public record LogLayout(
    String name,
    Source source,
    List<String> header,
    Map<LogField, Integer> columns,
    Map<LogField, String> constants)
    implements Serializable {

  /** The fields that a folder such as {@code warehouse=01} can supply. */
  private static final List<LogField> IN_FOLDERS = List.of(WAREHOUSE, AISLE, OPERATION, PORT);

  /** Matches a header to the fields, or says what it lacks. */
  public static LogLayout of(
      String name, Source source, List<String> header, Map<String, String> folders) {
    Map<LogField, String> constants = new EnumMap<>(LogField.class);
    String warehouse = source.warehouse();
    Pattern fromPath = source.warehouseFromPath();
    if (warehouse != null) {
      constants.put(WAREHOUSE, warehouse);
    } else if (fromPath != null) {
      constants.put(WAREHOUSE, warehouseInPath(name, fromPath));
    }
    Set<LogField> wanted = wanted(source);
    wanted.removeAll(constants.keySet());
    Map<LogField, Integer> columns = new EnumMap<>(LogField.class);
    columns.putAll(HeaderMatcher.match(name, header, wanted, source.columns()));
    List<String> folderNames = List.copyOf(folders.keySet());
    HeaderMatcher.match(name, folderNames, IN_FOLDERS, Map.of())
        .forEach(
            (field, index) -> {
              if (!columns.containsKey(field)) {
                constants.putIfAbsent(field, folders.getOrDefault(folderNames.get(index), ""));
              }
            });
    LogLayout layout = new LogLayout(name, source, List.copyOf(header), columns, constants);
    layout.dropRivals();
    layout.requireEssentials();
    return layout;
  }

  /** Returns the fault of a job that asks for idle requests where no log can tell them apart. */
  public static Optional<DwellException> unmetRequests(Job job, List<LogLayout> layouts) {
    if (job.requests() != RequestFilter.IDLE || layouts.stream().anyMatch(LogLayout::isTimed)) {
      return Optional.empty();
    }
    return Optional.of(
        DwellException.configuration(
            "requests is idle, but " + layouts.get(0).name() + " has no column for completed_at.",
            "Name that column under the source's columns, or set requests to auto."));
  }

  /** Returns whether the rows must be gathered by aisle, and sorted, before they can be counted. */
  public boolean needsOrder(RunScope window) {
    return window.isReplay()
        || !window.countsFit(isLocated())
        || isNumbered()
        || (isTimed() && window.job().requests() != RequestFilter.ALL);
  }

  public boolean isNumbered() {
    return has(TASK_ID);
  }

  public boolean isTimed() {
    return has(COMPLETED_AT) || has(COMPLETED_DATE) || has(COMPLETED_TIME);
  }

  /** Returns lines that say where each field comes from, and which columns are not read. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    constants.forEach((field, value) -> lines.add(field.key() + " = " + Names.quote(value)));
    lines.add(
        "columns: "
            + columns.keySet().stream()
                .map(field -> HeaderMatcher.describe(field, column(field)))
                .collect(Collectors.joining(", ")));
    if (source.binPattern() != null) {
      lines.add(
          (isDirected() ? "direction and place" : "place")
              + " from bins like "
              + source.binPattern());
    }
    List<String> ignored = new ArrayList<>(header);
    ignored.removeAll(columns.values().stream().map(header::get).toList());
    if (!ignored.isEmpty()) {
      lines.add("not read: " + HeaderMatcher.list(ignored));
    }
    if (!has(STATUS)
        && ignored.stream().anyMatch(HeaderMatcher.known(List.of(STATUS), List.of()))) {
      lines.add("rows of every status count; skip_status leaves out cancelled tasks");
    }
    return lines;
  }

  public boolean isLocated() {
    return has(BAY) || has(LEVEL) || isInBins(BAY);
  }

  public boolean has(LogField field) {
    return columns.containsKey(field) || constants.containsKey(field);
  }

  /** Returns whether the operation follows from which end of a move lies in the rack. */
  boolean isDirected() {
    return has(SOURCE) && has(DESTINATION) && !has(OPERATION);
  }

  /** Returns whether a field is read from bin codes. A column of its own comes first. */
  public boolean isInBins(LogField field) {
    BinPattern pattern = source.binPattern();
    return pattern != null && pattern.has(field) && !has(field);
  }

  /** Returns the name of a field's column, for messages. */
  public String column(LogField field) {
    Integer index = columns.get(field);
    return index == null ? field.key() : Names.strip(header.get(index));
  }

  /** Returns a field as a cursor sees it; one that the log lacks is always empty. */
  public FieldReader field(LogField field, RowCursor rows) {
    Integer index = columns.get(field);
    return index == null ? TextField.of(constants.getOrDefault(field, "")) : rows.field(index);
  }

  /** Looks only for what the settings give a use, so that a stray "to" or "state" does no harm. */
  private static Set<LogField> wanted(Source source) {
    Set<LogField> wanted = EnumSet.allOf(LogField.class);
    Set<LogField> mapped = source.columns().keySet();
    if (source.binPattern() == null) {
      wanted.removeAll(Set.of(BIN, SOURCE, DESTINATION));
    } else if (mapped.containsAll(Set.of(SOURCE, DESTINATION)) && !mapped.contains(OPERATION)) {
      wanted.remove(OPERATION);
    }
    if (source.skipStatus().isEmpty() && source.keepStatus().isEmpty()) {
      wanted.remove(STATUS);
    }
    return wanted;
  }

  /** Where two sets of columns could give the same thing, keeps the surer one. */
  private void dropRivals() {
    dropRivals(List.of(REQUESTED_AT), List.of(REQUESTED_DATE, REQUESTED_TIME));
    dropRivals(List.of(COMPLETED_AT), List.of(COMPLETED_DATE, COMPLETED_TIME));
    dropRivals(List.of(BIN), List.of(SOURCE, DESTINATION));
    if (has(SOURCE) && has(DESTINATION) && !isCertain(OPERATION)) {
      columns.remove(OPERATION);
    }
    if (!has(TASK_ID)) {
      columns.remove(TASK_ITEM);
    }
  }

  private void dropRivals(List<LogField> one, List<LogField> pair) {
    if (one.stream().anyMatch(source.columns()::containsKey)
        || (one.stream().anyMatch(this::isCertain)
            && pair.stream().noneMatch(source.columns()::containsKey))) {
      pair.stream().filter(field -> !source.columns().containsKey(field)).forEach(columns::remove);
    } else if (pair.stream().allMatch(this::has)) {
      one.forEach(columns::remove);
    }
  }

  /** Returns whether a field's column was mapped by the user or bears the field's own name. */
  private boolean isCertain(LogField field) {
    return source.columns().containsKey(field)
        || (columns.containsKey(field) && Names.key(column(field)).equals(Names.key(field.key())));
  }

  private void requireEssentials() {
    List<String> missing = new ArrayList<>();
    List<String> fixes = new ArrayList<>();
    for (LogField field : List.of(WAREHOUSE, AISLE)) {
      if (!has(field) && !isInBins(field)) {
        missing.add(field.key());
        fixes.add(
            field == WAREHOUSE
                ? "warehouse or warehouse_from_path can stand in for that column"
                : "bin_pattern can read the aisle from a bin code");
      }
    }
    if (!has(REQUESTED_AT) && !has(REQUESTED_DATE) && !has(REQUESTED_TIME)) {
      missing.add(REQUESTED_AT.key());
    }
    if (!has(OPERATION) && !isDirected()) {
      missing.add(OPERATION.key());
      fixes.add("source, destination and bin_pattern can give the operation");
    }
    if (source.binPattern() != null && !has(BIN) && !(has(SOURCE) && has(DESTINATION))) {
      missing.add("bin (or source and destination), which bin_pattern needs");
    }
    if (wanted(source).contains(STATUS) && !has(STATUS)) {
      missing.add("status, which the status filter needs");
    }
    if (!missing.isEmpty()) {
      fixes.add(0, "Name the column in the job file, under the source's columns");
      throw DwellException.data(
          name
              + " has no column for "
              + String.join(", ", missing)
              + ". Its columns are "
              + HeaderMatcher.list(header)
              + ".",
          String.join("; ", fixes) + ".");
    }
  }

  private static String warehouseInPath(String path, Pattern pattern) {
    Matcher found = pattern.matcher(path);
    if (!found.find() || found.group(1) == null) {
      throw DwellException.configuration(
          "warehouse_from_path "
              + Names.quote(pattern.pattern())
              + " finds nothing in "
              + path
              + ".",
          "Make its first group match the warehouse in the path of every file of the source.");
    }
    return found.group(1);
  }
}
