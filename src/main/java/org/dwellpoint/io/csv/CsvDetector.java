package org.dwellpoint.io.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.CodePages;
import org.dwellpoint.io.Encodings;
import org.dwellpoint.io.Encodings.Evidence;
import org.dwellpoint.io.FileKind;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.text.HeaderFinder;
import org.jspecify.annotations.Nullable;

/**
 * Finds how CSV files are written from their first bytes. A file that starts with the same bytes as
 * the one before, up to the end of the header, needs only its encoding checked. Not thread-safe.
 */
public final class CsvDetector {
  private static final int SAMPLE_BYTES = 1 << 16;

  /** With fewer known names, a line might be a header in one file and a title in the next. */
  private static final int SURE_NAMES = 3;

  private final ReadHints hints;
  private final Predicate<String> isKnownColumn;
  private byte[] buffer = new byte[SAMPLE_BYTES];

  /** Whether the last sample was the whole file. */
  private boolean whole;

  /** The last dialect with a sure header, and its file's bytes up to the end of that header. */
  private @Nullable CsvDialect previous;

  private byte[] previousStart = new byte[0];

  /** The last guess of a code page, which is slow, and the words on which it rests. */
  private Encodings.@Nullable ChosenEncoding guess;

  private Set<String> guessedFrom = Set.of();

  public CsvDetector(ReadHints hints, Predicate<String> isKnownColumn) {
    this.hints = hints;
    this.isKnownColumn = isKnownColumn;
  }

  /**
   * Looks into a text or gzip file, and returns it ready to be read from its start; null if there
   * is nothing in it. The result uses this detector's buffer, so read it before opening another.
   *
   * @param stored the file's bytes, which the caller must close unless it closes the result
   */
  public @Nullable CsvContent open(InputFile file, InputStream stored) {
    boolean gzip = false;
    try {
      PushbackInputStream start = new PushbackInputStream(stored, 2);
      byte[] magic = start.readNBytes(2);
      start.unread(magic);
      gzip = FileKind.isGzip(magic);
      InputStream content = gzip ? CsvContent.inflate(start) : start;
      int length = readSample(content);
      CsvDialect dialect = dialect(file, gzip, Arrays.copyOf(buffer, length));
      InputStream sample = new ByteArrayInputStream(buffer, 0, length);
      return dialect == null
          ? null
          : new CsvContent(file, dialect, new SequenceInputStream(sample, content));
    } catch (IOException e) {
      throw CsvErrors.unreadable(file, gzip, e);
    }
  }

  @Nullable CsvDialect detect(InputFile file, Configuration conf) {
    try (InputStream stored = file.open(conf, 0)) {
      CsvContent content = open(file, stored);
      return content == null ? null : content.dialect();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** Reads until the sample holds the lines that a header may be on, or no row could be so long. */
  private int readSample(InputStream in) throws IOException {
    int length = 0;
    int lineEnds = 0;
    do {
      if (length == buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * length);
      }
      int count = in.readNBytes(buffer, length, SAMPLE_BYTES);
      whole = count < SAMPLE_BYTES;
      int end = length + count;
      for (int at = length; !whole && at < end && lineEnds <= 2 * HeaderFinder.SEARCHED; at++) {
        lineEnds += RecordParser.isLineEnd(buffer[at]) ? 1 : 0;
      }
      length = end;
    } while (!whole && lineEnds <= 2 * HeaderFinder.SEARCHED && length <= 4 * Limits.RECORD_CHARS);
    return length;
  }

  private @Nullable CsvDialect dialect(InputFile file, boolean gzip, byte[] sample) {
    CsvDialect before = previous;
    int start = previousStart.length;
    if (before == null
        || before.gzip() != gzip
        || sample.length < start
        || !Arrays.equals(sample, 0, start, previousStart, 0, start)) {
      requireText(file, gzip, sample);
      before = null;
    }
    Encodings.ChosenEncoding encoding = encoding(sample);
    if (before != null
        && before.charset().equals(encoding.charset().name())
        && before.evidence() == encoding.evidence()) {
      return before;
    }
    CsvDialect found =
        new HeaderSearch(file, sample, whole, encoding, hints).dialect(gzip, isKnownColumn);
    if (found != null
        && found.keepsAscii()
        && sample[found.dataOffset() - 1] == '\n'
        && found.header().stream().filter(isKnownColumn).count() >= SURE_NAMES) {
      previous = found;
      previousStart = Arrays.copyOf(sample, found.dataOffset());
    }
    return found;
  }

  private Encodings.ChosenEncoding encoding(byte[] sample) {
    if (guess != null
        && !Encodings.isMarked(sample)
        && CodePages.foreignWords(sample).equals(guessedFrom)) {
      return guess;
    }
    Encodings.ChosenEncoding choice = Encodings.choose(sample, hints.encoding());
    if (choice.evidence() == Evidence.GUESSED) {
      guess = choice;
      guessedFrom = CodePages.foreignWords(sample);
    }
    return choice;
  }

  private static void requireText(InputFile file, boolean gzip, byte[] sample) {
    String name = (gzip ? "The content of " : "") + file.display();
    FileKind kind = FileKind.of(sample, name);
    if (kind != FileKind.TEXT && kind != FileKind.EMPTY) {
      throw DwellException.data(
          file.display() + " holds " + kind + " data, not CSV text.", "Unpack it first.");
    }
    FileKind.refuseMarkup(sample, name);
  }
}
