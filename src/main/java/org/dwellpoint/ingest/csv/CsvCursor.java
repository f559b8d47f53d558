package org.dwellpoint.ingest.csv;

import java.io.IOException;
import java.util.StringJoiner;
import org.dwellpoint.ingest.row.FieldReader;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.StringDictionary;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvDialect;
import org.dwellpoint.io.csv.TextReader;
import org.dwellpoint.text.Names;

/** The rows of CSV text. The fields stay characters unless a rule wants a string. */
public final class CsvCursor extends RowCursor {
  private final InputFile file;
  private final CsvDialect dialect;
  private final TextReader text;
  private final int columns;
  private CsvRecords batch;

  /** Reads from the start of a record that follows {@code linesBefore} lines of the file. */
  public CsvCursor(InputFile file, CsvDialect dialect, TextReader text, long linesBefore) {
    this.file = file;
    this.dialect = dialect;
    this.text = text;
    columns = dialect.header().size();
    batch = new BareRecords(dialect.separator(), text, linesBefore);
  }

  @Override
  public FieldReader field(int column) {
    StringDictionary lexicon = new StringDictionary();
    return new FieldReader() {
      @Override
      public int code() {
        batch.locate(at, column);
        return lexicon.code(batch.chars, batch.from, batch.to);
      }

      @Override
      public String text() {
        return Names.strip(batch.text(at, column));
      }

      @Override
      public void time(TimeParser times, ParsedTime into) {
        batch.locate(at, column);
        times.parse(batch.chars, batch.from, batch.to, into);
      }
    };
  }

  @Override
  public int nextBatch() {
    try {
      if (batch instanceof BareRecords bare && !bare.load() && bare.gaveUp()) {
        batch = new QuotedRecords(dialect, bare.rest(), bare.linesBefore());
      }
      if (batch instanceof QuotedRecords quoted) {
        for (quoted.clear(); quoted.parse(); quoted.keep()) {
          if (text.endedInsideQuote()) {
            throw dialect.unclosedQuote(file, batch.lines[batch.size]);
          }
        }
      }
      return batch.size;
    } catch (IOException | RuntimeException e) {
      throw dialect.explain(file, batch.lines[batch.size], e);
    }
  }

  @Override
  public long row() {
    return batch.lines[at];
  }

  @Override
  public boolean overflows() {
    return !batch.isBlankFrom(at, columns);
  }

  @Override
  public boolean anyOverflows() {
    boolean any = false;
    for (int record = 0; record < batch.size; record++) {
      any |= !batch.isBlankFrom(record, columns);
    }
    return any;
  }

  @Override
  public boolean repeatsHeader() {
    for (int column = 0; column < columns; column++) {
      if (!Names.key(batch.text(at, column)).equals(Names.key(dialect.header().get(column)))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String text() {
    StringJoiner line = new StringJoiner(String.valueOf(dialect.separator()));
    for (int column = 0; column < batch.fields(at); column++) {
      String value = batch.text(at, column);
      boolean plain = value.chars().noneMatch(c -> c == dialect.separator() || c == '"' || c < ' ');
      line.add(plain ? value : '"' + value.replace("\"", "\"\"") + '"');
    }
    return line.toString();
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
