package org.dwellpoint.run;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.count.AisleAggregator;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.ingest.source.LogPart;
import org.dwellpoint.output.store.RejectWriter;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.table.RejectRow;
import org.dwellpoint.run.spark.PartitionAccumulator;
import org.dwellpoint.run.spark.TaskBroadcast;
import org.jspecify.annotations.Nullable;

/** One task's reading: fills an aggregator from its parts, and hands it on whenever it is full. */
final class ScanTask<T> implements Iterator<AisleAggregator.AisleShare<T>> {
  private final TaskBroadcast broadcast;
  private final Iterator<LogPart> parts;
  private final AisleAggregator<T> aggregator;
  private final PartitionAccumulator<TaskResult> results;
  private final int partition;
  private Iterator<AisleAggregator.AisleShare<T>> ready = Collections.emptyIterator();
  private @Nullable RequestReader reader;
  private @Nullable RejectWriter rejects;
  private boolean finished;

  /** What a task read, and the file that holds its rejected rows. */
  record TaskResult(RowTally tally, @Nullable StagedFile rejects) implements Serializable {}

  ScanTask(
      TaskBroadcast broadcast,
      int partition,
      Iterator<LogPart> parts,
      AisleAggregator<T> aggregator,
      PartitionAccumulator<TaskResult> results) {
    this.broadcast = broadcast;
    this.partition = partition;
    this.parts = parts;
    this.aggregator = aggregator;
    this.results = results;
    TaskCompletionListener cleanUp = ended -> close();
    TaskContext.get().addTaskCompletionListener(cleanUp);
  }

  @Override
  public boolean hasNext() {
    while (!ready.hasNext() && !finished) {
      finished = !fill();
      ready = aggregator.drain().iterator();
      if (finished) {
        results.enter(
            partition,
            new TaskResult(aggregator.tally(), rejects == null ? null : rejects.finish()));
      }
    }
    return ready.hasNext();
  }

  @Override
  public AisleAggregator.AisleShare<T> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.next();
  }

  /** Reads until the aggregator is full; false if the parts ran out first. */
  private boolean fill() {
    while (reader != null || parts.hasNext()) {
      if (reader == null) {
        reader =
            parts
                .next()
                .open(broadcast.scope(), broadcast.hadoop(), aggregator.tally(), this::reject);
      }
      if (aggregator.fill(reader)) {
        return true;
      }
      reader.close();
      reader = null;
    }
    return false;
  }

  private void reject(Reject reject) {
    if (!broadcast.publishes()) {
      return;
    }
    if (rejects == null) {
      rejects = broadcast.staging().rejects(broadcast.hadoop());
    }
    rejects.write(
        new RejectRow(
            broadcast.runId(),
            reject.file(),
            reject.row(),
            reject.column(),
            reject.reason(),
            reject.text()));
  }

  private void close() {
    if (reader != null) {
      reader.close();
    }
    if (rejects != null) {
      rejects.close();
    }
  }
}
