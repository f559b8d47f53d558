package org.dwellpoint.output.commit;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.dwellpoint.DwellException;
import org.dwellpoint.output.store.BestEffort;
import org.dwellpoint.output.store.OutputFailures;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.output.store.OutputStore.Entry;
import org.dwellpoint.output.store.StagedFile;
import org.jspecify.annotations.Nullable;

/**
 * Publishes on an object store, where a rename is a copy and a delete, but one upload replaces a
 * file in one step.
 *
 * <p>The upload is conditional where that works: the store takes it only if the file is still the
 * one that the run read. So however late a stalled run's upload arrives, it undoes no newer one.
 */
final class UploadingReplacer implements FileReplacer {
  /** A tag that no content has. */
  private static final String NO_SUCH_ETAG = "\"" + "0".repeat(32) + "\"";

  // S3A's exceptions, by name because the connector may be absent.
  private static final Set<String> CONDITION_FAILED =
      Set.of("RemoteFileChangedException", "FileAlreadyExistsException");
  private static final String CONDITION_UNKNOWN = "AWSUnsupportedFeatureException";

  private final OutputStore store;
  private final OutputLock lock;

  /** Why uploads are not conditional; null if they are. */
  private final @Nullable String unconditional;

  private UploadingReplacer(OutputStore store, OutputLock lock, @Nullable String unconditional) {
    this.store = store;
    this.lock = lock;
    this.unconditional = unconditional;
  }

  /**
   * Finds out whether the store obeys conditions, since some accept and ignore them. It tries to
   * write one of the run's own files again, under each of two conditions that do not hold.
   */
  static UploadingReplacer probe(OutputStore store, OutputLock lock, String file, byte[] content)
      throws IOException {
    String lack = null;
    if (!store.offersConditionalWrites()) {
      lack =
          "The connector has no conditional writes (they need Hadoop 3.4.2 or later, and fs.s3a.create.conditional.enabled)";
    } else if (!refuses(store, file, NO_SUCH_ETAG, content)
        || !refuses(store, file, null, content)) {
      lack = "The store does not support conditional writes";
    }
    return new UploadingReplacer(store, lock, lack);
  }

  /** An object store has no folders that a file could be in the way of. */
  @Override
  public void requireRoom(String target) {}

  @Override
  public void publish(StagedFile file, String target) throws IOException {
    Entry staged = store.find(file.name());
    if (staged == null) {
      throw new FileNotFoundException(
          "the staged file " + store.display(file.name()) + " is missing");
    }
    try {
      upload(staged, target, file.replaces());
    } catch (IOException e) {
      // An upload can arrive and its answer be lost. The client's second try is then refused.
      Entry now = store.find(target);
      if (Objects.equals(now, file.replaces())) {
        throw e;
      }
      if (now == null || !sameBytes(staged, now)) {
        lock.require(store);
        throw OutputFailures.changed(store.display(target));
      }
    }
  }

  @Override
  public @Nullable String lostPromises() {
    return unconditional == null
        ? null
        : unconditional
            + ". Each day of "
            + store.display("")
            + " is still replaced in one step, but a run that stalls for longer than the lock's timeout can overwrite a newer one.";
  }

  private void upload(Entry staged, String target, @Nullable Entry replaces) throws IOException {
    FSDataOutputStream out =
        unconditional == null
            ? store.createIfUnchanged(target, replaces == null ? null : replaces.etag())
            : store.create(target, true);
    try {
      copy(staged, out);
      lock.require(store);
    } catch (IOException | RuntimeException e) {
      BestEffort.run(() -> store.abandon(out));
      throw e;
    }
    out.close();
  }

  private void copy(Entry staged, OutputStream out) throws IOException {
    try (InputStream in = store.open(staged)) {
      in.transferTo(out);
    } catch (DwellException e) {
      lock.require(store);
      throw OutputFailures.unreadable(store.display(staged.path()), e);
    }
  }

  private boolean sameBytes(Entry one, Entry other) throws IOException {
    if (one.length() != other.length()) {
      return false;
    }
    try (InputStream first = store.open(one);
        InputStream second = store.open(other)) {
      return IOUtils.contentEquals(first, second);
    } catch (DwellException e) {
      throw OutputFailures.unreadable(store.display(other.path()), e);
    }
  }

  /** A failure of any other kind, such as a timeout, says nothing about the store and is thrown. */
  private static boolean refuses(
      OutputStore store, String file, @Nullable String etag, byte[] content) throws IOException {
    try (OutputStream out = store.createIfUnchanged(file, etag)) {
      out.write(content);
    } catch (IOException e) {
      String kind = e.getClass().getSimpleName();
      if (!CONDITION_FAILED.contains(kind) && !kind.equals(CONDITION_UNKNOWN)) {
        throw e;
      }
      return CONDITION_FAILED.contains(kind);
    }
    return false;
  }
}
