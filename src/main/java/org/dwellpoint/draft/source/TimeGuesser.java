package org.dwellpoint.draft.source;

import static org.dwellpoint.job.LogField.COMPLETED_AT;
import static org.dwellpoint.job.LogField.COMPLETED_DATE;
import static org.dwellpoint.job.LogField.COMPLETED_TIME;
import static org.dwellpoint.job.LogField.REQUESTED_AT;
import static org.dwellpoint.job.LogField.REQUESTED_DATE;
import static org.dwellpoint.job.LogField.REQUESTED_TIME;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dwellpoint.draft.source.SampledColumn.TimeKind;
import org.dwellpoint.draft.source.SampledColumn.Value;
import org.dwellpoint.job.LogField;
import org.dwellpoint.site.Micros;
import org.dwellpoint.text.Placeholders;
import org.jspecify.annotations.Nullable;

/** Finds the columns that say when a task was requested and completed. */
final class TimeGuesser {
  private static final Pattern NUMBER = Pattern.compile("[0-9.,]+");
  private static final double MOST = 0.8;

  /** A time in one column, or in two. A time of day alone has its date in the file's path. */
  private record Moment(@Nullable SampledColumn date, SampledColumn time, boolean whole) {
    boolean hints(Hint words) {
      return time.hints(words)
          || (date != null
              && date.hints(words)
              && !time.hints(Hint.REQUEST)
              && !time.hints(Hint.COMPLETION));
    }

    boolean isKnownAs(LogField at, LogField timeOfDay) {
      return time.isKnownAs(at) || time.isKnownAs(timeOfDay);
    }

    boolean has(int row) {
      return time.values().get(row).kind() != TimeKind.NONE
          && (date == null || date.values().get(row).kind() != TimeKind.NONE);
    }

    long micros(int row) {
      long own = time.values().get(row).micros();
      return date == null ? own : date.values().get(row).micros() + own % Micros.DAY;
    }

    String name() {
      return (date == null ? "" : date.quoted() + " with ") + time.quoted();
    }
  }

  private final SampledLog sample;
  private final SourceDraft source;

  private TimeGuesser(SampledLog sample, SourceDraft source) {
    this.sample = sample;
    this.source = source;
  }

  static void guess(SampledLog sample, SourceDraft source) {
    new TimeGuesser(sample, source).guess();
  }

  private void guess() {
    List<Moment> moments = moments(DateStyles.withFormat(source));
    Optional<Moment> requested =
        moments.stream()
            .filter(moment -> moment.time().filledShare() > 0.5)
            .max(Comparator.comparingInt(TimeGuesser::asRequest).thenComparing(this::earlier));
    if (requested.isEmpty()) {
      reportNoTime();
      return;
    }
    Moment start = requested.get();
    String why =
        moments.size() == 1
            ? "it holds the log's only time"
            : asRequest(start) > 0 ? "its name says so" : "it holds the earliest time of a task";
    map(
        start,
        REQUESTED_AT,
        REQUESTED_DATE,
        REQUESTED_TIME,
        Remark.guess("%s is when the crane got the task: %s.", start.name(), why));
    if (start.date() == null && !start.whole()) {
      PathGuesser.guessDate(sample, source);
    }
    moments.stream()
        .filter(end -> !end.equals(start) && (asCompletion(end) > 0 || follows(end, start)))
        .max(
            Comparator.comparingInt(TimeGuesser::asCompletion)
                .thenComparing((a, b) -> earlier(b, a)))
        .ifPresent(
            end ->
                map(
                    end,
                    COMPLETED_AT,
                    COMPLETED_DATE,
                    COMPLETED_TIME,
                    Remark.guess(
                        "%s is when the crane finished: it is typically %.0f s after the request.",
                        end.name(), quantile(end, start, 0.5))));
  }

  private List<Moment> moments(List<SampledColumn> columns) {
    List<SampledColumn> dates = columns.stream().filter(TimeGuesser::holdsDates).toList();
    List<Moment> moments = new ArrayList<>();
    for (SampledColumn column : columns) {
      if (dates.contains(column)) {
        continue;
      }
      SampledColumn date = nearest(dates, column);
      boolean whole = holds(column, TimeKind.WHOLE, TimeKind.AMBIGUOUS);
      boolean namedPair =
          date != null && date.isKnownAs(REQUESTED_DATE) && column.isKnownAs(REQUESTED_TIME);
      if (whole && !namedPair) {
        moments.add(new Moment(null, column, true));
      } else if (namedPair
          || holds(column, TimeKind.TIME_OF_DAY)
          || (date != null && isClockWithoutColons(column, date))) {
        moments.add(new Moment(date, column, false));
      }
    }
    return moments;
  }

  /** Returns the date column nearest to a time of day. Of two as near, the one before it wins. */
  private static @Nullable SampledColumn nearest(List<SampledColumn> dates, SampledColumn time) {
    return dates.stream()
        .min(Comparator.comparingDouble(date -> Math.abs(time.position() - date.position() - 0.6)))
        .orElse(null);
  }

