package org.dwellpoint.schedule;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.col;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.output.table.OutputColumn;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.run.DatasetLogs;
import org.dwellpoint.run.LogAssessment;
import org.dwellpoint.run.Pipeline;
import org.dwellpoint.run.Run;
import org.dwellpoint.run.Scan;
import org.dwellpoint.run.spark.JavaBytes;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Micros;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** A plan from a Dataset of logs to two Datasets, on a session that belongs to the caller. */
public record DatasetPlan(Dataset<Row> schedule, Dataset<Row> rules) {
  private static final int LEAST_AISLES_PER_TASK = 32;
  private static final int MOST_AISLES_PER_TASK = 1_000;

  /** Reads and judges the logs now, and returns tables that do not read them again. */
  public static DatasetPlan of(
      SparkSession session, Job job, Dataset<Row> logs, Consumer<String> warnings) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    RunScope scope =
        RunScope.of(
            job,
            SiteTables.read(job, spark.hadoopConfiguration(), warnings),
            Instant.now(),
            RunScope.Purpose.PLAN);
    Pipeline pipeline = new Pipeline(spark, scope, Run.newId(), null, progress -> {});
    Scan scan = pipeline.scan(DatasetLogs.of(pipeline, logs));
    TaskBroadcast broadcast = pipeline.broadcast();
    // A shuffle keeps the result without a cache, which would be left behind in the session.
    JavaRDD<byte[]> kept =
        Rdds.spread(
            PlannedBatch.of(pipeline, scan)
                .mapToPair(
                    batch -> new Tuple2<>(TaskContext.getPartitionId(), JavaBytes.of(batch))),
            pipeline.tasks(scope.aisles(), LEAST_AISLES_PER_TASK, MOST_AISLES_PER_TASK));
    pipeline.complete(kept, scan, "Estimating and solving");

    LogAssessment assessment = new LogAssessment(scope, scan.tally());
    assessment.requireUsable();
    assessment.warnings().forEach(warning -> warnings.accept(warning.message()));
    assessment.rejects().forEach(rejected -> warnings.accept("Rejected " + rejected));
    JavaRDD<PlannedBatch> batches = kept.map(batch -> JavaBytes.read(batch, PlannedBatch.class));
    return new DatasetPlan(
        table(
            session,
            batches.flatMap(batch -> batch.scheduleRows().iterator()).map(row -> row(row.values())),
            ScheduleRow.columns()),
        table(
            session,
            batches
                .flatMap(batch -> batch.ruleRows(broadcast.scope(), broadcast.runId()).iterator())
                .map(row -> row(row.values())),
            RuleRow.columns()));
  }

  private static Dataset<Row> table(
      SparkSession session, JavaRDD<Row> rows, List<? extends OutputColumn<?>> columns) {
    return session
        .createDataFrame(rows, schema(columns))
        .select(columns.stream().map(DatasetPlan::typed).toArray(Column[]::new));
  }

  /** Times travel as numbers, since which Java classes Spark accepts depends on the session. */
  private static Row row(List<?> values) {
    List<@Nullable Object> plain = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof Instant instant) {
        plain.add(Micros.of(instant));
      } else if (value instanceof LocalDate date) {
        plain.add((int) date.toEpochDay());
      } else if (value instanceof List<?> elements) {
        plain.add(elements.stream().map(element -> row((List<?>) element)).toArray(Row[]::new));
      } else {
        plain.add(value);
      }
    }
    return RowFactory.create(plain.toArray());
  }

  private static StructType schema(List<? extends OutputColumn<?>> columns) {
    StructType schema = new StructType();
    for (OutputColumn<?> column : columns) {
      DataType type =
          switch (column.type()) {
            case TEXT -> DataTypes.StringType;
            case INT, DATE -> DataTypes.IntegerType;
            case LONG, TIMESTAMP -> DataTypes.LongType;
            case FLOAT -> DataTypes.FloatType;
            case DOUBLE -> DataTypes.DoubleType;
            case LIST -> DataTypes.createArrayType(schema(column.fields()), false);
          };
      schema = schema.add(column.name(), type, column.nullable());
    }
    return schema;
  }

  private static Column typed(OutputColumn<?> column) {
    String name = column.name();
    return switch (column.type()) {
      case DATE -> call_function("date_from_unix_date", col(name)).as(name);
      case TIMESTAMP -> call_function("timestamp_micros", col(name)).as(name);
      default -> col(name);
    };
  }
}
