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
              + " source, such as 2026-07-13, 20260713 or 2026/07/13.");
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
      String group = found.find() ? found.group(1) : null;
      return group == null ? null : group.replace('_', '-').replace('\\', '/');
    }
    String year = folder(folders, "year");
    String month = folder(folders, "month");
    String day = folder(folders, "day");
    if (year != null && month != null && day != null && YEAR.matcher(year).matches()) {
      return day.length() > 2 ? day : year + "-" + month + "-" + day;
    }
    for (String name : folders.isEmpty() ? List.<String>of() : FOLDERS) {
      String value = folder(folders, name);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private static @Nullable String folder(Map<String, String> folders, String name) {
    for (Map.Entry<String, String> folder : folders.entrySet()) {
      if (folder.getKey().equalsIgnoreCase(name)) {
        return folder.getValue();
      }
    }
    return null;
  }
}
