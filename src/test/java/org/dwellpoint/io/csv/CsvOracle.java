package org.dwellpoint.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.Encodings.Evidence;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.csv.CsvBatch.QuoteDoubt;

/** Holds the reader to FastCSV, a general parser that shares no code with it, and to itself. */
public final class CsvOracle {
  private static final String HEADER = "aisle,port,note\n";
  private static final String LAST_ROW = "the end,of the text";
  private static final Configuration CONF = new Configuration(false);
  private static final Path FILE = temporaryFile();
  private static final CsvDialect DIALECT =
      new CsvDialect(
          false,
          "UTF-8",
          Evidence.CERTAIN,
          ',',
          true,
          Set.of(),
          1,
          List.of("aisle", "port", "note"),
          2,
          HEADER.length());

  /** Padded quotes and formula guards, which RFC 4180 reads in another way. */
  private static final Pattern EXTENSIONS =
      Pattern.compile("(?m)(^|,)[\\x00-\\x20&&[^\r\n]]+\"|=\"");

  private CsvOracle() {}

  /**
   * Checks the text below a header of three columns, whole and cut into chunks.
   *
   * @return whether FastCSV had a say: the text is RFC 4180, and no extension of ours applies
   */
  public static synchronized boolean check(String body, int chunk, int runUp) {
    InputFile file = write(HEADER + body);
    List<CsvRange> ranges = CsvText.ranges(file, DIALECT, chunk, runUp, CONF);
    Optional<CsvText> general = general(body);
    CsvText whole;
    try {
      whole = CsvText.of(CsvReader.open(file, DIALECT, CONF));
    } catch (DwellException refused) {
      assertThat(general).as(refused.getMessage()).isEmpty();
      assertThatThrownBy(() -> CsvText.of(file, DIALECT, ranges, CONF))
          .hasMessage(refused.getMessage());
      return false;
    }
    assertThat(CsvText.of(file, DIALECT, ranges, CONF)).isEqualTo(whole);
    if (general.isEmpty()
        || whole.remarks().stream().anyMatch(remark -> remark.doubt() == QuoteDoubt.STRAY_QUOTE)) {
      return false;
    }
    assertThat(whole.rows().stream().map(CsvOracle::withLineFeeds)).isEqualTo(general.get().rows());
    assertThat(whole.lines()).isEqualTo(general.get().lines());
    return true;
  }

  /** Returns nothing where FastCSV refuses the text, or where the two are meant to differ. */
  private static Optional<CsvText> general(String body) {
    if (EXTENSIONS.matcher(body).find()) {
      return Optional.empty();
    }
    CsvText text = new CsvText(new ArrayList<>(), new ArrayList<>(), List.of());
    // FastCSV joins two rows after a bare carriage return in quotes, and passes an open quote.
    String input = body.replaceAll("\r\n?", "\n") + "\n" + LAST_ROW;
    try {
      for (CsvRecord record :
          de.siegmar.fastcsv.reader.CsvReader.builder()
              .allowExtraFields(true)
              .allowMissingFields(true)
              .ofCsvRecord(input)) {
        List<String> values = record.getFields().stream().map(String::trim).toList();
        if (values.size() > Limits.COLUMNS || mayBeEscaped(record.getFields())) {
          return Optional.empty();
        } else if (values.stream().anyMatch(value -> !value.isEmpty())) {
          text.rows().add(values);
          text.lines().add(1 + record.getStartingLineNumber());
        }
      }
    } catch (CsvParseException e) {
      return Optional.empty();
    }
    int last = text.rows().size() - 1;
    text.lines().remove(last);
    return Optional.of(text)
        .filter(read -> read.rows().remove(last).equals(List.of(LAST_ROW.split(",", -1))));
  }

  /** A backslash is an ordinary character in a record of the header's width. */
  private static boolean mayBeEscaped(List<String> fields) {
    return fields.size() != 3 && String.join("", fields).contains("\\");
  }

  private static List<String> withLineFeeds(List<String> values) {
    return values.stream().map(value -> value.replaceAll("\r\n?", "\n")).toList();
  }

  private static InputFile write(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    try {
      return new InputFile(Files.write(FILE, bytes).toUri().toString(), bytes.length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path temporaryFile() {
    try {
      Path file = Files.createTempFile("oracle", ".csv");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
