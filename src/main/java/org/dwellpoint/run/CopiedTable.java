package org.dwellpoint.run;

import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.dwellpoint.io.TemporaryFiles;
import org.dwellpoint.job.TableSource;
import org.dwellpoint.run.table.TableCopy;

/** A table's rows in a temporary CSV file, for work that reads only files. Closing deletes it. */
public record CopiedTable(Path file) implements AutoCloseable {
  /** Starts an embedded Spark, copies the table, and stops Spark again. */
  public static CopiedTable of(TableSource source, String path) {
    CopiedTable copy = new CopiedTable(TemporaryFiles.create(".csv.gz"));
    try (JavaSparkContext spark = SparkEngine.start("local[1]", "init")) {
      TableCopy.write(spark, source, path, copy.file());
      return copy;
    } catch (RuntimeException e) {
      copy.close();
      throw e;
    }
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(file.toFile());
  }
}
