package org.dwellpoint.ingest.row;

import java.util.Arrays;
import org.dwellpoint.ingest.RequestBatch;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.job.LogField;
import org.jspecify.annotations.Nullable;

/** The date that goes with a time of day. A log has few, so each is parsed only once. */
final class DateField {
  /** Passed for a row whose code has not been looked up. */
  static final int UNKNOWN_CODE = -2;

  /** A column with more values than this holds whole times, which never come again. */
  private static final int MOST_REMEMBERED = 1 << 13;

  private final RowCursor rows;
  private final FieldReader field;
  private final @Nullable LogField column;
  private final TimeParser parser;
  private final boolean timesAreLocal;
  private final int[] codes = new int[RequestBatch.CAPACITY];
  private final ParsedTime scratch = new ParsedTime();
  private @Nullable ParsedTime[] byCode = new ParsedTime[64];
  private boolean tooMany;
  private boolean tookAsLocal;

  private DateField(
      LogFields fields, FieldReader field, @Nullable LogField column, TimeParser parser) {
    rows = fields.rows();
    timesAreLocal = fields.layout().source().timesAreLocal();
    this.field = field;
    this.column = column;
    this.parser = parser;
  }

  static DateField ofColumn(LogFields fields, LogField column, TimeParser parser) {
    return new DateField(fields, fields.get(column), column, parser.forColumn(false));
  }

  static DateField ofPath(LogFields fields, TimeParser parser) {
    return new DateField(fields, fields.pathDate(), null, parser.withoutFormat());
  }

  /** Returns which field's column holds the date, or null if the path does. */
  @Nullable LogField column() {
    return column;
  }

  String text() {
    return field.text();
  }

  boolean tookAsLocal() {
    return tookAsLocal;
  }

  boolean sawText() {
    return column != null && parser.sawText();
  }

  /** Returns the code to pass to {@link #read} for each row of a batch. */
  int[] codes(int size) {
    if (tooMany) {
      Arrays.fill(codes, UNKNOWN_CODE);
    } else {
      field.codes(rows, size, codes);
    }
    return codes;
  }

  /** Returns the current row's date, which the caller must not change. */
  ParsedTime read(int knownCode) {
    int code = knownCode == UNKNOWN_CODE && !tooMany ? field.code() : knownCode;
    ParsedTime known = code >= 0 && code < byCode.length ? byCode[code] : null;
    return known == null ? parse(code) : known;
  }

  private ParsedTime parse(int code) {
    tooMany |= code >= MOST_REMEMBERED;
    boolean remember = code >= 0 && !tooMany;
    ParsedTime date = remember ? new ParsedTime() : scratch;
    field.time(parser, date);
    tookAsLocal |= timesAreLocal && date.takeAsLocal();
    if (remember) {
      byCode = code < byCode.length ? byCode : Arrays.copyOf(byCode, 2 * code);
      byCode[code] = date;
    }
    return date;
  }
}
