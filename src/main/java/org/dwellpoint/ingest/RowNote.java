package org.dwellpoint.ingest;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something doubtful in a row that was still used or skipped, and not rejected. */
public enum RowNote {
  MISSING_PORT("storage with no port, counted for alpha only"),
  UNKNOWN_PORT("storage at a port that is no input in the port table, counted for alpha only"),
  IMPLAUSIBLE_COMPLETION(
      "completion before its request or over 12 hours after it, taken as missing"),
  HALF_LOCATION("bay without a level or level without a bay, taken as no location"),
  CLOCK_CHANGE("local time that a clock change skips or repeats, read with the earlier offset"),
  ACROSS_AISLES("move from one aisle to another, taken as a retrieval from the first"),
  STRAY_QUOTE(
      "row after a stray quote, which was read as an ordinary character",
      "If the export never puts fields in quotes, give the source 'quotes: none'."),
  SWALLOWED_LINES(
      "quoted field that takes in lines that look like rows, which are not counted",
      "If the export never puts fields in quotes, give the source 'quotes: none'."),
  CONFLICTING_TIMES(
      "date and time columns that disagree, read as the day of one and the time of day of the other",
      "If that is right, name both under the source's columns, as requested_date and"
          + " requested_time. If one holds the whole time, name it as requested_at."),
  UNUSED_DATE(
      "time that lies far from the date in the same row, read with its own day",
      "If the time's day is a dummy, name both under the source's columns, as requested_date and"
          + " requested_time. If the date means something else, write 'requested_date: none' there."),
  CONVERTED_TIME_OF_DAY(
      "time of day stored in UTC on a dummy day, converted to local time",
      "If the column holds wall-clock time, give the source 'times_are_local: true'. If it"
          + " really is UTC, confirm the zone to convert to with the source's time_zone."),
  SHARED_TASK_ID(
      "task id that different tasks share, each counted as a task of its own",
      "Name the column that identifies a task as task_id under the source's columns, or write"
          + " 'task_id: none' there."),
  LATER_REPEAT(
      "row with the task id of an earlier row but a later time, skipped as a repeat",
      "If such rows are tasks of their own, name the column that tells them apart as task_item"
          + " under the source's columns, or write 'task_id: none' there.");

  private final String phrase;
  private final @Nullable String advice;

  RowNote(String phrase) {
    this(phrase, null);
  }

  RowNote(String phrase, @Nullable String advice) {
    this.phrase = phrase;
    this.advice = advice;
  }

  /** Returns the name in the {@code runs} table. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the words that follow a count on the console. */
  public String phrase() {
    return phrase;
  }

  /** Returns what to do, for a note that may mean a misread file and so becomes a warning. */
  public Optional<String> advice() {
    return Optional.ofNullable(advice);
  }
}