  private static boolean holdsDates(SampledColumn column) {
    return holds(column, TimeKind.DATE)
        || (column.isKnownAs(REQUESTED_DATE) && column.counts().size() < column.filled().size() / 4)
        || (holds(column, TimeKind.WHOLE, TimeKind.AMBIGUOUS, TimeKind.DATE)
            && column.filled().size() > 2
            && column.share(value -> value.micros() % Micros.DAY == 0) == 1);
  }

  private static boolean isClockWithoutColons(SampledColumn column, SampledColumn date) {
    return Math.abs(column.position() - date.position()) == 1
        && (column.isChosen() || column.hints(Hint.TIME))
        && column.share(value -> value.text().matches("[0-9]{1,6}")) > MOST
        && column.counts().keySet().stream().anyMatch(text -> text.length() > 4);
  }

  /** An order's number can look like a date or an epoch time, so a number needs a telling name. */
  private static boolean holds(SampledColumn column, TimeKind... kinds) {
    List<Value> given =
        column.filled().stream()
            .filter(value -> value.kind() != TimeKind.NONE || !Placeholders.isNoTime(value.text()))
            .toList();
    long fitting = given.stream().filter(value -> List.of(kinds).contains(value.kind())).count();
    boolean numeric = column.share(value -> NUMBER.matcher(value.text()).matches()) > MOST;
    boolean named =
        column.isChosen()
            || Stream.of(Hint.TIME, Hint.REQUEST, Hint.COMPLETION).anyMatch(column::hints);
    return fitting > (named ? 0.5 : MOST) * given.size()
        && (!numeric || named || column.isKnownAs(REQUESTED_AT) || spansHours(column));
  }

  private static boolean spansHours(SampledColumn column) {
    long[] times =
        column.filled().stream()
            .filter(Value::isWholeTime)
            .mapToLong(Value::micros)
            .sorted()
            .toArray();
    long span = times.length == 0 ? 0 : times[times.length - 1] - times[0];
    // Task numbers grow by about one a row, while a clock gains at least five seconds.
    return span > Math.max(Micros.HOUR, 5 * Micros.SECOND * times.length)
        && span < 1_000 * Micros.DAY
        && !column.hints(Hint.IDENTIFIER);
  }

  /** Ranks how surely a moment's name says that it is the request's. */
  private static int asRequest(Moment moment) {
    if (moment.time().isChosenAs(REQUESTED_AT) || moment.time().isChosenAs(REQUESTED_TIME)) {
      return 4;
    } else if (moment.time().isCalled(REQUESTED_AT)) {
      return 3;
    } else if (asCompletion(moment) > 0) {
      return -1;
    }
    return moment.isKnownAs(REQUESTED_AT, REQUESTED_TIME) ? 2 : moment.hints(Hint.REQUEST) ? 1 : 0;
  }

  /** Ranks how surely a moment's name says that it is the completion's. */
  private static int asCompletion(Moment moment) {
    if (moment.time().isChosenAs(COMPLETED_AT) || moment.time().isChosenAs(COMPLETED_TIME)) {
      return 4;
    } else if (moment.time().isCalled(COMPLETED_AT)) {
      return 3;
    }
    return moment.isKnownAs(COMPLETED_AT, COMPLETED_TIME)
        ? 2
        : moment.hints(Hint.COMPLETION) ? 1 : 0;
  }

  /** Orders the earlier of two moments last. */
  private int earlier(Moment one, Moment other) {
    return (int) Math.signum(quantile(other, one, 0.5));
  }

  /** Returns whether a time comes as long after another as a crane's task may take. */
  private boolean follows(Moment end, Moment start) {
    double typical = quantile(end, start, 0.5);
    return quantile(end, start, 0.05) >= 0
        && typical >= 3
        && typical < 1_800
        && !end.hints(Hint.REQUEST);
  }

  /** Returns a quantile of the seconds from one moment to another, or 0 if no row has both. */
  private double quantile(Moment end, Moment start, double share) {
    double[] seconds =
        IntStream.range(0, sample.rows())
            .filter(row -> end.has(row) && start.has(row))
            .mapToDouble(row -> (end.micros(row) - start.micros(row)) / (double) Micros.SECOND)
            .sorted()
            .toArray();
    return seconds.length == 0 ? 0 : seconds[(int) (share * seconds.length)];
  }

  private void map(Moment moment, LogField at, LogField day, LogField timeOfDay, Remark why) {
    SampledColumn date = moment.date();
    source.map(moment.whole() ? at : timeOfDay, original(moment.time()), why);
    // The request's date also serves a completion that has none.
    if (date != null && original(date) != source.column(REQUESTED_DATE)) {
      source.map(day, original(date), Remark.seen("The day of %s.", moment.time().quoted()));
    }
  }

  private SampledColumn original(SampledColumn column) {
    return sample.columns().get(column.position());
  }

  private void reportNoTime() {
    for (SampledColumn column : source.spare()) {
      if (holdsDates(column)) {
        source.lacks(
            column.quoted() + " holds dates, but no column holds a time of day.",
            "Export the time of each task.");
        return;
      }
    }
    source.lacks(
        "no column holds the time of the request in a form that is recognised.",
        "Describe its form, as in --time-format 'dd.MM.yyyy HH:mm:ss'.");
  }
}
