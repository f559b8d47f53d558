package org.dwellpoint.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.HadoopSettings;
import org.dwellpoint.testing.Duck;
import org.dwellpoint.testing.SmallSite;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each call to the storage fails once, in turn. None may be taken for damage or absence. */
class PassingFaultTest {
  private static final AtomicInteger CALLS_BEFORE_FAULT = new AtomicInteger();

  @ParameterizedTest
  @ValueSource(strings = {"log.csv", "log.csv.gz", "log.parquet"})
  void aFaultAtAnyCallIsAFailureThatMayBeRetried(String name, @TempDir java.nio.file.Path folder)
      throws IOException {
    SmallSite site = SmallSite.in(folder);
    Files.createDirectories(folder.resolve("logs/deep"));
    Duck.execute(
        "COPY (SELECT 'MUC' warehouse, '01' aisle, TIMESTAMP '2025-02-07' + to_seconds(i * 97) requested_at, 'storage' operation FROM range(300) t(i)) TO "
            + Duck.quote(folder + "/logs/deep/" + name));
    site.job("logs: [flaky:" + folder + "/logs]");
    Configuration hadoop = HadoopSettings.load();
    hadoop.set("fs.flaky.impl", Flaky.class.getName());
    int failures = 0;
    for (int call = 0; call == 0 || CALLS_BEFORE_FAULT.get() < 0; call++) {
      CALLS_BEFORE_FAULT.set(call);
      try {
        assertThat(SampledReading.of(site, hadoop).requests()).hasSize(300);
      } catch (DwellException e) {
        failures++;
        assertThat(e.kind()).as(e.getMessage()).isEqualTo(DwellException.Kind.FAILURE);
        assertThat(e).hasMessageContaining("Read timed out").hasMessageNotContaining("damaged");
      }
    }
    assertThat(failures).isGreaterThan(8);
  }

  private static void call() throws IOException {
    if (CALLS_BEFORE_FAULT.getAndDecrement() == 0) {
      throw new SocketTimeoutException("Read timed out");
    }
  }

  /** The local disk under another scheme. It gives few bytes at a time. */
  public static final class Flaky extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("flaky:///");
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
      call();
      java.io.File file = pathToFile(path);
      if (!file.exists()) {
        throw new FileNotFoundException(path.toString());
      }
      return new FileStatus(file.length(), file.isDirectory(), 1, 0, 0, makeQualified(path));
    }

    @Override
    public FSDataInputStream open(Path path, int buffer) throws IOException {
      call();
      byte[] bytes = Files.readAllBytes(pathToFile(path).toPath());
      return new FSDataInputStream(
          new FSInputStream() {
            private int position;

            @Override
            public int read() throws IOException {
              byte[] one = new byte[1];
              return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] into, int offset, int most) throws IOException {
              call();
              int count = Math.min(Math.min(most, 1 + bytes.length / 3), bytes.length - position);
              System.arraycopy(bytes, position, into, offset, count);
              position += count;
              return count == 0 && most > 0 ? -1 : count;
            }

            @Override
            public void seek(long to) throws IOException {
              call();
              position = (int) to;
            }

            @Override
            public long getPos() {
              return position;
            }

            @Override
            public boolean seekToNewSource(long target) {
              return false;
            }
          });
    }
  }
}
