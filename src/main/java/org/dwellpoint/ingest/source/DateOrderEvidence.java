package org.dwellpoint.ingest.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.row.LogFields;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.row.TimeColumns;
import org.dwellpoint.ingest.time.ParsedTime;
import org.dwellpoint.ingest.time.TimeParser;
import org.dwellpoint.job.DateOrder;
import org.dwellpoint.job.LogField;
import org.dwellpoint.job.Source;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * What a file shows of whether 03/04/2025 is in March or April.
 *
 * @param orders the orders that some date of the file proves
 * @param open the place and text of a date that proves neither
 */
public record DateOrderEvidence(Set<DateOrder> orders, @Nullable String open)
    implements Serializable {
  static final DateOrderEvidence NONE = new DateOrderEvidence(Set.of(), null);

  /** A file with no such date in this many rows is taken to have none. Later ones are rejected. */
  private static final int SAMPLE_ROWS = 1_000;

  /** Reads a sample of a file, unless its times need no order. */
  static DateOrderEvidence of(LogFile file, Configuration hadoop) {
    Source source = file.layout().source();
    boolean inPath = file.layout().pathDate() != null && !file.layout().has(LogField.REQUESTED_AT);
    if (source.dateOrder() != null
        || (!inPath && (source.timeFormat() != null || file.hasTypedTimes()))) {
      return NONE;
    }
    return of(file.layout(), file.whole().open(hadoop, new RowTally(0)));
  }

  /** Reads a sample, and on from there only while the question is open. Closes the cursor. */
  public static DateOrderEvidence of(LogLayout layout, RowCursor rows) {
    TimeParser parser = new TimeParser(layout.source().timeFormat(), null);
    ParsedTime time = new ParsedTime();
    String open = null;
    try (rows) {
      LogFields fields = new LogFields(layout, rows);
      List<TimeColumns> columns = new ArrayList<>(List.of(TimeColumns.requested(fields, parser)));
      Optional.ofNullable(TimeColumns.completed(fields, parser)).ifPresent(columns::add);
      for (long row = 0;
          (row < SAMPLE_ROWS
                  || (parser.dates().needsOrder() && parser.dates().evidence().isEmpty()))
              && rows.next();
          row++) {
        for (TimeColumns column : columns) {
          column.read(time);
          if (open == null && time.kind == ParsedTime.Kind.AMBIGUOUS) {
            open =
                "row "
                    + rows.row()
                    + ", column "
                    + column.name()
                    + ": "
                    + Names.quote(column.text());
          }
        }
      }
    }
    return new DateOrderEvidence(Set.copyOf(parser.dates().evidence()), open);
  }

  /** Returns the order to read the file in, or null if it has no date that needs one. */
  public @Nullable DateOrder settle(LogLayout layout, Set<DateOrder> ofSource) {
    Set<DateOrder> proven = orders.isEmpty() && open != null ? ofSource : orders;
    if (proven.size() == 1) {
      return proven.iterator().next();
    }
    if (open == null) {
      return layout.source().dateOrder();
    }
    throw DwellException.data(
        layout.name()
            + ", "
            + open
            + " reads both day-first and month-first, and "
            + (proven.isEmpty()
                ? "no other date settles it."
                : "other dates are written both ways."),
        "Set date_order to day-first or month-first, in the job file or with --date-order. If the"
            + " year comes first, give the source a time_format such as \"yy/MM/dd HH:mm:ss\".");
  }
}
