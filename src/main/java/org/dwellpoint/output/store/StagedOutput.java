package org.dwellpoint.output.store;

import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** A new file in the staging folder, as Parquet's writers take it. */
final class StagedOutput implements OutputFile, AutoCloseable {
  private final OutputStore store;
  private final String name;
  private final FSDataOutputStream out;
  private boolean closed;

  StagedOutput(OutputStore store, String folder) throws IOException {
    this.store = store;
    name = OutputLayout.stagedName(folder);
    out = store.create(name, false);
  }

  String name() {
    return name;
  }

  /** Completes the file. Only a file that will be published needs to be durable. */
  void finish(boolean durable) throws IOException {
    if (durable) {
      store.sync(out);
    }
    out.close();
    closed = true;
  }

  /** Discards the file unless it was finished, so that a failed task gives its space back. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      BestEffort.run(() -> store.abandon(out));
      BestEffort.run(() -> store.delete(name));
    }
  }

  /** Returns a stream that Parquet cannot close, because the file must be synced first. */
  @Override
  public PositionOutputStream create(long blockSize) {
    return new PositionOutputStream() {
      @Override
      public long getPos() {
        return out.getPos();
      }

      @Override
      public void write(int b) throws IOException {
        out.write(b);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
      }
    };
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSize) {
    return create(blockSize);
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }
}
