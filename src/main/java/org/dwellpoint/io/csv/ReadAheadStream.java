package org.dwellpoint.io.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream on a thread of its own, so that one core can inflate while another parses. The
 * classes of this name in Spark and Commons IO take an {@code EOFException} for the end of the
 * stream, and would hide a truncated file.
 */
final class ReadAheadStream extends InputStream {
  private static final int BLOCK_BYTES = 1 << 18;
  private static final int BLOCKS = 16;

  /** Bytes that have been read. A block that is not full is the last. */
  private record FilledBuffer(byte[] bytes, int length, @Nullable Throwable failure) {}

  private final BlockingQueue<byte[]> free = new LinkedBlockingQueue<>();
  private final BlockingQueue<FilledBuffer> filled = new LinkedBlockingQueue<>();
  private volatile boolean closed;

  /** At first, a full block that has been used up. */
  private FilledBuffer current = new FilledBuffer(new byte[BLOCK_BYTES], BLOCK_BYTES, null);

  private int at = BLOCK_BYTES;

  private ReadAheadStream() {}

  /** Starts reading. The thread closes the source at its end, or once this stream is closed. */
  static InputStream start(InputStream source) {
    ReadAheadStream stream = new ReadAheadStream();
    for (int i = 1; i < BLOCKS; i++) {
      stream.free.add(new byte[BLOCK_BYTES]);
    }
    Thread thread = new Thread(() -> stream.fill(source), "dwell-read-ahead");
    thread.setDaemon(true);
    thread.start();
    return stream;
  }

  private void fill(InputStream source) {
    try (source) {
      for (int length = BLOCK_BYTES; length == BLOCK_BYTES; ) {
        byte[] bytes = free.take();
        length = closed ? 0 : source.readNBytes(bytes, 0, BLOCK_BYTES);
        filled.add(new FilledBuffer(bytes, length, null));
      }
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      filled.add(new FilledBuffer(new byte[0], 0, e));
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (at == BLOCK_BYTES) {
      free.add(current.bytes());
      current = take();
      at = 0;
    }
    Throwable failure = current.failure();
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw failure instanceof IOException checked ? checked : new IOException(failure);
    }
    int count = Math.min(length, current.length() - at);
    System.arraycopy(current.bytes(), at, into, offset, count);
    at += count;
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public void close() {
    closed = true;
    free.add(new byte[0]); // Wakes the thread if it waits for a block.
  }

  private FilledBuffer take() throws InterruptedIOException {
    try {
      return filled.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the task was interrupted");
    }
  }
}
