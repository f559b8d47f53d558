package org.dwellpoint.job.tables;

import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.job.Job;
import org.dwellpoint.job.JobReader;
import org.jspecify.annotations.Nullable;

/** Reads a job, and reports its problems together with those of its tables. */
public final class JobLoader {
  private JobLoader() {}

  /**
   * Returns the job, or fails with all that is wrong with it. In that case the tables are checked
   * too, so that the user need not mend the job to learn of their problems.
   *
   * @param flags values by job key, such as {@code history_days}
   * @param logs paths that replace the job file's {@code logs}, unless there are none
   */
  public static Job load(
      @Nullable String jobFile, Map<String, String> flags, List<String> logs, Configuration conf) {
    return JobReader.read(
        jobFile, flags, logs, conf, (job, problems) -> SiteTables.check(job, conf, problems));
  }
}
