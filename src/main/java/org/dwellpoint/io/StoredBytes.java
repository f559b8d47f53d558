package org.dwellpoint.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.dwellpoint.DwellException;

/**
 * An open file, without a buffer. When the disk or the store fails, every method throws a {@link
 * DwellException} that says so, and never an {@link IOException}. Whatever else a decoder on top of
 * it throws is therefore about the bytes, and may be reported as damage.
 */
public final class StoredBytes extends DelegatingSeekableInputStream {
  private final Guard guard;

  private interface Seek {
    void to(long position) throws IOException;
  }

  private StoredBytes(Guard guard) {
    super(guard);
    this.guard = guard;
  }

  /** Opens a file that was listed with the given length, and that messages call {@code name}. */
  public static StoredBytes open(FileSystem system, Path path, long length, String name) {
    try {
      return of(system.open(path), length, name);
    } catch (IOException | RuntimeException e) {
      throw StorageFailures.reading(name, e);
    }
  }

  /** Takes over a stream that stands at the start of such a file. */
  public static StoredBytes of(FSDataInputStream in, long length, String name) {
    return new StoredBytes(new Guard(in, in::seek, length, () -> name));
  }

  /** Opens a local file. Hadoop's stream would throw an {@link Error} where the disk fails. */
  public static StoredBytes open(java.nio.file.Path path, long length) {
    try {
      FileChannel channel = FileChannel.open(path);
      return new StoredBytes(
          new Guard(Channels.newInputStream(channel), channel::position, length, path::toString));
    } catch (IOException e) {
      throw StorageFailures.reading(path.toString(), e);
    }
  }

  /** Returns a file as Parquet's own reader takes it. */
  public static org.apache.parquet.io.InputFile parquet(
      FileSystem system, Path path, long length, String name) {
    return new ForParquet(() -> open(system, path, length, name), length, name);
  }

  @Override
  public long getPos() {
    return guard.position;
  }

  /**
   * Moves to a byte of the file.
   *
   * @throws EOFException if the file has no such byte, which is the fault of whatever pointed there
   */
  @Override
  public void seek(long position) throws EOFException {
    if (position < 0 || position > guard.length) {
      throw new EOFException("the file has no byte " + position);
    }
    guard.seek(position);
  }

  @Override
  public void close() {
    guard.close();
  }

  record ForParquet(Supplier<StoredBytes> opener, long length, String name)
      implements org.apache.parquet.io.InputFile {
    @Override
    public long getLength() {
      return length;
    }

    @Override
    public SeekableInputStream newStream() {
      return opener.get();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** Explains each failure of the stream below it. */
  private static final class Guard extends InputStream {
    private final InputStream in;
    private final Seek seek;
    private final long length;
    private final Supplier<String> name;
    private final byte[] one = new byte[1];
    private long position;

    Guard(InputStream in, Seek seek, long length, Supplier<String> name) {
      this.in = in;
      this.seek = seek;
      this.length = length;
      this.name = name;
    }

    @Override
    public int read() {
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int most) {
      try {
        int count = in.read(into, offset, most);
        if (count < 0 && position < length) {
          throw new EOFException(
              "it ended after " + position + " of the " + length + " bytes listed");
        }
        position += Math.max(0, count);
        return count;
      } catch (IOException | RuntimeException e) {
        throw StorageFailures.reading(name.get(), e);
      }
    }

    void seek(long to) {
      try {
        if (to != position) {
          seek.to(to);
          position = to;
        }
      } catch (IOException | RuntimeException e) {
        throw StorageFailures.reading(name.get(), e);
      }
    }

    @Override
    public void close() {
      try {
        in.close();
      } catch (IOException | RuntimeException e) {
        throw StorageFailures.reading(name.get(), e);
      }
    }
  }
}
