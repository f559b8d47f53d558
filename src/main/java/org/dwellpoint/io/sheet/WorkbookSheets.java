package org.dwellpoint.io.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.dwellpoint.DwellException;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.StorageFailures;
import org.dwellpoint.text.HeaderFinder;
import org.dwellpoint.text.HeaderMatcher;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Reads a small table from the worksheet that fits it best, so one workbook can hold them all. */
final class WorkbookSheets {
  /** A worksheet with its likeliest header. */
  private record SheetCandidate(
      org.dhatim.fastexcel.reader.Sheet sheet, int headerRow, List<String> header, long fit) {}

  private WorkbookSheets() {}

  static @Nullable Sheet read(InputFile file, Configuration conf, Sheet.Wanted wanted) {
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(WorkbookArchive.read(file, conf)),
            new ReadingOptions(true, true))) {
      SheetCandidate best = choose(book, file, wanted);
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
          file.display() + " is not a readable .xlsx workbook: " + StorageFailures.reason(e) + ".",
          "Save it again as .xlsx, or as CSV.",
          e);
    }
  }

  private static @Nullable SheetCandidate choose(
      ReadableWorkbook book, InputFile file, Sheet.Wanted wanted) throws IOException {
    List<SheetCandidate> best = new ArrayList<>();
    for (org.dhatim.fastexcel.reader.Sheet sheet : book.getSheets().toList()) {
      boolean hidden =
          sheet.getVisibility() == SheetVisibility.HIDDEN
              || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
      SheetCandidate candidate = hidden ? null : candidate(sheet, wanted.isKnownColumn());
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
          file.display(),
          "the sheets " + HeaderMatcher.list(names) + " could each be the table.",
          "Call the right one '" + wanted.name() + "s', and put all its rows there.");
    }
    return best.isEmpty() ? null : best.get(0);
  }

  private static @Nullable SheetCandidate candidate(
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
        : new SheetCandidate(
            sheet, numbers.get(at), top.get(at), top.get(at).stream().filter(isKnown).count());
  }

  private static List<Cell> cells(Row row) {
    return row.stream().map(WorkbookCells::of).toList();
  }
}
