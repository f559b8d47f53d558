package org.dwellpoint.io.csv;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.InputFile;

/**
 * Reads the records below a CSV file's header, a batch at a time. Blank records are left out. It
 * can go on to another file with the same buffers, even after it has been closed. Not thread-safe.
 */
public final class CsvReader implements Closeable {
  /** From this size on, a gzip file is inflated by a thread of its own. */
  private static final long LARGE_GZIP_BYTES = 1 << 20;

  private final Utf8Text text = new Utf8Text();
  private final RecordScanner scanner;
  private CsvContent content;

  /** The lines above the data that have yet to be passed over. */
  private long linesToSkip;

  private CsvReader(CsvContent content, long linesBefore, long linesToSkip) {
    this.content = content;
    this.linesToSkip = linesToSkip;
    text.open(content.bytes(), content.dialect());
    scanner = new RecordScanner(content.file(), content.dialect(), text, linesBefore);
  }

  /** Reads a file that is already open. */
  public static CsvReader of(CsvContent content) {
    return new CsvReader(content, 0, content.dialect().firstDataLine() - 1);
  }

  /** Opens a whole file. */
  public static CsvReader open(InputFile file, CsvDialect dialect, Configuration conf) {
    try {
      InputStream bytes = file.open(conf, 0);
      if (dialect.gzip()) {
        bytes = CsvContent.inflate(bytes);
        bytes = file.length() < LARGE_GZIP_BYTES ? bytes : ReadAheadStream.start(bytes);
      }
      return of(new CsvContent(file, dialect, bytes));
    } catch (IOException e) {
      throw CsvErrors.unreadable(file, dialect.gzip(), e);
    }
  }

  /** Opens a part of a file. */
  public static CsvReader open(
      InputFile file, CsvDialect dialect, CsvRange range, Configuration conf) {
    try {
      InputStream bytes =
          BoundedInputStream.builder()
              .setInputStream(file.open(conf, range.start()))
              .setMaxCount(range.end() - range.start())
              .get();
      return new CsvReader(new CsvContent(file, dialect, bytes), range.linesBefore(), 0);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** Goes on to another file. The one before must have been closed. */
  public void continueWith(CsvContent next) {
    content = next;
    linesToSkip = next.dialect().firstDataLine() - 1;
    text.open(next.bytes(), next.dialect());
    scanner.open(next.file(), next.dialect(), text, 0);
  }

  /** Loads the next records into the {@link #batch}, and returns their number; 0 at the end. */
  public int nextBatch() {
    scanner.skipLines(linesToSkip);
    linesToSkip = 0;
    scanner.nextBatch();
    return scanner.batch.size();
  }

  /** Returns the records last loaded. It is always the same object. */
  public CsvBatch batch() {
    return scanner.batch;
  }

  /** Returns whether a record of the batch is a ruled line, a page title or a row count. */
  public boolean isDecoration(int record) {
    return DecorationFinder.isDecoration(batch(), record, dialect());
  }

  public InputFile file() {
    return content.file();
  }

  public CsvDialect dialect() {
    return content.dialect();
  }

  /** Returns the encoding in use, which is the dialect's unless that was only ASCII so far. */
  public Charset charset() {
    return text.charset();
  }

  @Override
  public void close() {
    try {
      content.bytes().close();
    } catch (IOException e) {
      throw file().unreadable(e);
    }
  }
}
