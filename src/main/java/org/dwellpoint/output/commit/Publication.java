package org.dwellpoint.output.commit;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.output.store.BestEffort;
import org.dwellpoint.output.store.OutputFailures;
import org.dwellpoint.output.store.OutputLayout;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.output.store.RowWriter;
import org.dwellpoint.output.store.StagedFile;
import org.dwellpoint.output.store.Staging;
import org.dwellpoint.output.store.StoredFile;
import org.dwellpoint.output.table.OutputTable;
import org.dwellpoint.output.table.RejectColumns;
import org.dwellpoint.output.table.RunColumns;
import org.dwellpoint.output.table.RunRow;
import org.dwellpoint.output.table.TableNames;
import org.jspecify.annotations.Nullable;

/**
 * One run's hold on an output, from the lock to the record in {@code runs}. For one thread of the
 * driver. A run that is closed without a record is recorded as failed.
 */
public final class Publication implements AutoCloseable {
  private final OutputStore store;
  private final LockOwner owner;
  private final OutputLock lock;
  private final StagingFolder staging;
  private final FileReplacer replacer;
  private int rejectFiles;
  private @Nullable RunRow outcome;
  private boolean recorded;
  private boolean closed;

  private Publication(
      OutputStore store,
      LockOwner owner,
      OutputLock lock,
      StagingFolder staging,
      FileReplacer replacer) {
    this.store = store;
    this.owner = owner;
    this.lock = lock;
    this.staging = staging;
    this.replacer = replacer;
  }

  /** Begins a run whose days are not known yet, or that has none. */
  public static Publication begin(String output, Configuration conf, String runId, String command) {
    return begin(output, conf, runId, command, List.of());
  }

  /**
   * Locks the output, refuses it if it is of a newer format, and clears up after dead runs.
   *
   * @param runId unique to the run; letters, digits and {@code ._+-}, since it names files
   * @param days the days that the run will replace. Their format is checked now instead of when
   *     they are staged.
   */
  public static Publication begin(
      String output, Configuration conf, String runId, String command, Collection<LocalDate> days) {
    if (!runId.matches(OutputLayout.RUN_ID)) {
      throw new IllegalArgumentException("The run id '" + runId + "' cannot name a file");
    }
    OutputStore store = OutputStore.at(output, conf);
    LockOwner owner = LockOwner.thisProcess(runId, command);
    try {
      OutputLock lock = OutputLock.acquire(store, owner, conf);
      try {
        OutputPreflight.check(store, days);
        return prepare(store, owner, lock);
      } catch (IOException | RuntimeException e) {
        BestEffort.run(lock::close);
        throw e;
      }
    } catch (IOException e) {
      throw OutputFailures.unwritable(store, e);
    }
  }

  /** Returns where this run's tasks write. */
  public Staging staging() {
    return new Staging(store.location(), staging.folder(), owner.runId());
  }

  /** Returns a warning about the promises that the output's file system cannot keep, if any. */
  public Optional<String> lostPromises() {
    return Optional.ofNullable(replacer.lostPromises());
  }

  /** Publishes the files in order, once all of them have been checked. May be called again. */
  public void commit(List<StagedFile> files) {
    requireOpen();
    try {
      Map<String, StagedFile> byTarget = new LinkedHashMap<>();
      for (StagedFile file : files) {
        if (file.table().equals(TableNames.REJECTS) && file.isEmpty()) {
          continue;
        }
        String target = targetOf(file);
        if (byTarget.put(target, file) != null) {
          throw new IllegalArgumentException("Two files were staged for " + target);
        }
        check(file, target);
      }
      for (Map.Entry<String, StagedFile> file : byTarget.entrySet()) {
        if (isNeeded(file.getValue(), files)) {
          replacer.publish(file.getValue(), file.getKey());
        }
      }
    } catch (IOException e) {
      throw explain(e);
    }
  }

  /** Writes this run's row in the runs table. If that fails, closing tries once more. */
  public void record(RunRow run) {
    requireOpen();
    if (!run.runId().equals(owner.runId())) {
      throw new IllegalArgumentException("Run " + owner.runId() + " cannot record " + run.runId());
    }
    outcome = run;
    recorded = false;
    try {
      write(run);
      recorded = true;
    } catch (IOException e) {
      throw explain(e);
    }
  }

