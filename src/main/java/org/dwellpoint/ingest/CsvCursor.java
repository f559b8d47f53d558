package org.dwellpoint.ingest;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.StringJoiner;
import org.dwellpoint.Limits;
import org.dwellpoint.table.CsvDialect;
import org.dwellpoint.table.InputFile;
import org.dwellpoint.table.Names;
import org.dwellpoint.table.TextReader;

/**
 * The rows of CSV text. FastCSV parses; the fields stay characters unless a rule wants a string.
 */
final class CsvCursor implements RowCursor {
  private final InputFile file;
  private final CsvDialect dialect;
  private final TextReader text;
  private final long linesBefore;
  private final Row row = new Row();
  private final Iterator<Row> records;
  private final int columns;

  /** Reads from the start of a record that follows {@code linesBefore} lines of the file. */
  CsvCursor(InputFile file, CsvDialect dialect, TextReader text, long linesBefore) {
    this.file = file;
    this.dialect = dialect;
    this.text = text;
    this.linesBefore = linesBefore;
    columns = dialect.header().size();
    records = dialect.parser().build(row, text).iterator();
  }

  @Override
  public Field field(int column) {
    Lexicon lexicon = new Lexicon();
    return new Field() {
      @Override
      int code() {
        return lexicon.code(row.chars, row.start(column), row.end(column));
      }

      @Override
      String text() {
        return Names.strip(row.text(column));
      }

      @Override
      void time(TimeParser parser, Stamp into) {
        parser.parse(row.chars, row.start(column), row.end(column), into);
      }
    };
  }

  @Override
  public boolean next() {
    try {
      while (records.hasNext()) {
        records.next();
        if (text.endedInsideQuote()) {
          throw dialect.unclosedQuote(file, row());
        }
        if (row.length() > 0) {
          return true;
        }
      }
      return false;
    } catch (RuntimeException e) {
      throw dialect.explain(file, row(), e);
    }
  }

  @Override
  public long row() {
    return linesBefore + row.line;
  }

  @Override
  public boolean overflows() {
    return row.start(columns) < row.length();
  }

  @Override
  public boolean repeatsHeader() {
    for (int column = 0; column < columns; column++) {
      if (!Names.key(row.text(column)).equals(Names.key(dialect.header().get(column)))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String text() {
    StringJoiner line = new StringJoiner(String.valueOf(dialect.separator()));
    for (int column = 0; column < row.fields; column++) {
      String value = row.text(column);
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

  /** One record: its fields without quotes and padding, end to end in one array. */
  private static final class Row extends CsvCallbackHandler<Row> {
    private char[] chars = new char[256];
    private int[] ends = new int[32];
    private int fields;
    private long line = 1;

    int start(int column) {
      return ends[Math.min(column, fields)];
    }

    int end(int column) {
      return start(column + 1);
    }

    int length() {
      return ends[fields];
    }

    String text(int column) {
      return new String(chars, start(column), end(column) - start(column));
    }

    @Override
    protected void beginRecord(long startingLine) {
      line = startingLine;
      fields = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      int from = offset;
      int to = offset + length;
      while (from < to && buffer[from] <= ' ') {
        from++;
      }
      while (from < to && buffer[to - 1] <= ' ') {
        to--;
      }
      int at = length();
      if (at + to - from > chars.length || fields + 1 == ends.length) {
        grow(at + to - from);
      }
      System.arraycopy(buffer, from, chars, at, to - from);
      ends[++fields] = at + to - from;
    }

    /** Refuses in the parser's own words, which {@link CsvDialect#explain} knows. */
    private void grow(int length) {
      if (length > Limits.RECORD_CHARS) {
        throw new IllegalStateException("The record exceeds the maximum size");
      }
      if (fields >= Limits.COLUMNS) {
        throw new IllegalStateException("The record exceeds the maximum number of fields");
      }
      if (length > chars.length) {
        chars = Arrays.copyOf(chars, Math.min(Limits.RECORD_CHARS, 2 * length));
      }
      if (fields + 1 == ends.length) {
        ends = Arrays.copyOf(ends, Math.min(Limits.COLUMNS + 1, 2 * ends.length));
      }
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return fields;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}

    @Override
    protected Row buildRecord() {
      return this;
    }
  }
}
