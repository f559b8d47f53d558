package org.dwellpoint.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;

/** All that the reader makes of a file. */
public record CsvText(
    List<List<String>> rows, List<Long> lines, List<CsvBatch.DoubtfulRecord> remarks) {
  public static final Predicate<String> KNOWN = Set.of("aisle", "port", "note")::contains;

  private CsvText() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  public static CsvText of(String text) {
    return of(text.getBytes(UTF_8), ReadHints.NONE);
  }

  public static CsvText of(byte[] bytes, ReadHints hints) {
    InputFile file = new InputFile("file:/log.csv", bytes.length);
    CsvContent content = new CsvDetector(hints, KNOWN).open(file, new ByteArrayInputStream(bytes));
    return content == null ? new CsvText() : of(CsvReader.of(content));
  }

  public static CsvText of(CsvReader reader) {
    return new CsvText().add(reader);
  }

  /** Surveys a file in chunks of a size, each with a run-up of so many bytes. */
  public static List<CsvRange> ranges(
      InputFile file, CsvDialect dialect, int chunk, int runUp, Configuration conf) {
    List<CsvRange.RecordSpan> surveys = new ArrayList<>();
    for (long from = dialect.dataOffset(); from < file.length(); from += chunk) {
      long to = Math.min(from + chunk, file.length());
      surveys.add(CsvRange.survey(file, dialect, from, to, runUp, conf));
    }
    return CsvRange.of(file, dialect, surveys);
  }

  public static CsvText of(
      InputFile file, CsvDialect dialect, List<CsvRange> ranges, Configuration conf) {
    CsvText text = new CsvText();
    ranges.forEach(range -> text.add(CsvReader.open(file, dialect, range, conf)));
    return text;
  }

  /** Also checks that each value is the same as bytes as it is as a string. */
  private CsvText add(CsvReader reader) {
    try (reader) {
      CsvBatch batch = reader.batch();
      while (reader.nextBatch() > 0) {
        remarks.addAll(batch.remarks());
        for (int record = 0; record < batch.size(); record++) {
          List<String> values = batch.values(record);
          for (int column = 0; column < values.size(); column++) {
            batch.locate(record, column);
            int length = batch.valueTo() - batch.valueFrom();
            String located = new String(batch.valueBytes(), batch.valueFrom(), length, UTF_8);
            if (!located.equals(values.get(column))) {
              assertThat(located).isEqualTo(values.get(column));
            }
          }
          reader.isDecoration(record);
          rows.add(values);
          lines.add(batch.line(record));
        }
      }
    }
    return this;
  }
}
