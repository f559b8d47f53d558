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
import static org.dwellpoint.job.LogField.WAREHOUSE;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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
import org.jspecify.annotations.Nullable;

/**
 * Where one log keeps each field: in a column, or as a constant from its settings or its path.
 *
 * @param name the file, for messages
 * @param pathDate the day that the path gives, as text, for rows that hold only a time of day
 */
public record LogLayout(
    String name,
    Source source,
    List<String> header,
    Map<LogField, Integer> columns,
    Map<LogField, String> constants,
    @Nullable String pathDate)
    implements Serializable {

  /** The fields that a folder such as {@code warehouse=01} can supply. */
  private static final List<LogField> IN_FOLDERS = List.of(WAREHOUSE, AISLE, OPERATION, PORT);

  /** The fields among each list of folder names met so far. Thousands of files share one list. */
  private static final Map<List<String>, Map<LogField, Integer>> FOLDER_FIELDS =
      new ConcurrentHashMap<>();

  /** Matches a header to the fields, or says what it lacks. */
  public static LogLayout of(
      String name, Source source, List<String> header, Map<String, String> folders) {
    boolean pathGivesDay = PathDate.text(source, name, folders) != null;
    Map<LogField, Integer> columns = ColumnChoice.of(name, source, header, pathGivesDay);
    LogLayout layout = at(name, source, List.copyOf(header), columns, folders);
    layout.requireEssentials();
    return layout;
  }

  /** Returns the layout of another file of the same source that has the same header. */
  public LogLayout forFile(String otherName, Map<String, String> folders) {
    LogLayout other = at(otherName, source, header, columns, folders);
    if (!other.constants.keySet().equals(constants.keySet())) {
      other.requireEssentials();
    }
    return other;
  }

  private static LogLayout at(
      String name,
      Source source,
      List<String> header,
      Map<LogField, Integer> columns,
      Map<String, String> folders) {
    Map<LogField, String> constants = new EnumMap<>(LogField.class);
    String warehouse = source.warehouse();
    Pattern fromPath = source.warehouseFromPath();
    if (warehouse != null) {
      constants.put(WAREHOUSE, warehouse);
    } else if (fromPath != null) {
      constants.put(WAREHOUSE, warehouseInPath(name, fromPath));
    }
    List<String> folderNames = List.copyOf(folders.keySet());
    FOLDER_FIELDS
        .computeIfAbsent(
            folderNames, names -> HeaderMatcher.match(name, names, IN_FOLDERS, Map.of()))
        .forEach(
            (field, index) -> {
              if (!columns.containsKey(field) && !ColumnChoice.isTurnedOff(source, header, field)) {
                constants.putIfAbsent(field, folders.getOrDefault(folderNames.get(index), ""));
              }
            });
    String date = PathDate.text(source, name, folders);
    return new LogLayout(name, source, header, columns, constants, date);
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
  public boolean needsOrder(RunScope scope) {
    return scope.isReplay() || !scope.countsFit(isLocated()) || isNumbered() || isTimed();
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
    if (pathDate != null && !has(REQUESTED_DATE) && !has(REQUESTED_AT)) {
      lines.add("the day comes from the path");
    }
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
    return hasBothEnds() && !has(OPERATION);
  }

  /** Returns whether the log gives both the source and the destination of a move. */
  public boolean hasBothEnds() {
    return has(SOURCE) && has(DESTINATION);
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

  /** Returns whether a field's column was chosen by its name, and not named in the job. */
  public boolean isGuessed(LogField field) {
    return columns.containsKey(field) && !source.columns().containsKey(field);
  }

  /** Returns whether the job says that the log has no column for a field. */
  public boolean isTurnedOff(LogField field) {
    return ColumnChoice.isTurnedOff(source, header, field);
  }

  /** Returns a field as a cursor sees it; one that the log lacks is always empty. */
  public FieldReader field(LogField field, RowCursor rows) {
    Integer index = columns.get(field);
    return index == null ? TextField.of(constants.getOrDefault(field, "")) : rows.field(index);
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
    if (source.binPattern() != null && !has(BIN) && !hasBothEnds()) {
      missing.add("bin (or source and destination), which bin_pattern needs");
    }
    if (source.filtersByStatus() && !has(STATUS)) {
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
