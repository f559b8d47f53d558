package org.dwellpoint.ingest.row;

import static org.dwellpoint.job.LogField.BIN;
import static org.dwellpoint.job.LogField.COMPLETED_AT;
import static org.dwellpoint.job.LogField.COMPLETED_DATE;
import static org.dwellpoint.job.LogField.COMPLETED_TIME;
import static org.dwellpoint.job.LogField.DESTINATION;
import static org.dwellpoint.job.LogField.OPERATION;
import static org.dwellpoint.job.LogField.REQUESTED_AT;
import static org.dwellpoint.job.LogField.REQUESTED_DATE;
import static org.dwellpoint.job.LogField.REQUESTED_TIME;
import static org.dwellpoint.job.LogField.SOURCE;
import static org.dwellpoint.job.LogField.STATUS;
import static org.dwellpoint.job.LogField.TASK_ID;
import static org.dwellpoint.job.LogField.TASK_ITEM;
import static org.dwellpoint.job.LogField.WAREHOUSE;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.text.HeaderMatcher;
import org.dwellpoint.text.Names;

/** Decides which column of a header holds each field: as the job names them, else by guessing. */
final class ColumnChoice {
  /** In place of a column's name, these say that the log has no column for the field. */
  private static final Set<String> NO_COLUMN = Set.of("none", "false", "off");

  /** Names that a date may have beside a column of times of day, as {@link Names#key}s. */
  private static final Pattern LIKELY_DATE =
      Pattern.compile("day|(event|log|task|order|job|create|start|movement|transaction)date");

  private final List<String> header;
  private final Map<LogField, String> named = new EnumMap<>(LogField.class);
  private final Map<LogField, Integer> columns = new EnumMap<>(LogField.class);

  private ColumnChoice(String file, Source source, List<String> header, boolean pathGivesDay) {
    this.header = header;
    named.putAll(source.columns());
    named.keySet().removeIf(field -> isTurnedOff(source, header, field));
    Set<LogField> wanted = wanted(source);
    wanted.removeIf(field -> isTurnedOff(source, header, field));
    columns.putAll(HeaderMatcher.match(file, header, wanted, named));
    dropRivals(REQUESTED_AT, List.of(REQUESTED_DATE, REQUESTED_TIME));
    if (wanted.contains(REQUESTED_DATE) && !pathGivesDay) {
      addLikelyDate();
    }
    dropRivals(COMPLETED_AT, List.of(COMPLETED_DATE, COMPLETED_TIME));
    dropRivals(BIN, List.of(SOURCE, DESTINATION));
    if (columns.containsKey(SOURCE) && columns.containsKey(DESTINATION) && !isCertain(OPERATION)) {
      columns.remove(OPERATION);
    }
    if (!columns.containsKey(TASK_ID)) {
      columns.remove(TASK_ITEM);
    }
  }

  /** Returns the position of each field that is read from a column. */
  static Map<LogField, Integer> of(
      String file, Source source, List<String> header, boolean pathGivesDay) {
    return new ColumnChoice(file, source, header, pathGivesDay).columns;
  }

  /** Returns whether the job says that a field has no column. One really called "none" wins. */
  static boolean isTurnedOff(Source source, List<String> header, LogField field) {
    String name = source.columns().get(field);
    return name != null
        && NO_COLUMN.contains(name.toLowerCase(Locale.ROOT))
        && header.stream().noneMatch(column -> Names.key(column).equals(Names.key(name)));
  }

  /** Looks only for what the settings give a use, so that a stray "to" or "state" does no harm. */
  private Set<LogField> wanted(Source source) {
    Set<LogField> wanted = EnumSet.allOf(LogField.class);
    if (source.warehouse() != null || source.warehouseFromPath() != null) {
      wanted.remove(WAREHOUSE);
    }
    if (source.binPattern() == null) {
      wanted.removeAll(Set.of(BIN, SOURCE, DESTINATION));
    } else if (named.keySet().containsAll(Set.of(SOURCE, DESTINATION))
        && !named.containsKey(OPERATION)) {
      wanted.remove(OPERATION);
    }
    if (!source.filtersByStatus()) {
      wanted.remove(STATUS);
    }
    return wanted;
  }

  /** Where one column and a pair of columns could give the same thing, keeps the surer. */
  private void dropRivals(LogField one, List<LogField> pair) {
    if (named.containsKey(one) || (isCertain(one) && pair.stream().noneMatch(named::containsKey))) {
      pair.stream().filter(field -> !named.containsKey(field)).forEach(columns::remove);
    } else if (pair.stream().allMatch(columns::containsKey)) {
      columns.remove(one);
    }
  }

  /**
   * Looks for a date that has none of the usual names, such as event_date beside event_time. Left
   * unread, it could not show that the day in the time column is a dummy.
   */
  private void addLikelyDate() {
    boolean whole = columns.containsKey(REQUESTED_AT);
    Integer time = columns.get(whole ? REQUESTED_AT : REQUESTED_TIME);
    if (time == null
        || columns.containsKey(REQUESTED_DATE)
        || isCertain(REQUESTED_AT)
        || (whole && columns.containsKey(REQUESTED_TIME))) {
      return;
    }
    List<Integer> dates =
        IntStream.range(0, header.size())
            .filter(column -> !columns.containsValue(column))
            .filter(
                column ->
                    areHalves(header.get(column), header.get(time))
                        || (!whole && LIKELY_DATE.matcher(Names.key(header.get(column))).matches()))
            .boxed()
            .toList();
    if (dates.size() == 1) {
      columns.put(REQUESTED_DATE, dates.get(0));
    }
  }

  /** Returns whether two names differ only as creation_date and creation_time do. */
  static boolean areHalves(String date, String time) {
    return Names.key(date).replace("date", "time").replace("日期", "时间").equals(Names.key(time));
  }

  /**
   * Returns whether the job names a field's column, or it bears the field's own name. "Operation #"
   * does not: it is the number of an operation.
   */
  private boolean isCertain(LogField field) {
    Integer index = columns.get(field);
    return named.containsKey(field)
        || (index != null
            && Names.key(header.get(index)).equals(Names.key(field.key()))
            && !header.get(index).contains("#"));
  }
}
