package org.dwellpoint.ingest.source;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.ingest.Reject;
import org.dwellpoint.ingest.RowTally;
import org.dwellpoint.ingest.TimeSpan;
import org.dwellpoint.ingest.csv.CsvFileSequence;
import org.dwellpoint.ingest.parquet.ParquetCursor;
import org.dwellpoint.ingest.parquet.RowGroup;
import org.dwellpoint.ingest.row.LogLayout;
import org.dwellpoint.ingest.row.NoRows;
import org.dwellpoint.ingest.row.RowCursor;
import org.dwellpoint.ingest.rules.RequestReader;
import org.dwellpoint.io.FileKind;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadAhead;
import org.dwellpoint.io.csv.CsvDetector;
import org.dwellpoint.io.parquet.ParquetFile;
import org.dwellpoint.job.Source;
import org.dwellpoint.scope.RunScope;
import org.jspecify.annotations.Nullable;

/**
 * Opens {@link SmallFiles} in their order, within one task. The cursor, its dictionaries and the
 * rules' caches last for as long as each file is written like the one before.
 */
final class SmallFileReader {
  private final SmallFiles expected;
  private final RunScope scope;
  private final Configuration hadoop;
  private final RowTally tally;
  private final Consumer<Reject> rejects;
  private final TimeSpan span;
  private final ReadAhead contents;
  private final CsvFileSequence csv;
  private @Nullable LastParquet parquet;
  private @Nullable OpenedRows last;
  private @Nullable RequestReader reader;
  private @Nullable RequestReader ofNoRows;

  private record OpenedRows(RowCursor rows, LogLayout layout) {}

  private record LastParquet(
      ParquetFile file,
      ParquetCursor rows,
      LogLayout layout,
      Function<ParquetFile, List<RowGroup>> groups) {}

  SmallFileReader(
      SmallFiles expected,
      RunScope scope,
      Configuration hadoop,
      RowTally tally,
      Consumer<Reject> rejects) {
    this.expected = expected;
    this.scope = scope;
    this.hadoop = hadoop;
    this.tally = tally;
    this.rejects = rejects;
    span = TimeSpan.of(scope);
    contents =
        new ReadAhead(expected.files().stream().filter(SmallFiles::isReadWhole).toList(), hadoop);
    Source source = expected.layout().source();
    csv =
        new CsvFileSequence(
            new CsvDetector(source.hints(), CsvLogFile.knownColumns(source)), tally);
  }

  /** Opens the next file, once the one before has been read to its end. */
  RequestReader open(InputFile file) {
    requireSureDates();
    OpenedRows opened;
    try {
      opened = openRows(file);
    } catch (DwellException e) {
      // The look into every file will report this one together with any others.
      throw e.kind() == DwellException.Kind.FAILURE
          ? e
          : UnexpectedFile.of(file.display(), "cannot be read as the others are");
    }
    if (opened == null) {
      if (ofNoRows == null) {
        ofNoRows = new RequestReader(scope, expected.layout(), null, new NoRows(), tally, rejects);
      }
      return ofNoRows;
    }
    LogLayout layout = opened.layout();
    if (layout.needsOrder(scope) != expected.layout().needsOrder(scope)
        || (layout.isNumbered() && !expected.numbered())) {
      opened.rows().close();
      throw UnexpectedFile.of(file.display(), "has other columns than those beside it");
    }
    if (reader == null
        || last == null
        || last.rows() != opened.rows()
        || !reader.continueWith(layout)) {
      reader = new RequestReader(scope, layout, expected.order(), opened.rows(), tally, rejects);
    }
    last = opened;
    return reader;
  }

  /** Ends the task if the file last read has put the order of day and month in doubt. */
  void requireSureDates() {
    if (reader != null && last != null && reader.doubtsDateOrder()) {
      throw UnexpectedFile.of(last.layout().name(), "puts the order of day and month in doubt");
    }
  }

  /** Returns null if there is nothing in the file. */
  private @Nullable OpenedRows openRows(InputFile file) {
    ParquetFile before = parquet == null ? null : parquet.file();
    if (!SmallFiles.isReadWhole(file)) {
      return parquet(file, ParquetFile.open(file, hadoop, before));
    }
    byte[] bytes = contents.next();
    FileKind kind = LogFiles.requireLog(file, FileKind.of(bytes, file.display()));
    if (kind == FileKind.PARQUET) {
      return parquet(file, ParquetFile.of(file, bytes, before));
    }
    RowCursor rows = kind == FileKind.EMPTY ? null : csv.open(file, bytes);
    if (rows == null) {
      return null;
    }
    return new OpenedRows(
        rows,
        last != null && last.layout().header().equals(csv.header())
            ? last.layout().forFile(file.display(), file.partitions())
            : LogLayout.of(
                file.display(), expected.layout().source(), csv.header(), file.partitions()));
  }

  private OpenedRows parquet(InputFile file, ParquetFile opened) {
    LastParquet alike =
        parquet != null && parquet.file().schema() == opened.schema() ? parquet : null;
    LogLayout layout;
    try {
      layout =
          alike != null
              ? alike.layout().forFile(file.display(), file.partitions())
              : ParquetLogFile.layout(file, opened, expected.layout().source());
    } catch (DwellException e) {
      opened.close();
      throw e;
    }
    Function<ParquetFile, List<RowGroup>> groupsOf =
        alike != null ? alike.groups() : RowGroup.reader(opened, layout);
    List<RowGroup> groups = groupsOf.apply(opened);
    groups.stream()
        .filter(group -> group.isOutside(span))
        .forEach(group -> group.countUnread(tally));
    IntPredicate wanted = group -> !groups.get(group).isOutside(span);
    ParquetCursor rows = alike != null ? alike.rows() : new ParquetCursor(opened, wanted);
    rows.continueWith(opened, wanted);
    parquet = new LastParquet(opened, rows, layout, groupsOf);
    return new OpenedRows(rows, layout);
  }
}
