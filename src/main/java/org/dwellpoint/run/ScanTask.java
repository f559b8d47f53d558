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

/** One task's reading: fills a fold from its parts, and hands it on whenever it is full. */
final class ScanTask<T> implements Iterator<AisleAggregator.Part<T>> {
  private final TaskBroadcast shared;
  private final Iterator<LogPart> parts;
  private final AisleAggregator<T> fold;
  private final PartitionAccumulator<Result> ledger;
  private final int partition;
  private Iterator<AisleAggregator.Part<T>> ready = Collections.emptyIterator();
  private @Nullable RequestReader reader;
  private @Nullable RejectWriter rejects;
  private boolean finished;

  /** What a task read, and the file that holds its rejected rows. */
  record Result(RowTally tally, @Nullable StagedFile rejects) implements Serializable {}

  ScanTask(
      TaskBroadcast shared,
      int partition,
      Iterator<LogPart> parts,
      AisleAggregator<T> fold,
      PartitionAccumulator<Result> ledger) {
    this.shared = shared;
    this.partition = partition;
    this.parts = parts;
    this.fold = fold;
    this.ledger = ledger;
    TaskCompletionListener cleanUp = ended -> close();
    TaskContext.get().addTaskCompletionListener(cleanUp);
  }

  @Override
  public boolean hasNext() {
    while (!ready.hasNext() && !finished) {
      finished = !fill();
      ready = fold.drain().iterator();
      if (finished) {
        ledger.enter(
            partition, new Result(fold.tally(), rejects == null ? null : rejects.finish()));
      }
    }
    return ready.hasNext();
  }

  @Override
  public AisleAggregator.Part<T> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.next();
  }

  /** Reads until the fold is full; false if the parts ran out first. */
  private boolean fill() {
    while (reader != null || parts.hasNext()) {
      if (reader == null) {
        reader = parts.next().open(shared.window(), shared.hadoop(), fold.tally(), this::reject);
      }
      if (fold.fill(reader)) {
        return true;
      }
      reader.close();
      reader = null;
    }
    return false;
  }

  private void reject(Reject reject) {
    if (!shared.publishes()) {
      return;
    }
    if (rejects == null) {
      rejects = shared.staging().rejects(shared.hadoop());
    }
    rejects.write(
        new RejectRow(
            shared.runId(),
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
