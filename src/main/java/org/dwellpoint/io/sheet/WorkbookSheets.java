package org.dwellpoint.io.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.text.HeaderFinder;
import org.dwellpoint.text.HeaderMatcher;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Reads a small table from the worksheet that fits it best, so one workbook can hold them all. */
final class WorkbookSheets {
  /** The reader holds the file and all its strings in memory. */
  static final int MOST_UNPACKED_BYTES = 64 << 20;

  private static final int DAY_SECONDS = 86_400;

  /** A worksheet with its likeliest header. */
  private record Candidate(
      org.dhatim.fastexcel.reader.Sheet sheet, int headerRow, List<String> header, long fit) {}

  private WorkbookSheets() {}

  static @Nullable Sheet read(InputFile file, Configuration conf, Sheet.Wanted wanted) {
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(bytes(file, conf)), new ReadingOptions(true, true))) {
      Candidate best = choose(book, file, wanted);
      if (best == null) {
        return null;
      }
      String name = file.display() + ", sheet " + Names.quote(best.sheet().getName());
      Sheet sheet = new Sheet(name, "workbook", "row", best.header(), file, wanted);
      try (Stream<Row> rows = best.sheet().openStream()) {
        rows.filter(row -> row.getRowNum() > best.headerRow())
            .forEach(row -> sheet.add(row.getRowNum(), cells(row)));
      }
      return sheet;
    } catch (DwellException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw DwellException.of(
          DwellException.Kind.DATA,
          file.display() + " is not a readable .xlsx workbook: " + InputFile.reason(e) + ".",
          "Save it again as .xlsx, or as CSV.",
          e);
    }
  }

  /** Unpacks the file once to measure it, since the sizes that it declares may be wrong. */
  private static byte[] bytes(InputFile file, Configuration conf) throws IOException {
    long room = MOST_UNPACKED_BYTES;
    if (file.length() <= room) {
      byte[] bytes;
      try (InputStream in = file.open(conf, 0)) {
        bytes = in.readNBytes(MOST_UNPACKED_BYTES);
      }
      try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
          try (InputStream part = zip.getInputStream(entry)) {
            room -= IOUtils.skip(part, room + 1);
          }
        }
      }
      if (room >= 0) {
        return bytes;
      }
    }
    throw DwellException.data(
        file.display() + " unpacks to more than " + (MOST_UNPACKED_BYTES >> 20) + " MiB.",
        "Save the table as CSV, or in a workbook of its own.");
  }

  private static @Nullable Candidate choose(
      ReadableWorkbook book, InputFile file, Sheet.Wanted wanted) throws IOException {
    List<Candidate> best = new ArrayList<>();
    for (org.dhatim.fastexcel.reader.Sheet sheet : book.getSheets().toList()) {
      boolean hidden =
          sheet.getVisibility() == SheetVisibility.HIDDEN
              || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
      Candidate candidate = hidden ? null : candidate(sheet, wanted.isKnownColumn());
      if (candidate == null) {
        continue;
      } else if (List.of(wanted.name(), wanted.name() + "s").contains(Names.key(sheet.getName()))) {
        return candidate;
      }
      if (!best.isEmpty() && candidate.fit() > best.get(0).fit()) {
        best.clear();
      }
      if (best.isEmpty() || candidate.fit() == best.get(0).fit()) {
        best.add(candidate);
      }
    }
    if (best.size() > 1 && best.get(0).fit() > 2) {
      List<String> names = best.stream().map(candidate -> candidate.sheet().getName()).toList();
      throw DwellException.data(
          file.display()
              + ": the sheets "
              + HeaderMatcher.list(names)
              + " could each be the table.",
          "Call the right one '" + wanted.name() + "s', and put all its rows there.");
    }
    return best.isEmpty() ? null : best.get(0);
  }

  private static @Nullable Candidate candidate(
      org.dhatim.fastexcel.reader.Sheet sheet, Predicate<String> isKnown) throws IOException {
    List<Integer> numbers = new ArrayList<>();
    List<List<String>> top = new ArrayList<>();
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator();
          top.size() < HeaderFinder.SEARCHED && each.hasNext(); ) {
        Row row = each.next();
        numbers.add(row.getRowNum());
        List<String> texts = new ArrayList<>(cells(row).stream().map(Cell::text).toList());
        while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
          texts.remove(texts.size() - 1); // Formatting alone can stretch a row to 16,384 cells.
        }
        top.add(texts);
      }
    }
    int at = HeaderFinder.find(top, isKnown);
    return at < 0
        ? null
        : new Candidate(
            sheet, numbers.get(at), top.get(at), top.get(at).stream().filter(isKnown).count());
  }

  private static List<Cell> cells(Row row) {
    return row.stream().map(WorkbookSheets::cell).toList();
  }

  private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return Cell.BLANK;
    } else if (cell.getValue() instanceof BigDecimal stored) {
      // Excel works to 15 digits, and stores 2.3 as 2.2999999999999998.
      return number(stored.round(new MathContext(15)), cell);
    } else if (cell.getType() == CellType.ERROR) {
      return Cell.of(Objects.requireNonNullElse(cell.getRawValue(), "#ERROR"));
    } else if (cell.getValue() == null && cell.getFormula() != null) {
      return Cell.of("=" + cell.getFormula()); // Never calculated, which must not pass for blank.
    }
    return Cell.of(Objects.toString(cell.getValue(), ""));
  }

  /** Shows a number as Excel does where that changes its meaning: as a time, or as 007. */
  private static Cell number(BigDecimal value, org.dhatim.fastexcel.reader.Cell cell) {
    String format =
        Objects.requireNonNullElse(cell.getDataFormatString(), "")
            .replaceAll("\"[^\"]*\"|\\\\.|\\[(?![hH]+])[^]]*]", "");
    Cell plain = Cell.of(value);
    if (format.matches("(?i).*h.*m.*|h+ ?AM/PM")) {
      long seconds = Math.round(value.doubleValue() * DAY_SECONDS);
      return Cell.of(LocalTime.ofSecondOfDay(Math.floorMod(seconds, DAY_SECONDS)).toString());
    } else if (format.matches("00+") && plain.text().matches("[0-9]+")) {
      return new Cell(StringUtils.leftPad(plain.text(), format.length(), '0'), true);
    } else if (format.matches("(?i)[^0#]*(d.*m|m.*[dy]|y.*m).*")) {
      // Excel turns a typed 1.5 or 1-5 into a date, whose serial number would pass for a length.
      return Cell.of("the date " + cell.asDate().toLocalDate());
    }
    return plain;
  }
}
