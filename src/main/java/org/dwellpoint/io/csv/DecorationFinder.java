package org.dwellpoint.io.csv;

import java.util.List;
import java.util.regex.Pattern;
import org.dwellpoint.text.Decorations;

/** Tells the records that only decorate a list from its rows, sound or faulty. */
final class DecorationFinder {
  /** No row count or total has more fields with a letter or a digit. */
  private static final int MOST_WORDED_FIELDS = 3;

  /** What a title may end in from the second page on. */
  private static final Pattern CONTINUED = Pattern.compile("(continued|contd|fortsetzung)$");

  private DecorationFinder() {}

  static boolean isDecoration(CsvBatch batch, int record, CsvDialect dialect) {
    if (hasManyWordedFields(batch, record)) {
      // A page title may have many fields, but seldom just as many as the header.
      return !dialect.titles().isEmpty()
          && batch.fields(record) != dialect.header().size()
          && dialect.titles().contains(titleKey(batch.values(record)));
    }
    List<String> values = batch.values(record);
    List<String> header = dialect.header();
    // Every row of a boxed list starts with the separator, so a line without one is a title.
    boolean boxed = dialect.separator() == '|' && header.size() > 2 && header.get(0).isEmpty();
    return Decorations.isDecoration(values, header.size())
        || (boxed && values.size() == 1)
        || dialect.titles().contains(CONTINUED.matcher(titleKey(values)).replaceFirst(""));
  }

  private static String titleKey(List<String> values) {
    return Decorations.titleKey(String.join(" ", values));
  }

  /** Settles the question for an ordinary row without making a string. */
  private static boolean hasManyWordedFields(CsvBatch batch, int record) {
    int worded = 0;
    for (int column = 0; column < batch.fields(record) && worded <= MOST_WORDED_FIELDS; column++) {
      batch.locate(record, column);
      worded += isWorded(batch.valueBytes(), batch.valueFrom(), batch.valueTo()) ? 1 : 0;
    }
    return worded > MOST_WORDED_FIELDS;
  }

  private static boolean isWorded(byte[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (text[at] > 0 && Character.isLetterOrDigit(text[at])) {
        return true;
      }
    }
    return false;
  }
}
