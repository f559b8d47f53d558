package org.dwellpoint.run;

import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.source.LogPart;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.Source;
import org.dwellpoint.run.table.DatasetRows;

/** Logs that a caller holds as a Dataset, read once and by the same rules as files. */
public final class DatasetLogs {
  private DatasetLogs() {}

  public static LogPartitions of(Pipeline pipeline, Dataset<Row> logs) {
    Job job = pipeline.scope().job();
    Source source = job.logs().get(0);
    DatasetRows rows = DatasetRows.of(logs);
    LogLayout layout = LogLayout.of("the Dataset of logs", source, rows.header(), Map.of());
    LogLayout.unmetRequests(job, List.of(layout))
        .ifPresent(
            problem -> {
              throw problem;
            });
    JavaRDD<LogPart> none = pipeline.spark().emptyRDD();
    return JobLogs.add(
        new LogPartitions(none, none, false),
        pipeline.scope(),
        layout,
        rows.parts(layout, source.dateOrder()));
  }
}
