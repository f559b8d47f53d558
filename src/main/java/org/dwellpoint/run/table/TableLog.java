package org.dwellpoint.run.table;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.TimeColumns;
import org.dwellpoint.ingest.source.DateOrderEvidence;
import org.dwellpoint.ingest.source.LogPart;
import org.dwellpoint.ingest.source.ValueRows;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.Source;
import org.dwellpoint.job.TableSource;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/** A source of a job that Spark reads as a table, opened and ready to be scanned. */
public final class TableLog {
  private static final int SAMPLE_ROWS = 1_000;

  private final TableSource table;
  private final LogLayout layout;
  private final @Nullable TimeFilter filter;
  private final List<ValueRows.Values> sample;
  private final @Nullable DateOrder order;
  private final JavaRDD<LogPart> parts;

  private TableLog(JavaSparkContext spark, RunScope scope, Source source, TableSource table)
      throws IOException, SQLException, ReflectiveOperationException {
    this.table = table;
    String name = table.name(source.path());
    DatasetRows rows = DataSources.load(spark, table, source.path(), scope.job().output());
    if (rows.header().isEmpty()) {
      throw DwellException.data(
          name,
          "no record in it can be parsed.",
          "Check the format. JSON with records that span lines needs the option 'multiLine: true'.");
    }
    layout = LogLayout.of(name, source, rows.header(), Map.of());
    filter = TimeFilter.of(rows, layout, scope).orElse(null);
    DatasetRows inWindow = filter == null ? rows : rows.where(filter.inWindow());
    sample =
        inWindow.values(layout).map(JavaBytes::of).take(SAMPLE_ROWS).stream()
            .map(row -> JavaBytes.read(row, ValueRows.Values.class))
            .toList();
    order = dateOrder(inWindow, layout);
    if (filter == null) {
      parts = rows.parts(layout, order);
    } else {
      Optional<TimeFilter.Extent> elsewhere =
          sample.isEmpty() ? filter.extent(rows) : Optional.empty();
      parts =
          elsewhere.isPresent()
              ? unread(spark, layout, elsewhere.get())
              : rows.where(filter.inWindowOrUndated()).parts(layout, order);
    }
  }

  /**
   * Connects to a source and reads its first rows, so that most faults show before the real work.
   *
   * @param spark is asked for only once the source's options are complete
   */
  public static TableLog open(Supplier<JavaSparkContext> spark, RunScope scope, Source source) {
    TableSource table = Objects.requireNonNull(source.table()).expand(System::getenv);
    JavaSparkContext started = spark.get();
    try {
      return new TableLog(started, scope, source, table);
    } catch (Exception | LinkageError | ServiceConfigurationError e) {
      // Scala throws checked exceptions undeclared, and a connector that does not fit throws
      // errors.
      throw TableFailures.explain(table, table.name(source.path()), e);
    }
  }

  /** Returns the failure of a scan in terms of the tables, if it arose in reading one of them. */
  public static DwellException explain(List<TableLog> logs, DwellException failure) {
    List<TableLog> suspects =
        logs.stream().filter(log -> TableFailures.mayComeFrom(log.table, failure)).toList();
    if (suspects.isEmpty()) {
      return failure;
    }
    String names =
        suspects.stream().map(log -> log.layout.name()).collect(Collectors.joining(" or "));
    return TableFailures.explain(
        suspects.get(0).table, names, Objects.requireNonNull(failure.getCause()));
  }

  public LogLayout layout() {
    return layout;
  }

  /** Returns the order of day and month in the table's dates, where that matters. */
  public @Nullable DateOrder order() {
    return order;
  }

  public JavaRDD<LogPart> parts() {
    return parts;
  }

  /** Returns some of the rows that a run would read. They are on the driver already. */
  public LogPart firstRows() {
    return new ValueRows(layout, order, sample.iterator());
  }

  /** Returns lines that say how the table is read, and how much of it. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    lines.add(
        table.format() == null
            ? "a table of Spark's catalogue"
            : "read through Spark as " + table.format());
    lines.add(
        filter == null
            ? "every row is fetched, since the time of the request is not a timestamp or date column"
            : "the source is asked only for "
                + filter.columnNames()
                + " from "
                + filter.first()
                + " to "
                + filter.end().minusDays(1)
                + ", and for rows without a valid time");
    return lines;
  }

  /** Looks at the start of each partition, as a source of files looks at the start of each file. */
  private static @Nullable DateOrder dateOrder(DatasetRows rows, LogLayout layout) {
    Source source = layout.source();
    boolean typed =
        layout.columns().entrySet().stream()
            .filter(field -> TimeColumns.FIELDS.contains(field.getKey()))
            .map(field -> rows.columns().get(field.getValue()))
            .allMatch(column -> column.isTimestamp() || column.isDate());
    if (typed || source.dateOrder() != null || source.timeFormat() != null) {
      return source.dateOrder();
    }
    List<DateOrderEvidence> found =
        rows
            .values(layout)
            .mapPartitions(
                own -> {
                  ValueRows part = new ValueRows(layout, null, own);
                  return List.of(JavaBytes.of(DateOrderEvidence.of(layout, part.cursor())))
                      .iterator();
                })
            .collect()
            .stream()
            .map(evidence -> JavaBytes.read(evidence, DateOrderEvidence.class))
            .toList();
    Set<DateOrder> proven =
        found.stream().flatMap(evidence -> evidence.orders().stream()).collect(Collectors.toSet());
    String open =
        found.stream()
            .map(DateOrderEvidence::open)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    return new DateOrderEvidence(proven, open).settle(layout, proven);
  }

  /**
   * Stands for a table whose rows all lie outside the window: they are counted, and not fetched.
   */
  private static JavaRDD<LogPart> unread(
      JavaSparkContext spark, LogLayout layout, TimeFilter.Extent extent) {
    return spark
        .parallelize(List.of(0), 1)
        .map(
            unused ->
                (scope, hadoop, tally, rejects) -> {
                  tally.countUnexamined(extent.rows(), extent.first(), extent.last());
                  return new ValueRows(layout, null, Collections.emptyIterator())
                      .open(scope, hadoop, tally, rejects);
                });
  }
}
