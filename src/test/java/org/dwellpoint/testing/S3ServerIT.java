package org.dwellpoint.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.dwellpoint.testing.S3Server.Fault;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The other tests on S3 would prove nothing if the server ignored conditions or faults. */
@Tag("slow")
class S3ServerIT {
  @Test
  void honoursConditionsAndInjectsFaults() throws IOException {
    try (S3Server s3 = S3Server.start()) {
      s3.put("a b/ü=1", "one".getBytes(UTF_8));
      Path path = new Path(s3.uri("a b/ü=1"));
      FileSystem fs = path.getFileSystem(s3.conf());
      String first = ((EtagSource) fs.getFileStatus(path)).getEtag();
      assertThat(s3.requests()).containsExactly(new S3Server.Request("HEAD", "a b/ü=1", "", false));

      write(fs, path, ".etag", first, "two");
      assertThatIOException().isThrownBy(() -> write(fs, path, ".etag", first, "three"));
      assertThatIOException().isThrownBy(() -> write(fs, path, "", "true", "three"));
      assertThat(read(fs, path)).isEqualTo("two");

      for (Fault fault : new Fault[] {Fault.UNAVAILABLE, Fault.LOST_ANSWER, Fault.CUT_SHORT}) {
        // New content, because the connector keeps what it has read.
        s3.put("a b/ü=1", fault.name().getBytes(UTF_8));
        s3.inject(request -> request.isGet() ? fault : Fault.NONE);
        assertThatIOException().as(fault.name()).isThrownBy(() -> read(fs, path));
      }
      s3.inject(request -> Fault.IGNORE_CONDITION);
      write(fs, path, ".etag", first, "four");
      assertThat(read(fs, path)).isEqualTo("four");
    }
  }

  private static void write(FileSystem fs, Path path, String option, String value, String text)
      throws IOException {
    FSDataOutputStreamBuilder<?, ?> file = fs.createFile(path);
    file.must("fs.option.create.conditional.overwrite" + option, value);
    try (OutputStream out = file.build()) {
      out.write(text.getBytes(UTF_8));
    }
  }

  private static String read(FileSystem fs, Path path) throws IOException {
    try (InputStream in = fs.open(path)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
