package org.dwellpoint.run;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.unix_micros;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.source.LogPart;
import org.dwellpoint.ingest.source.ValueRows;
import org.dwellpoint.job.Job;
import org.dwellpoint.run.spark.Rdds;
import org.dwellpoint.text.ValueText;

/** Logs that a caller holds as a Dataset, read by the same rules as files. */
public final class DatasetLogs {
  private DatasetLogs() {}

  public static LogPartitions of(Pipeline pipeline, Dataset<Row> logs) {
    Job job = pipeline.window().job();
    List<String> header = List.of(logs.columns());
    LogLayout layout = LogLayout.of("the Dataset of logs", job.logs().get(0), header, Map.of());
    LogLayout.unmetRequests(job, List.of(layout))
        .ifPresent(
            problem -> {
              throw problem;
            });
    // Names by position, as the caller's may hold dots or differ only in case.
    Dataset<Row> numbered =
        logs.toDF(IntStream.range(0, header.size()).mapToObj(i -> "c" + i).toArray(String[]::new));
    Column[] columns = new Column[header.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] =
          layout.columns().containsValue(i)
              ? plain(col("c" + i), logs.schema().fields()[i].dataType())
              : lit("");
    }
    JavaRDD<LogPart> parts =
        numbered
            .select(columns)
            .javaRDD()
            .mapPartitions(
                rows ->
                    List.<LogPart>of(new ValueRows(layout, Rdds.map(rows, DatasetLogs::texts)))
                        .iterator());
    JavaRDD<LogPart> none = pipeline.spark().emptyRDD();
    return layout.needsOrder(pipeline.window())
        ? new LogPartitions(none, parts, layout.isNumbered())
        : new LogPartitions(parts, none, false);
  }

  /** Returns a column in a form that the session's time zone and settings cannot change. */
  private static Column plain(Column column, DataType type) {
    if (type.equals(DataTypes.TimestampType)) {
      return unix_micros(column);
    }
    return type instanceof NumericType || type.equals(DataTypes.BinaryType)
        ? column
        : column.cast(DataTypes.StringType);
  }

  private static List<String> texts(Row row) {
    List<String> texts = new ArrayList<>(row.length());
    for (int i = 0; i < row.length(); i++) {
      texts.add(ValueText.of(row.get(i)));
    }
    return texts;
  }
}
