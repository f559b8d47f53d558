package org.dwellpoint.io.csv;

import java.io.IOException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvBatch.DoubtfulRecord;
import org.dwellpoint.io.csv.CsvBatch.QuoteDoubt;
import org.dwellpoint.io.csv.RecordParser.ParseOutcome;

/**
 * Splits text into records. {@link LineIndexer} takes regular lines in bulk. At any other record,
 * {@link QuotingChooser} reads that one alone, and the indexer goes on after it.
 */
final class RecordScanner {
  private final TextBuffer text = new TextBuffer();
  private final LineIndexer indexer = new LineIndexer();
  private final QuotingChooser chooser = new QuotingChooser(text);
  final CsvBatch batch = new CsvBatch(text);

  private InputFile file;
  private CsvDialect dialect;

  /** The lines that have been consumed. */
  private long lines;

  /** Up to this offset, the lines stand between two stray quotes. */
  private long strayUntil;

  RecordScanner(InputFile file, CsvDialect dialect, TextBuffer.Feed feed, long linesBefore) {
    this.file = file;
    this.dialect = dialect;
    open(file, dialect, feed, linesBefore);
  }

  /** Starts on another text, and keeps the buffers. */
  void open(InputFile file, CsvDialect dialect, TextBuffer.Feed feed, long linesBefore) {
    this.file = file;
    this.dialect = dialect;
    lines = linesBefore;
    strayUntil = 0;
    text.open(feed, dialect.separatorByte());
    chooser.open(dialect);
    batch.open(dialect);
  }

  long lines() {
    return lines;
  }

  long offset() {
    return text.offset();
  }

  /** Fills the batch, which is left empty only at the end of the text. */
  void nextBatch() {
    batch.clear();
    while (!(text.ended && text.at == text.limit)) {
      boolean moved = !batch.isFull() && (takeRegularLines() || takeRecord());
      if (!moved && batch.size() > 0) {
        return;
      } else if (!moved && batch.isFull()) {
        batch.clear(); // Blank records have used up its marks.
      } else if (!moved) {
        readMore();
      }
    }
  }

  /** Passes over physical lines, whatever quotes they hold. */
  void skipLines(long count) {
    long wanted = lines + count;
    while (lines < wanted && hasText()) {
      lines += text.endsLine(text.at++) ? 1 : 0;
    }
  }

  /**
   * Passes over records until one starts at or after an offset. A faulty record is not refused: the
   * text may have been entered within quotes, and whoever reads the record will report it.
   */
  void skipRecordsTo(long offset) {
    while (text.offset() < offset && hasText()) {
      if (!skipRegularLines(offset) && !skipRecord()) {
        readMore();
      }
    }
    if (hasText() && text.bytes[text.at] == '\n' && !text.endsLine(text.at)) {
      text.at++;
    }
  }

  private boolean takeRegularLines() {
    if (text.offset() < strayUntil) {
      return false;
    }
    int[] marks = batch.marks;
    int first = batch.usedMarks;
    marks[first] = text.at - 1;
    int room = CsvBatch.CAPACITY - batch.size();
    int found = indexer.index(text, dialect.quoted(), false, room, marks, first + 1);
    batch.mayHaveEscapes |= indexer.doubledQuotes;
    int width = dialect.header().size();
    long line = lines;
    for (int i = 0; i < found && batch.size() < CsvBatch.CAPACITY; i++) {
      int last = indexer.lineEnds[i];
      int start = marks[first] + 1;
      int end = marks[last];
      if (start == end) {
        line += text.endsLine(end) ? 1 : 0;
      } else if (end - start > Limits.RECORD_CHARS
          || (last - first != width && needsCloserLook(last - first, start, end))) {
        break;
      } else {
        batch.add(first, last - first, ++line);
      }
      first = last;
    }
    lines = line;
    boolean moved = first > batch.usedMarks;
    text.at = marks[first] + 1;
    batch.usedMarks = first;
    return moved;
  }

  /** A line of another width than the header may owe it to a backslash. */
  private boolean needsCloserLook(int fields, int start, int end) {
    return fields > Limits.COLUMNS || RecordParser.count(text.bytes, start, end, '\\') > 0;
  }

  /** Takes one record of any kind, and returns false if the buffer does not hold all of it. */
  private boolean takeRecord() {
    RecordParser record = text.offset() < strayUntil ? chooser.nextLine() : chooser.next();
    if (record == null) {
      return false;
    }
    long line = lines + 1;
    if (record.outcome == ParseOutcome.TOO_LONG) {
      throw CsvErrors.tooLong(file, line);
    } else if (record.outcome == ParseOutcome.UNFINISHED) {
      throw CsvErrors.unclosedQuote(file, line);
    } else if (chooser.isBetweenStrayQuotes(record)) {
      strayUntil = text.offset() + record.end - text.at;
      return true;
    } else if (record.fields > Limits.COLUMNS) {
      throw CsvErrors.tooManyColumns(CsvErrors.place(file, line));
    } else if (!record.isWellFormed()
        && (record.breaks > 0 || record.fields != dialect.header().size())) {
      throw CsvErrors.misplacedQuote(file, line);
    }
    if (text.offset() < strayUntil && record.end > text.at) {
      batch.remarks.add(new DoubtfulRecord(QuoteDoubt.STRAY_QUOTE, line, line));
    } else if (chooser.swallowsRows(record)) {
      batch.remarks.add(new DoubtfulRecord(QuoteDoubt.SWALLOWED_LINES, line, line + record.breaks));
    }
    batch.add(record, text.at, line);
    consume(record.end, record.breaks);
    return true;
  }

  private boolean skipRegularLines(long offset) {
    int[] ends = batch.marks;
    int before = text.at;
    int found = indexer.index(text, dialect.quoted(), true, CsvBatch.CAPACITY, ends, 0);
    for (int i = 0; i < found && text.offset() < offset; i++) {
      consume(ends[i], 0);
    }
    return text.at > before;
  }

  private boolean skipRecord() {
    RecordParser record = chooser.next();
    if (record == null) {
      return false;
    } else if (record.outcome == ParseOutcome.TOO_LONG
        || record.outcome == ParseOutcome.UNFINISHED) {
      consume(Math.min(chooser.lineEnd(text.at), text.limit - 1), 0);
    } else {
      consume(record.end, record.breaks);
    }
    return true;
  }

  private void consume(int end, int breaks) {
    lines += breaks + (text.endsLine(end) ? 1 : 0);
    text.at = end + 1;
  }

  private boolean hasText() {
    while (text.at == text.limit && !text.ended) {
      readMore();
    }
    return text.at < text.limit;
  }

  private void readMore() {
    try {
      text.readMore();
    } catch (IOException e) {
      long line = lines + 1;
      for (int at = text.at; at < text.limit; at++) {
        line += text.endsLine(at) ? 1 : 0;
      }
      throw CsvErrors.explain(file, dialect, line, e);
    }
  }
}
