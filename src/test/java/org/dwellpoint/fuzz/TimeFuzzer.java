package org.dwellpoint.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.RowNote;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.StringDictionary;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.Source;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Micros;
import org.dwellpoint.testing.SmallSite;
import org.dwellpoint.text.Names;

/**
 * Reads times, and whole rows, in each of the ways that must agree: with and without the parser's
 * short cut, in batches and row by row, and as {@code java.time} does where it can.
 *
 * <p>The first byte picks the source's settings and the second the columns. The rest of the first
 * line is tried as a {@code time_format}. Each other line is a row with | between its fields.
 */
public final class TimeFuzzer {
  private static final List<String> HEADERS =
      List.of(
          "requested_at completed_at task_id operation aisle port bay level",
          "date time end_time task_id operation aisle port bay level",
          "date timestamp completed_date completed_time operation aisle",
          "time end_time operation aisle");

  private static final Map<String, String> FOLDERS =
      Map.of("warehouse", "MUC", "date", "2025-02-06");

  /** What a row that ends early holds in these columns, so that most rows are valid. */
  private static final Map<String, String> DEFAULTS = Map.of("operation", "put", "aisle", "01");

  private static final RunScope SCOPE = scope();

  private TimeFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length < 2) {
      return;
    }
    List<Source> sources = SCOPE.job().logs();
    Source source = sources.get(Math.floorMod(data[0], sources.size()));
    List<String> header = List.of(HEADERS.get(Math.floorMod(data[1], HEADERS.size())).split(" "));
    String text = new String(data, 2, data.length - 2, StandardCharsets.UTF_8);
    List<String> lines = List.of(text.split("\n", 100));
    List<List<String>> rows =
        lines.stream().skip(1).map(line -> List.of(line.split("\\|", -1))).toList();

    TimeParser parser =
        new TimeParser(isFormat(lines.get(0)) ? lines.get(0) : null, source.dateOrder());
    for (TimeParser column : List.of(parser, parser.forColumn(true))) {
      rows.stream().flatMap(List::stream).forEach(field -> compareParsers(column, field));
    }
    rows.stream().flatMap(List::stream).limit(3).forEach(TimeFuzzer::compareWithJavaTime);
    LogLayout layout = LogLayout.of("log.csv", source, header, FOLDERS);
    assertThat(read(layout, rows, true)).isEqualTo(read(layout, rows, false));
  }

  private static boolean isFormat(String pattern) {
    try {
      return !pattern.isEmpty() && DateTimeFormatter.ofPattern(pattern) != null;
    } catch (IllegalArgumentException | ClassCastException e) {
      return false;
    }
  }

  private static void compareParsers(TimeParser parser, String field) {
    byte[] bytes = field.getBytes(StandardCharsets.UTF_8);
    ParsedTime quick = new ParsedTime();
    ParsedTime full = new ParsedTime();
    parser.parse(bytes, 0, bytes.length, quick);
    parser.parseInFull(bytes, 0, bytes.length, full);
    assertThat(quick.kind).as(field).isEqualTo(full.kind);
    if (full.isTime() || full.kind == ParsedTime.Kind.TIME_OF_DAY) {
      assertThat(quick.micros).as(field).isEqualTo(full.micros);
    }
  }

  private static void compareWithJavaTime(String field) {
    LocalDateTime known;
    try {
      known = LocalDateTime.parse(field);
    } catch (DateTimeParseException e) {
      return;
    }
    if (known.getYear() >= 1971 && known.getYear() < 2200 && !field.endsWith(".")) {
      ParsedTime parsed = new ParsedTime();
      new TimeParser(null, null).parse(field, parsed);
      assertThat(parsed.kind).as(field).isEqualTo(ParsedTime.Kind.LOCAL);
      assertThat(parsed.micros).as(field).isEqualTo(Micros.of(known.toInstant(ZoneOffset.UTC)));
    }
  }

  /** Returns all that the rows come to: the requests, the rejects and the counts. */
  private static List<Object> read(LogLayout layout, List<List<String>> rows, boolean inBatches) {
    List<Object> outcome = new ArrayList<>();
    List<Reject> rejects = new ArrayList<>();
    RowTally tally = new RowTally(SCOPE.warehouses());
    RowCursor cursor = new Rows(layout.header(), rows);
    try (RequestReader reader =
        new RequestReader(
            SCOPE, layout, layout.source().dateOrder(), cursor, tally, rejects::add)) {
      if (inBatches) {
        for (RequestBatch batch = reader.nextBatch(); batch != null; batch = reader.nextBatch()) {
          for (int row = 0; row < batch.size; row++) {
            outcome.add(values(batch.get(row, new Request())));
          }
        }
      } else {
        for (Request row = reader.next(Long.MAX_VALUE);
            row != null;
            row = reader.next(Long.MAX_VALUE)) {
          outcome.add(values(row));
        }
      }
    }
    assertThat(outcome.size() + tally.skipped() + rejects.size()).isEqualTo(rows.size());
    outcome.addAll(rejects);
    for (RowNote note : RowNote.values()) {
      outcome.add(List.of(tally.of(note), tally.example(note)));
    }
    return outcome;
  }

  private static List<Object> values(Request row) {
    assertThat(row.duration).isBetween(-1L, RunScope.LONGEST_TASK);
    return List.of(
        row.aisle, row.time, row.duration, row.operation, row.port, row.cell, row.taskId);
  }

  private static RunScope scope() {
    try {
      Path folder = Files.createTempDirectory("time-fuzzer");
      Path file =
          SmallSite.in(folder)
              .job(
                  "logs:",
                  "  - {path: a}",
                  "  - {path: b, date_order: month-first}",
                  "  - {path: c, times_are_local: true}",
                  "  - {path: d, time_zone: America/Chicago}",
                  "  - {path: e, time_format: 'dd.MM.yyyy HH:mm:ss'}",
                  "  - {path: f, time_format: 'EEE MMM dd HH:mm:ss zzz yyyy'}");
      Configuration hadoop = new Configuration();
      Job job = JobLoader.load(file.toString(), Map.of(), List.of(), hadoop);
      RunScope scope =
          RunScope.of(
              job,
              SiteTables.read(job, hadoop, warning -> {}),
              Instant.EPOCH,
              RunScope.Purpose.PLAN);
      PathUtils.deleteDirectory(folder);
      return scope;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives rows in batches of seven, so that caches outlive a batch. */
  private static final class Rows extends RowCursor {
    private final List<String> header;
    private final List<List<String>> rows;
    private int first;
    private int end;

    Rows(List<String> header, List<List<String>> rows) {
      this.header = header;
      this.rows = rows;
    }

    @Override
    public FieldReader field(int column) {
      StringDictionary dictionary = new StringDictionary();
      return new FieldReader() {
        @Override
        public int code() {
          return dictionary.code(text());
        }

        @Override
        public String text() {
          List<String> row = rows.get(first + at);
          return column < row.size()
              ? Names.strip(row.get(column))
              : DEFAULTS.getOrDefault(header.get(column), "");
        }
      };
    }

    @Override
    public int nextBatch() {
      first = end;
      end = Math.min(rows.size(), first + 7);
      return end - first;
    }

    @Override
    public long row() {
      return first + at + 1L;
    }

    @Override
    public String text() {
      return String.join("|", rows.get(first + at));
    }

    @Override
    public void close() {}
  }
}
