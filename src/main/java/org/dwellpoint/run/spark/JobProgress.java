package org.dwellpoint.run.spark;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.DwellException;
import org.dwellpoint.Secrets;

/** Waits for Spark's work, and says every few seconds how far it has come. */
public final class JobProgress {
  private static final Duration INTERVAL = Duration.ofSeconds(4);

  private final Consumer<String> console;
  private final long started = System.nanoTime();

  public JobProgress(Consumer<String> console) {
    this.console = console;
  }

  /** Runs a job and returns its results, which must be small enough for the driver's memory. */
  public List<byte[]> collect(JavaRDD<byte[]> results, Supplier<String> state) {
    JavaFutureAction<List<byte[]>> job = results.collectAsync();
    while (true) {
      try {
        return job.get(INTERVAL.toSeconds(), TimeUnit.SECONDS);
      } catch (TimeoutException e) {
        console.accept(
            "[" + Duration.ofNanos(System.nanoTime() - started).toSeconds() + " s] " + state.get());
      } catch (ExecutionException e) {
        throw explain(e);
      } catch (InterruptedException e) {
        job.cancel(true);
        Thread.currentThread().interrupt();
        throw DwellException.of(
            DwellException.Kind.FAILURE, "The run was interrupted.", "Run it again.", e);
      }
    }
  }

  /** Returns a task's failure without the stack traces that Spark wraps it in. */
  private static DwellException explain(Throwable failure) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof DwellException known) {
        return known;
      }
      if (cause instanceof OutOfMemoryError) {
        return DwellException.outOfMemory(failure);
      }
      root = cause;
    }
    return DwellException.of(
        DwellException.Kind.FAILURE,
        "A Spark task failed: " + Secrets.scrub(root.toString()).lines().findFirst().orElse(""),
        "Check the free space in Spark's temporary folder and run again; DWELL_DEBUG=1 shows more.",
        failure);
  }
}
