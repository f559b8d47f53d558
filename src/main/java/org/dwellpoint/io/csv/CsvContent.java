package org.dwellpoint.io.csv;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.dwellpoint.io.InputFile;

/** An open CSV file. Its bytes are inflated if need be, and not yet decoded. */
public record CsvContent(InputFile file, CsvDialect dialect, InputStream bytes) {
  /** The JDK's own reader is not used: it ends quietly at a damaged member, losing the rest. */
  @SuppressWarnings("deprecation") // The builder is missing from Spark 4.0's Commons Compress.
  static InputStream inflate(InputStream stored) throws IOException {
    try {
      return new GzipCompressorInputStream(new BufferedInputStream(stored, 1 << 16), true);
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }
}
