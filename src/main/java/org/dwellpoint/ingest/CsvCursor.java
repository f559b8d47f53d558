package org.dwellpoint.ingest;

import java.io.IOException;
import java.util.Iterator;
import java.util.StringJoiner;
import org.dwellpoint.table.CsvDialect;
import org.dwellpoint.table.InputFile;
import org.dwellpoint.table.Names;
import org.dwellpoint.table.TextReader;

/**
 * The rows of CSV text. FastCSV parses; the fields stay characters unless a rule wants a string.
 */
final class CsvCursor extends RowCursor {
  private final InputFile file;
  private final CsvDialect dialect;
  private final TextReader text;
  private final long linesBefore;
  private final CsvRecords batch = new CsvRecords();
  private final Iterator<CsvRecords> parser;
  private final int columns;

  /** Reads from the start of a record that follows {@code linesBefore} lines of the file. */
  CsvCursor(InputFile file, CsvDialect dialect, TextReader text, long linesBefore) {
    this.file = file;
    this.dialect = dialect;
    this.text = text;
    this.linesBefore = linesBefore;
    columns = dialect.header().size();
    parser = dialect.parser().build(batch, text).iterator();
  }

  @Override
  Field field(int column) {
    Lexicon lexicon = new Lexicon();
    return new Field() {
      @Override
      int code() {
        return lexicon.code(batch.chars, batch.start(at, column), batch.start(at, column + 1));
      }

      @Override
      String text() {
        return Names.strip(batch.text(at, column));
      }

      @Override
      void time(TimeParser times, Stamp into) {
        times.parse(batch.chars, batch.start(at, column), batch.start(at, column + 1), into);
      }
    };
  }

  @Override
  int nextBatch() {
    batch.clear();
    try {
      while (!batch.isFull() && parser.hasNext()) {
        parser.next();
        if (text.endedInsideQuote()) {
          throw dialect.unclosedQuote(file, linesBefore + batch.line(batch.size()));
        }
        batch.keep();
      }
      return batch.size();
    } catch (RuntimeException e) {
      throw dialect.explain(file, linesBefore + batch.line(batch.size()), e);
    }
  }

  @Override
  long row() {
    return linesBefore + batch.line(at);
  }

  @Override
  boolean overflows() {
    return overflows(at);
  }

  private boolean overflows(int record) {
    return batch.start(record, columns) < batch.start(record, batch.fields(record));
  }

  @Override
  boolean anyOverflows() {
    boolean any = false;
    for (int record = 0; record < batch.size(); record++) {
      any |= overflows(record);
    }
    return any;
  }

  @Override
  boolean repeatsHeader() {
    for (int column = 0; column < columns; column++) {
      if (!Names.key(batch.text(at, column)).equals(Names.key(dialect.header().get(column)))) {
        return false;
      }
    }
    return true;
  }

  @Override
  String text() {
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
