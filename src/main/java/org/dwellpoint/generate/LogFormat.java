package org.dwellpoint.generate;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A way to write the log. Blocks of rows are encoded on any thread, then appended in order.
 *
 * @param <B> an encoded block
 */
interface LogFormat<B> {
  String extension();

  /** Returns how many rows make a block. */
  int blockRows();

  B encode(List<LogRows> batches);

  /** Starts a file that must not exist. */
  Appender<B> create(Path file) throws IOException;

  /** A log file being written. */
  interface Appender<B> extends Closeable {
    void append(B block) throws IOException;
  }
}
