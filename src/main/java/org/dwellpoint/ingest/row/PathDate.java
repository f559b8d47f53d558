package org.dwellpoint.ingest.row;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** The day that a file's path gives: by {@code date_from_path}, or as a folder such as date=…. */
public final class PathDate {
  /** What a folder that holds a date may be called, the likeliest first. */
  private static final List<String> FOLDERS =
      Stream.of(
              List.of("date", "dt", "ds", "day", "event_date", "log_date", "partition_date"),
              List.of(LogField.REQUESTED_DATE.key()),
              LogField.REQUESTED_DATE.synonyms())
          .flatMap(List::stream)
          .distinct()
          .toList();

  private static final Pattern FOLDER_NAME = Pattern.compile("[A-Za-z_]+=");
  private static final Pattern YEAR = Pattern.compile("[0-9]{4}");

  private static final ThreadLocal<TimeParser> PARSER =
      ThreadLocal.withInitial(() -> new TimeParser(null, null));

  private PathDate() {}

  /** Returns the day, or null if the path gives none or it could be either of two. */
  public static @Nullable LocalDate day(Source source, String path, Map<String, String> folders) {
    String text = find(source, path, folders);
    if (text == null) {
      return null;
    }
    ParsedTime date = new ParsedTime();
    PARSER.get().parse(text, date);
    if (date.kind == ParsedTime.Kind.AMBIGUOUS && source.dateOrder() != null) {
      new TimeParser(null, source.dateOrder()).parse(text, date);
    }
    return date.kind == ParsedTime.Kind.DATE || date.kind == ParsedTime.Kind.LOCAL
        ? LocalDate.ofEpochDay(date.micros / Micros.DAY)
        : null;
  }

  /** Returns whether a {@code date_from_path} has groups called year, month and day. */
  public static boolean namesParts(Pattern pattern) {
    return Stream.of("year", "month", "day")
        .allMatch(part -> pattern.pattern().contains("(?<" + part + ">"));
  }

  /** Returns the date as text, or null. It is an error if {@code date_from_path} finds no date. */
  static @Nullable String text(Source source, String path, Map<String, String> folders) {
    String text = find(source, path, folders);
    Pattern pattern = source.dateFromPath();
    if (pattern != null && (text == null || !isDate(text))) {
      throw DwellException.configuration(
          "date_from_path "
              + Names.quote(pattern.pattern())
              + " finds "
              + (text == null ? "nothing" : Names.quote(text) + ", which is no date,")
              + " in "
              + path
              + ".",
          "Make its first group match the year, month and day in the path of every file of the"
              + " source, such as 2026-07-13, 20260713 or 2026/07/13. For another order, name"
              + " the parts, as in '(?<day>\\d\\d)(?<month>\\d\\d)(?<year>\\d\\d)'.");
    }
    return text;
  }

  private static boolean isDate(String text) {
    ParsedTime date = new ParsedTime();
    PARSER.get().parse(text, date);
    return date.isTime()
        || date.kind == ParsedTime.Kind.DATE
        || date.kind == ParsedTime.Kind.AMBIGUOUS;
  }

  private static @Nullable String find(Source source, String path, Map<String, String> folders) {
    Pattern pattern = source.dateFromPath();
    if (pattern != null) {
      Matcher found = pattern.matcher(path);
      return found.find() ? dateIn(found) : null;
    }
    String year = folder(folders, List.of("year", "yyyy", "y"));
    String month = folder(folders, List.of("month", "mm", "m"));
    String day = folder(folders, List.of("day", "dd", "d"));
    if (year != null && month != null && day != null && YEAR.matcher(year).matches()) {
      return day.length() > 2 ? day : year + "-" + month + "-" + day;
    }
    return folder(folders, FOLDERS);
  }

  /** Returns the first group of a match, or the date made of the groups year, month and day. */
  private static @Nullable String dateIn(Matcher found) {
    if (namesParts(found.pattern())) {
      String year = String.valueOf(found.group("year"));
      return (year.length() == 2 ? "20" : "")
          + year
          + "-"
          + found.group("month")
          + "-"
          + found.group("day");
    }
    String group = found.group(1);
    return group == null
        ? null
        : FOLDER_NAME.matcher(group).replaceAll("").replace('_', '-').replace('\\', '/');
  }

  /** Returns the value of the first of some names that a folder has. */
  private static @Nullable String folder(Map<String, String> folders, List<String> names) {
    for (String name : names) {
      for (Map.Entry<String, String> folder : folders.entrySet()) {
        if (folder.getKey().equalsIgnoreCase(name)) {
          return folder.getValue();
        }
      }
    }
    return null;
  }
}