  /** Removes the staging and unlocks. It never fails: what it cannot do, the next run does. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      // Clearing comes first, since on a full disk it makes the room for the record.
      BestEffort.run(staging::clear);
      BestEffort.run(
          () -> {
            if (!recorded) {
              write(outcome != null ? outcome : owner.failed(Instant.now()));
            }
            staging.remove();
          });
    } finally {
      BestEffort.run(lock::close);
    }
  }

  /** Clears up after dead runs, and makes this run's staging folder. */
  private static Publication prepare(OutputStore store, LockOwner owner, OutputLock lock)
      throws IOException {
    List<StagingFolder> abandoned = StagingFolder.abandoned(store);
    List<RunRow> dead = new ArrayList<>();
    for (StagingFolder left : abandoned) {
      Optional.ofNullable(left.failedRunRow()).ifPresent(dead::add);
      // Were this run itself stalled and displaced, the folder could be its successor's.
      lock.require(store);
      left.clear();
    }
    RenamingReplacer.recover(store, lock);
    StagingFolder staging = StagingFolder.of(store, owner.runId());
    staging.create(owner);
    FileReplacer replacer =
        store.kind() == OutputStore.Kind.OBJECTS
            ? UploadingReplacer.probe(store, lock, staging.markerName(), owner.bytes())
            : new RenamingReplacer(store, lock, staging.folder());
    Publication publication = new Publication(store, owner, lock, staging, replacer);
    for (RunRow run : dead) {
      if (!store.exists(OutputLayout.run(run.runId()))) {
        publication.write(run);
      }
    }
    for (StagingFolder left : abandoned) {
      BestEffort.run(left::remove);
    }
    return publication;
  }

  /** Throws unless the file is ready, and its target is as it was when the file was written. */
  private void check(StagedFile file, String target) throws IOException {
    if (!file.name().startsWith(staging.folder() + "/")) {
      throw new IllegalArgumentException(file.name() + " was staged by another run");
    }
    if (!store.exists(file.name())) {
      throw new FileNotFoundException(
          "the staged file " + store.display(file.name()) + " is missing");
    }
    replacer.requireRoom(target);
    if (!Objects.equals(store.find(target), file.replaces())) {
      lock.require(store);
      throw OutputFailures.changed(store.display(target));
    }
  }

  private String targetOf(StagedFile file) throws IOException {
    String target = file.target();
    if (target != null) {
      return target;
    }
    if (!file.table().equals(TableNames.REJECTS)) {
      throw new IllegalArgumentException("Sweep parts must be joined before they are committed");
    }
    do {
      target = OutputLayout.rejects(owner.runId(), rejectFiles++);
    } while (store.exists(target));
    return target;
  }

  /** A file with no rows is needed only to replace old rows, or to make its table readable. */
  private boolean isNeeded(StagedFile file, List<StagedFile> all) throws IOException {
    return !file.isEmpty()
        || file.replaces() != null
        || (!store.exists(file.table())
            && all.stream()
                .noneMatch(other -> other.table().equals(file.table()) && !other.isEmpty()));
  }

  private void write(RunRow run) throws IOException {
    lock.require(store);
    // A query over no files is an error, not an empty result.
    if (!store.exists(OutputLayout.NO_REJECTS_FILE)) {
      write(RejectColumns.TABLE, List.of(), OutputLayout.NO_REJECTS_FILE);
    }
    write(RunColumns.TABLE, List.of(run), OutputLayout.run(run.runId()));
  }

  private <R> void write(OutputTable<R> table, List<R> rows, String target) throws IOException {
    try (StoredFile old = StoredFile.open(store, target, table.name());
        RowWriter<R> writer = new RowWriter<>(store, staging.folder(), table)) {
      for (R row : rows) {
        writer.write(row);
      }
      replacer.publish(writer.finish(target, old == null ? null : old.entry(), 0), target);
    }
  }

  /** A run that was displaced finds its files gone, which says nothing about the disk. */
  private DwellException explain(IOException e) {
    try {
      if (!lock.isHeld()) {
        return OutputFailures.displaced(store);
      }
    } catch (IOException unknown) {
      e.addSuppressed(unknown);
    }
    return OutputFailures.unwritable(store, e);
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The publication is closed");
    }
  }
}
