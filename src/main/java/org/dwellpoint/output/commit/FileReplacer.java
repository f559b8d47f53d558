package org.dwellpoint.output.commit;

import java.io.IOException;
import org.dwellpoint.output.store.StagedFile;
import org.jspecify.annotations.Nullable;

/** How one kind of file system puts a staged file where readers see it. */
interface FileReplacer {
  /** Throws if someone else's file is where the target needs a folder. */
  void requireRoom(String target) throws IOException;

  /** Publishes a file in place of the one that it was made from, if the run still has its lock. */
  void publish(StagedFile file, String target) throws IOException;

  /**
   * Returns a warning about the promises that this file system cannot keep; null if it keeps all.
   */
  @Nullable String lostPromises();
}
