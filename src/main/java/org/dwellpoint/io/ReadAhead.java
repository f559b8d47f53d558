package org.dwellpoint.io;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;

/**
 * Gives the whole contents of files in turn. Those on a remote store are fetched several at a time
 * and ahead of their turn, so that the round trips overlap with each other and with the parsing.
 */
public final class ReadAhead {
  private static final int MOST_FILES = 8;
  private static final long MOST_BYTES = 16 << 20;

  private final List<InputFile> files;
  private final Configuration hadoop;
  private final ParallelRequests requests = new ParallelRequests();
  private final Queue<Future<byte[]>> underWay = new ArrayDeque<>();
  private long bytesUnderWay;
  private int next;

  public ReadAhead(List<InputFile> files, Configuration hadoop) {
    this.files = files;
    this.hadoop = hadoop;
  }

  /** Returns the stored bytes of the next file. */
  public byte[] next() {
    InputFile file = files.get(next);
    if (file.isLocal() && underWay.isEmpty()) {
      next++;
      return file.readAll(hadoop);
    }
    while (next + underWay.size() < files.size()
        && underWay.size() < MOST_FILES
        && bytesUnderWay < MOST_BYTES) {
      InputFile ahead = files.get(next + underWay.size());
      bytesUnderWay += ahead.length();
      underWay.add(requests.start(ahead, one -> one.readAll(hadoop)));
    }
    next++;
    bytesUnderWay -= file.length();
    try {
      return ParallelRequests.await(underWay.remove());
    } catch (IOException e) {
      throw file.unreadable(e);
    } finally {
      if (next == files.size()) {
        requests.close();
      }
    }
  }
}
