package org.dwellpoint.io.csv;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.Encodings;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.text.Decorations;
import org.dwellpoint.text.HeaderFinder;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Finds the header and the separator in a file's first lines, by trying each with each. */
final class HeaderSearch {
  private static final String SEPARATORS = ",;\t|\u2502~^";
  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\t ]*");
  private static final Pattern BROKEN_RULE = Pattern.compile(" *-{2,}+( ++-++)++ *");

  /** One way to read the record that starts on a line, which takes so many lines. */
  private record HeaderCandidate(int line, int lines, char separator, List<String> fields) {}

  private final InputFile file;
  private final byte[] sample;
  private final boolean whole;
  private final Encodings.ChosenEncoding encoding;
  private final ReadHints hints;
  private final List<String> lines;
  private final RecordParser parser = new RecordParser();

  /** {@code whole} is whether the sample is the whole file; else its last line may be cut. */
  HeaderSearch(
      InputFile file,
      byte[] sample,
      boolean whole,
      Encodings.ChosenEncoding encoding,
      ReadHints hints) {
    this.file = file;
    this.sample = sample;
    this.whole = whole;
    this.encoding = encoding;
    this.hints = hints;
    String text = new String(sample, encoding.charset());
    text = text.startsWith("\ufeff") ? text.substring(1) : text;
    lines = new ArrayList<>(text.lines().limit(2 * HeaderFinder.SEARCHED).toList());
    for (int i = 0; i < Math.min(lines.size(), HeaderFinder.SEARCHED); i++) {
      if (lines.get(i).length() > Limits.RECORD_CHARS) {
        throw CsvErrors.tooLong(file, i + 1);
      }
    }
    if (!whole && !lines.isEmpty()) {
      lines.remove(lines.size() - 1);
    }
  }

  /** Returns the file's dialect, or null if it is blank. */
  @Nullable CsvDialect dialect(boolean gzip, Predicate<String> isKnownColumn) {
    List<HeaderCandidate> candidates = candidates(isKnownColumn);
    int best =
        HeaderFinder.find(candidates.stream().map(HeaderCandidate::fields).toList(), isKnownColumn);
    if (best < 0) {
      if (!whole) {
        throw DwellException.data(
            file.display() + " has no header in its first " + HeaderFinder.SEARCHED + " lines.",
            "Remove the blank lines above the header.");
      }
      return null;
    }
    HeaderCandidate header = candidates.get(best);
    requireHeader(header, isKnownColumn);
    int firstDataLine = header.line() + header.lines();
    return new CsvDialect(
        gzip,
        encoding.charset().name(),
        encoding.evidence(),
        header.separator(),
        hints.quoted(),
        titles(header),
        header.line(),
        header.fields(),
        firstDataLine,
        offsetOf(firstDataLine));
  }

  private List<HeaderCandidate> candidates(Predicate<String> isKnownColumn) {
    List<HeaderCandidate> candidates = new ArrayList<>();
    Character given = hints.separator();
    String separators = given == null ? SEPARATORS : given.toString();
    for (int index = 0; index < Math.min(lines.size(), HeaderFinder.SEARCHED); index++) {
      String line = lines.get(index);
      Matcher declared = SEP_LINE.matcher(line);
      if (declared.matches()) {
        separators = given == null ? declared.group(1) : separators;
        continue;
      }
      for (int i = 0; i < separators.length(); i++) {
        char separator = separators.charAt(i);
        if (i == 0 || line.indexOf(separator) >= 0 || line.indexOf('"') >= 0) {
          HeaderCandidate candidate = read(index, separator);
          candidates.add(candidate);
          if (HeaderFinder.isConvincing(candidate.fields(), isKnownColumn)) {
            return candidates;
          }
        }
      }
    }
    return candidates;
  }

  /** A line whose quotes do not fit the separator has no fields. */
  private HeaderCandidate read(int index, char separator) {
    String line = lines.get(index);
    if (line.indexOf('"') < 0 || !hints.quoted()) {
      return candidate(
          index, 1, separator, List.of(StringUtils.splitPreserveAllTokens(line, separator)));
    }
    byte[] text = parse(line, separator, Quoting.STANDARD);
    if (!parser.isWellFormed()) {
      text = parse(line, separator, Quoting.BACKSLASH);
    }
    if (parser.outcome == RecordParser.ParseOutcome.UNFINISHED) {
      String rest = String.join("\n", lines.subList(index, lines.size()));
      text = parse(rest, separator, Quoting.STANDARD);
    }
    List<String> fields = new ArrayList<>();
    for (int i = 0; parser.isWellFormed() && i < parser.fields; i++) {
      int from = i == 0 || i >= Limits.COLUMNS ? 0 : parser.fieldEnds[i - 1] + 1;
      int to = i >= Limits.COLUMNS ? 0 : parser.fieldEnds[i];
      fields.add(FieldText.of(text, from, to, separator, parser.quoting));
    }
    return candidate(index, 1 + parser.breaks, separator, fields);
  }

  private static HeaderCandidate candidate(
      int index, int lines, char separator, List<String> fields) {
    // One field more than is allowed shows the fault, and bounds the memory.
    List<String> names = fields.stream().limit(Limits.COLUMNS + 1).map(Names::strip).toList();
    return new HeaderCandidate(index + 1, lines, separator, names);
  }

  private byte[] parse(String text, char separator, Quoting quoting) {
    byte[] bytes =
        (Utf8Text.swapSeparator(text, separator) + "\n").getBytes(StandardCharsets.UTF_8);
    parser.parse(bytes, 0, bytes.length, Utf8Text.separatorByte(separator), quoting);
    return bytes;
  }

  /** Refuses by its real cause a file in which every later check would miss its columns. */
  private void requireHeader(HeaderCandidate header, Predicate<String> isKnownColumn) {
    String place = CsvErrors.place(file, header.line());
    if (header.fields().size() > Limits.COLUMNS) {
      throw CsvErrors.tooManyColumns(place);
    } else if (header.fields().stream().filter(isKnownColumn).count() > 1) {
      return;
    }
    if (lines.stream().limit(HeaderFinder.SEARCHED).anyMatch(BROKEN_RULE.asMatchPredicate())) {
      throw DwellException.data(
          file.display(),
          "its columns are lined up with spaces, and have no separator.",
          "Export it with one: sqlcmd -s \",\" -W, or SET MARKUP CSV ON in SQL*Plus.");
    } else if (HeaderFinder.looksLikeData(header.fields())) {
      throw DwellException.data(
          file.display(),
          "the header is missing. Line "
              + header.line()
              + " is a row of data: "
              + Names.quote(lines.get(header.line() - 1))
              + ".",
          "Export it with a header, or put a line that names the columns above the rows.");
    }
  }

  private Set<String> titles(HeaderCandidate header) {
    return lines.subList(0, header.line() - 1).stream()
        .map(Decorations::titleKey)
        .filter(key -> key.chars().anyMatch(Character::isLetter))
        .collect(Collectors.toSet());
  }

  private int offsetOf(int line) {
    int at = 0;
    for (int ended = 0; ended < line - 1 && at < sample.length; at++) {
      boolean beforeFeed = at + 1 < sample.length && sample[at + 1] == '\n';
      ended += sample[at] == '\n' || (sample[at] == '\r' && !beforeFeed) ? 1 : 0;
    }
    return at;
  }
}
