package org.dwellpoint.draft.source;

import java.time.LocalDate;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dwellpoint.draft.source.SampledColumn.TimeKind;
import org.dwellpoint.draft.source.SampledColumn.Value;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.LogField;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Guesses a {@code time_format} or a {@code date_order} where the readers will not. */
public final class DateStyles {
  /** Forms that systems write and that the readers do not recognise by themselves. */
  private static final List<String> FORMATS =
      List.of(
          "EEE MMM d HH:mm:ss zzz yyyy",
          "EEE MMM d HH:mm:ss yyyy",
          "EEE, d MMM yyyy HH:mm:ss zzz",
          "dd/MMM/yyyy:HH:mm:ss Z",
          "ddMMMyyyy:HH:mm:ss",
          "yyyy_MM_dd HH:mm:ss");

  private static final Pattern SHORT_YEAR =
      Pattern.compile("\\d\\d([-/.])\\d\\d\\1\\d\\d \\d\\d:\\d\\d:\\d\\d");

  private DateStyles() {}

  /** Returns the spare columns, read by a time format if that is needed, and sets that format. */
  static List<SampledColumn> withFormat(SourceDraft source) {
    List<SampledColumn> columns = source.spare();
    String given = source.given().timeFormat();
    if (given != null) {
      return use(given, Remark.seen("Given with --time-format."), source);
    }
    for (SampledColumn column : columns) {
      Matcher shortYear = SHORT_YEAR.matcher(column.filled().get(0).text());
      if (shortYear.matches()) {
        String format = "yy/MM/dd HH:mm:ss".replace("/", shortYear.group(1));
        long yearLast =
            Math.min(
                days(column, null, DateOrder.DAY_FIRST), days(column, null, DateOrder.MONTH_FIRST));
        if (days(column, format, null) < yearLast) {
          return use(
              format, guess(format, "that way its dates lie closest together", column), source);
        }
      }
    }
    if (columns.stream().allMatch(column -> column.share(Value::isWholeTime) < 0.5)) {
      for (SampledColumn column : columns) {
        for (String format : FORMATS) {
          if (LogAccess.timeReader(format, null)
              .apply(column.filled().get(0).text())
              .isWholeTime()) {
            return use(format, guess(format, "its times have that form", column), source);
          }
        }
      }
    }
    return columns;
  }

  /**
   * Sets the order of day and month for a log in which no date proves it, and returns whether any
   * date needs one. Where nothing speaks for either order, it is left for the user.
   */
  public static boolean guessOrder(SampledLog sample, SourceDraft source) {
    SampledColumn column = source.column(LogField.REQUESTED_DATE);
    column = column == null ? source.column(LogField.REQUESTED_AT) : column;
    if (column == null || !isAmbiguous(column)) {
      return false;
    }
    long dayFirst = days(column, null, DateOrder.DAY_FIRST);
    long monthFirst = days(column, null, DateOrder.MONTH_FIRST);
    String example = Names.quote(column.filled().get(0).text());
    if (dayFirst != monthFirst) {
      set(dayFirst < monthFirst, example, "that way the log's days lie closest together", source);
    } else if (isInPath(sample, column, DateOrder.DAY_FIRST)
        != isInPath(sample, column, DateOrder.MONTH_FIRST)) {
      set(
          isInPath(sample, column, DateOrder.DAY_FIRST),
          example,
          "the file's name has that day",
          source);
    } else {
      source.set(
          "date_order",
          "day-first",
          Remark.needed(
              "whether dates such as %s are day-first or month-first. Nothing in the log tells, so"
                  + " correct date_order and from if day-first is wrong.",
              example));
    }
    return true;
  }

  /** Writes down an order that the log proves, since one night's file alone may not. */
  public static void setProven(DateOrder order, SourceDraft source) {
    source.set(
        "date_order",
        order == DateOrder.DAY_FIRST ? "day-first" : "month-first",
        Remark.seen("The log has dates that can only be read this way."));
  }

  /** Returns whether a log's times are numbers. */
  public static boolean hasEpochTimes(SourceDraft source) {
    SampledColumn column = source.column(LogField.REQUESTED_AT);
    return column != null && column.filled().get(0).text().matches("[0-9.,]+");
  }

  private static void set(boolean dayFirst, String example, String why, SourceDraft source) {
    String order = dayFirst ? "day-first" : "month-first";
    source.set(
        "date_order", order, Remark.guess("dates such as %s are %s: %s.", example, order, why));
  }

  private static boolean isAmbiguous(SampledColumn column) {
    Function<String, Value> dayFirst = LogAccess.timeReader(null, DateOrder.DAY_FIRST);
    Function<String, Value> monthFirst = LogAccess.timeReader(null, DateOrder.MONTH_FIRST);
    return column.counts().keySet().stream()
        .anyMatch(text -> dayFirst.apply(text).micros() != monthFirst.apply(text).micros());
  }

  private static boolean isInPath(SampledLog sample, SampledColumn column, DateOrder order) {
    Value first = LogAccess.timeReader(null, order).apply(column.values().get(0).text());
    String day = LocalDate.ofEpochDay(first.micros() / Micros.DAY).toString();
    return Pattern.compile(day.replace("-", "[-_./]?"))
        .matcher(sample.fileOfRow().get(0).display())
        .find();
  }

  /**
   * Returns how many days a column spans in one reading, or the most if much of it is unreadable.
   */
  private static long days(
      SampledColumn column, @Nullable String format, @Nullable DateOrder order) {
    LongSummaryStatistics days =
        column.counts().keySet().stream()
            .map(LogAccess.timeReader(format, order))
            .filter(value -> value.kind() != TimeKind.NONE)
            .mapToLong(value -> value.micros() / Micros.DAY)
            .summaryStatistics();
    return days.getCount() <= 0.9 * column.counts().size()
        ? Long.MAX_VALUE
        : days.getMax() - days.getMin();
  }

  private static Remark guess(String format, String why, SampledColumn evidence) {
    return Remark.guess("%s is written as %s: %s.", evidence.quoted(), format, why);
  }

  private static List<SampledColumn> use(String format, Remark why, SourceDraft source) {
    source.set("time_format", format, why);
    Function<String, Value> reader = LogAccess.timeReader(format, null);
    return source.spare().stream().map(column -> column.reread(reader)).toList();
  }
}
