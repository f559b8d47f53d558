package org.dwellpoint.io.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.Encodings;
import org.dwellpoint.io.FileKind;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.text.HeaderFinder;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Finds a CSV file's encoding, separator and header from its first lines. */
public final class CsvDetector {
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final String SEPARATORS = ",;\t|";
  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\t ]*");
  private static final Pattern LINE_END = Pattern.compile("\r\n|[\r\n]");

  private record Sample(byte[] bytes, boolean whole) {}

  /** One way to read the record that starts on a line. */
  private record Reading(int line, char separator, List<String> fields) {}

  private CsvDetector() {}

  static @Nullable CsvDialect detect(
      InputFile file, Configuration conf, ReadHints hints, Predicate<String> isKnownColumn) {
    boolean gzip = file.kind(conf) == FileKind.GZIP;
    Sample sample = sample(file, conf, gzip);
    FileKind inside = FileKind.of(sample.bytes(), "The content of " + file.display());
    if (inside != FileKind.TEXT && inside != FileKind.EMPTY) {
      throw DwellException.data(
          file.display() + " holds " + inside + " data, not CSV text.", "Unpack it first.");
    }
    Encodings.Choice encoding = Encodings.choose(sample.bytes(), hints.encoding());
    String text = new String(sample.bytes(), encoding.charset());
    text = text.startsWith("\ufeff") ? text.substring(1) : text;

    List<Reading> readings = readings(file, text, sample.whole(), hints.separator());
    int best = HeaderFinder.find(readings.stream().map(Reading::fields).toList(), isKnownColumn);
    if (best < 0) {
      if (!sample.whole()) {
        throw DwellException.data(
            file.display() + " has no header in its first " + HeaderFinder.SEARCHED + " lines.",
            "Remove the blank lines above the header.");
      }
      return null;
    }
    Reading header = readings.get(best);
    if (header.fields().size() > Limits.COLUMNS) {
      throw CsvDialect.tooManyColumns(file.display() + ", line " + header.line());
    }
    return new CsvDialect(
        encoding.charset().name(),
        gzip,
        header.separator(),
        header.line(),
        header.fields().stream().map(Names::strip).toList(),
        header.line() + lines(header.fields()),
        encoding.evidence(),
        hasPaddedQuotes(text, header.separator()),
        text.indexOf('\n') < 0 && text.indexOf('\r') >= 0);
  }

  /** Returns how many physical lines a record takes. */
  public static long lines(List<String> fields) {
    long lines = 1;
    for (String field : fields) {
      if (field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0) {
        lines += LINE_END.matcher(field).results().count();
      }
    }
    return lines;
  }

  /** Reads until the sample holds the lines that a header may be on, or is past all reason. */
  private static Sample sample(InputFile file, Configuration conf, boolean gzip) {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    try (InputStream in = file.content(conf, gzip)) {
      int lineEnds = 0;
      while (lineEnds <= 2 * HeaderFinder.SEARCHED && sample.size() <= 4 * Limits.RECORD_CHARS) {
        byte[] more = in.readNBytes(SAMPLE_BYTES);
        sample.writeBytes(more);
        if (more.length < SAMPLE_BYTES) {
          return new Sample(sample.toByteArray(), true);
        }
        for (byte b : more) {
          lineEnds += b == '\n' || b == '\r' ? 1 : 0;
        }
      }
      return new Sample(sample.toByteArray(), false);
    } catch (IOException e) {
      throw gzip ? CsvDialect.damagedGzip(file, e) : file.unreadable(e);
    }
  }

  private static List<Reading> readings(
      InputFile file, String text, boolean whole, @Nullable Character given) {
    List<Reading> readings = new ArrayList<>();
    String separators = given == null ? SEPARATORS : given.toString();
    Matcher lineEnd = LINE_END.matcher(text);
    int start = 0;
    for (int line = 1; line <= HeaderFinder.SEARCHED && start < text.length(); line++) {
      boolean ends = lineEnd.find();
      String content = text.substring(start, ends ? lineEnd.start() : text.length());
      if (content.length() > Limits.RECORD_CHARS) {
        throw CsvDialect.tooLong(file, line);
      } else if (!ends && !whole) {
        break;
      }
      Matcher declared = SEP_LINE.matcher(content);
      if (declared.matches()) {
        separators = given == null ? declared.group(1) : separators;
      } else {
        for (int i = 0; i < separators.length(); i++) {
          char separator = separators.charAt(i);
          if (i == 0 || content.indexOf(separator) >= 0 || content.indexOf('"') >= 0) {
            readings.add(new Reading(line, separator, fields(text, start, content, separator)));
          }
        }
      }
      start = ends ? lineEnd.end() : text.length();
    }
    return readings;
  }

  private static List<String> fields(String text, int start, String line, char separator) {
    if (line.indexOf('"') < 0) {
      return List.of(StringUtils.splitPreserveAllTokens(line, separator));
    }
    try {
      StringReader rest = new StringReader(text);
      rest.skip(start);
      return CsvDialect.parser(separator, true).ofCsvRecord(rest).iterator().next().getFields();
    } catch (CsvParseException | IOException e) {
      return List.of(); // A title, or a line read with the wrong separator.
    }
  }

  private static boolean hasPaddedQuotes(String text, char separator) {
    if (text.indexOf('"') < 0) {
      return false;
    }
    String edge = "[\r\n\\x{" + Integer.toHexString(separator) + "}]";
    String padding = separator == '\t' ? " ++" : "[ \t]++";
    return Pattern.compile("(^|" + edge + ")" + padding + "\"|\"" + padding + "(" + edge + "|$)")
        .matcher(text)
        .find();
  }
}
