package org.dwellpoint.draft.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.draft.source.SampledColumn.TimeKind;
import org.dwellpoint.draft.source.SampledColumn.Value;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.LogFields;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.TimeColumns;
import org.dwellpoint.ingest.rules.BinColumns;
import org.dwellpoint.ingest.source.LogFiles;
import org.dwellpoint.ingest.source.RawLog;
import org.dwellpoint.ingest.source.ReadableLog;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.job.BinPattern;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.LogField;
import org.dwellpoint.site.Micros;
import org.dwellpoint.site.Operation;
import org.jspecify.annotations.Nullable;

/** The draft's one way to a log's rows, through the readers that every run uses. */
public record LogAccess(Configuration hadoop, Progress progress) {
  /** A longer value is no name, code or time. */
  private static final int LONGEST_VALUE = 120;

  /** Returns a reading of text as a time, in a given format and order or in any that we know. */
  static Function<String, Value> timeReader(@Nullable String format, @Nullable DateOrder order) {
    TimeParser parser = new TimeParser(format, order);
    ParsedTime time = new ParsedTime();
    return text -> {
      parser.parse(text, time);
      return value(text, time);
    };
  }

  /** Returns up to {@code kept} rows, drawn evenly from the first {@code read}. */
  List<List<Value>> sample(RawLog log, int read, int kept) {
    List<List<Value>> sample = new ArrayList<>();
    Random random = new Random(0);
    TimeParser parser = new TimeParser(null, null);
    ParsedTime time = new ParsedTime();
    try (RowCursor rows = log.rows(hadoop)) {
      List<FieldReader> fields =
          IntStream.range(0, log.header().size()).mapToObj(rows::field).toList();
      for (int seen = 0; seen < read && rows.next(); ) {
        if (rows.repeatsHeader() || rows.isNotData() || rows.overflows()) {
          continue;
        }
        int slot = seen++ < kept ? sample.size() : random.nextInt(seen); // Reservoir sampling.
        if (slot < kept) {
          List<Value> row = new ArrayList<>();
          for (FieldReader field : fields) {
            field.time(parser, time);
            row.add(value(field.text(), time));
          }
          if (slot == sample.size()) {
            sample.add(row);
          } else {
            sample.set(slot, row);
          }
        }
      }
    }
    return sample;
  }

  /** Returns the files that a job can read, and reports why it cannot read the others. */
  public List<ReadableLog> open(Job job, Consumer<DwellException> problems) {
    List<LogFiles.Listed> listed = LogFiles.list(job, hadoop, warning -> {});
    List<LogFiles.Described> described = new ArrayList<>();
    for (LogFiles.Listed file : listed) {
      progress.report("Opening file %,d of %,d", described.size() + 1, listed.size());
      described.add(LogFiles.describe(file, hadoop));
    }
    return LogFiles.settle(described, problems);
  }

  /** Passes every row of a file on. */
  public void read(ReadableLog log, TaskSink sink, Runnable eachBatch) {
    try (RowCursor rows = log.whole().slice().open(hadoop, new RowTally(0))) {
      TaskReader reader = new TaskReader(log, rows);
      for (int size = rows.nextBatch(); size > 0; size = rows.nextBatch()) {
        for (rows.at = 0; rows.at < size; rows.at++) {
          if (!rows.repeatsHeader() && !rows.isNotData()) {
            reader.read(sink);
          }
        }
        eachBatch.run();
      }
    }
  }

  private static Value value(String text, ParsedTime time) {
    TimeKind kind =
        switch (time.kind) {
          case INSTANT, LOCAL -> TimeKind.WHOLE;
          case AMBIGUOUS -> TimeKind.AMBIGUOUS;
          case DATE -> TimeKind.DATE;
          case TIME_OF_DAY -> TimeKind.TIME_OF_DAY;
          default -> TimeKind.NONE;
        };
    return new Value(text.substring(0, Math.min(text.length(), LONGEST_VALUE)), kind, time.micros);
  }

  /** The fields of one file's rows. */
  private static final class TaskReader {
    private final LogLayout layout;
    private final RowCursor rows;
    private final LogFields fields;
    private final @Nullable BinColumns bins;
    private final TimeColumns requested;
    private final @Nullable TimeColumns completed;
    private final FieldReader warehouse;
    private final FieldReader aisle;
    private final FieldReader operation;
    private final FieldReader port;
    private final FieldReader bay;
    private final FieldReader level;
    private final FieldReader status;
    private final ParsedTime start = new ParsedTime();
    private final ParsedTime end = new ParsedTime();
    private final LoggedTask task = new LoggedTask();

    TaskReader(ReadableLog log, RowCursor rows) {
      this.rows = rows;
      layout = log.file().layout();
      BinPattern pattern = layout.source().binPattern();
      fields = new LogFields(layout, rows);
      bins = pattern == null ? null : new BinColumns(fields, pattern);
      TimeParser parser = new TimeParser(layout.source().timeFormat(), log.order());
      requested = TimeColumns.requested(fields, parser);
      completed = TimeColumns.completed(fields, parser);
      warehouse = field(LogField.WAREHOUSE);
      aisle = field(LogField.AISLE);
      operation = field(LogField.OPERATION);
      port = field(LogField.PORT);
      bay = field(LogField.BAY);
      level = field(LogField.LEVEL);
      status = field(LogField.STATUS);
    }

    void read(TaskSink sink) {
      if (sink.isCancelled(status.text())) {
        return;
      } else if (rows.overflows()) {
        sink.reject(TaskSink.Flaw.FIELDS, rows.text());
        return;
      }
      task.operation = operation.text();
      if (bins != null && !locate(bins, sink)) {
        return;
      }
      requested.read(start);
      if (!start.isTime()) {
        sink.reject(TaskSink.Flaw.TIME, requested.text());
        return;
      }
      task.time = start.micros;
      task.instant = start.kind == ParsedTime.Kind.INSTANT;
      task.abbreviation = start.abbreviation();
      task.seconds = Double.NaN;
      if (completed != null) {
        completed.read(end);
        if (end.kind == start.kind) {
          task.seconds = (end.micros - start.micros) / (double) Micros.SECOND;
        }
      }
      task.warehouse = warehouse.text();
      task.aisle = aisle.text();
      task.port = bins != null && bins.wentAcrossAisles() ? "" : port.text();
      task.bay = bay.text();
      task.level = level.text();
      sink.add(task);
    }

    private boolean locate(BinColumns columns, TaskSink sink) {
      Operation direction = Operation.RETRIEVAL; // With one column of bins, it makes no difference.
      if (!layout.has(LogField.OPERATION)) {
        direction = columns.direction();
        if (direction == null) {
          return false;
        }
        task.operation = direction.name();
      }
      boolean fits = columns.locate(direction);
      if (!fits) {
        sink.reject(TaskSink.Flaw.BIN, rows.text());
      }
      return fits;
    }

    private FieldReader field(LogField field) {
      FieldReader part = bins == null ? null : bins.field(field);
      return part == null ? fields.get(field) : part;
    }
  }
}
