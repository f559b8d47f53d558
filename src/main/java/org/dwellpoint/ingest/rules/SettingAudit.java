package org.dwellpoint.ingest.rules;

import org.dwellpoint.ingest.SettingEffects;
import org.dwellpoint.ingest.row.LogFields;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;

/** Records, once a file has been read, which of its source's settings made a difference. */
final class SettingAudit {
  private static final String REMOVE = " Remove the setting.";

  private final Job job;
  private final LogLayout layout;
  private final Source source;
  private final SettingEffects effects;

  private SettingAudit(Job job, LogLayout layout, SettingEffects effects) {
    this.job = job;
    this.layout = layout;
    this.source = layout.source();
    this.effects = effects;
  }

  static void record(Job job, LogFields fields, RowTimes times, SettingEffects effects) {
    SettingAudit audit = new SettingAudit(job, fields.layout(), effects);
    audit.times(times);
    audit.text(!fields.rows().hasTypedColumns());
    audit.columns();
  }

  /** Returns a text that all files of a source share. */
  static String sourceOf(LogLayout layout) {
    return layout.source().path().isEmpty() ? layout.name() : layout.source().path();
  }

  private void times(RowTimes times) {
    if (source.timeZone() != null) {
      add(
          "time_zone",
          times.usedZone(),
          "every time there is stored in UTC or names its own zone. If they are really wall-clock"
              + " times, add 'times_are_local: true'.");
    }
    if (source.timesAreLocal()) {
      add(
          "times_are_local",
          times.tookAsLocal(),
          "no time there is an epoch number or a timestamp stored in UTC. Text that names a zone"
              + " keeps it; to ignore a final Z, put 'Z' in quotes in a time_format.");
    }
    if (source.timeFormat() != null) {
      add("time_format", times.sawText(), "the times there are not stored as text." + REMOVE);
    }
    // The job's own date_order and encoding serve the tables and the other sources as well.
    if (source.dateOrder() != null && source.dateOrder() != job.dateOrder()) {
      add(
          "date_order",
          times.dates().sawYearLast(),
          "no date there leaves the order of day and month open." + REMOVE);
    }
  }

  private void text(boolean isText) {
    String explanation = "it is not a text file." + REMOVE;
    String encoding = source.hints().encoding();
    if (encoding != null && !encoding.equals(job.encoding())) {
      add("encoding", isText, explanation);
    }
    if (source.hints().separator() != null) {
      add("separator", isText, explanation);
    }
    if (!source.hints().quoted()) {
      add("quotes", isText, explanation);
    }
  }

  private void columns() {
    for (LogField field : source.values().keySet()) {
      boolean read =
          layout.has(field)
              || layout.isInBins(field)
              || (field == LogField.PORT && layout.hasBothEnds());
      add(
          "values: " + field.key(),
          read,
          "no column is read as " + field.key() + ". Name one under the source's columns.");
    }
    for (LogField field : source.columns().keySet()) {
      if (!layout.isTurnedOff(field)) {
        add("columns: " + field.key(), layout.columns().containsKey(field), whyUnread(field));
      }
    }
  }

  private static String whyUnread(LogField field) {
    return switch (field) {
      case STATUS -> "a status matters only with skip_status or keep_status. Add one of them.";
      case BIN, SOURCE, DESTINATION -> "bins are read only with a bin_pattern. Add one.";
      case TASK_ITEM -> "an item is read only with a task_id. Name that column too.";
      default -> "another setting gives the " + field.key() + ". Keep one of the two.";
    };
  }

  private void add(String setting, boolean effective, String explanation) {
    effects.add(
        sourceOf(layout),
        new SettingEffects.SettingEffect(setting, layout.name(), effective, explanation));
  }
}
