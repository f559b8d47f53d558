package org.dwellpoint.io.sheet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;
import org.dwellpoint.io.InputFile;
import org.dwellpoint.io.ReadHints;
import org.dwellpoint.io.csv.CsvErrors;
import org.dwellpoint.text.Decorations;
import org.dwellpoint.text.Names;
import org.dwellpoint.text.Numbers;
import org.jspecify.annotations.Nullable;

/** One file of a small table, in memory: CSV, Parquet or a worksheet. */
public final class Sheet {
  /** A row that is not blank, with its line or row number in the file. */
  public record Row(long number, List<Cell> cells) {
    public Cell cell(int column) {
      return column < cells.size() ? cells.get(column) : Cell.BLANK;
    }
  }

  /** What a reader is after. {@code name} picks among the worksheets of one workbook. */
  public record Wanted(String name, Predicate<String> isKnownColumn, ReadHints hints) {}

  private static final int MOST_FAULTS = 100;
  private static final int SHOWN_TOTALS = 10;

  private final String name;
  private final String format;
  private final String unit;
  private final List<String> header;
  private final List<String> headerKeys;
  private final boolean[] kept;
  private final List<Row> rows = new ArrayList<>();
  private final List<DwellException> faults = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> partitionValues = new ArrayList<>();

  /** The numbers of the rows that are labelled as totals, and of those that proved to be. */
  private final Set<Long> labelledTotals = new HashSet<>();

  private final Set<Long> totals = new TreeSet<>();
  private final int width;
  private char likelyMark = '.';
  private @Nullable String guessedEncoding;

  /** Rows are called {@code unit} in messages. Only columns that may be wanted are kept. */
  Sheet(
      String name,
      String format,
      String unit,
      List<String> columns,
      InputFile file,
      Wanted wanted) {
    this.name = name;
    this.format = format;
    this.unit = unit;
    Predicate<String> isKnown = wanted.isKnownColumn();
    if (columns.size() > Limits.COLUMNS) {
      throw CsvErrors.tooManyColumns(name);
    }
    int named = columns.size();
    while (named > 0 && columns.get(named - 1).isEmpty()) {
      named--;
    }
    width = named;
    header = new ArrayList<>(columns.subList(0, width));
    headerKeys = header.stream().map(Names::key).toList();
    for (Map.Entry<String, String> partition : file.partitions().entrySet()) {
      if (isKnown.test(partition.getKey()) && !headerKeys.contains(Names.key(partition.getKey()))) {
        header.add(partition.getKey());
        partitionValues.add(partition.getValue());
      }
    }
    kept = new boolean[width];
    for (int i = 0; i < width; i++) {
      kept[i] = isKnown.test(header.get(i));
    }
  }

  /** Reads a file of any supported kind. Returns null if there is nothing in it. */
  public static @Nullable Sheet read(InputFile file, Configuration conf, Wanted wanted) {
    Sheet sheet =
        switch (file.kind(conf)) {
          case EMPTY -> null;
          case TEXT, GZIP -> CsvSheets.read(file, conf, wanted);
          case PARQUET -> ParquetSheets.read(file, conf, wanted);
          case XLSX -> WorkbookSheets.read(file, conf, wanted);
        };
    if (sheet != null) {
      sheet.dropTotals();
    }
    return sheet;
  }

  /** Returns the file, with its worksheet if it has any, for messages. */
  public String name() {
    return name;
  }

  /** Returns the file and the line or row, for messages. */
  public String place(long number) {
    return name + ", " + unit + " " + number;
  }

  /** Returns how the file is written, in words. */
  public String format() {
    return totals.isEmpty()
        ? format
        : format
            + ", without the total in "
            + unit
            + " "
            + totals.stream()
                .limit(SHOWN_TOTALS)
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
  }

  /** Returns the positions of the columns that {@link #keeps}. */
  List<Integer> keptColumns() {
    return IntStream.range(0, width).filter(this::keeps).boxed().toList();
  }

  public List<String> header() {
    return List.copyOf(header);
  }

  public List<Row> rows() {
    return rows;
  }

  /** Returns the rows whose fields cannot be told apart with certainty. */
  public List<DwellException> faults() {
    return faults;
  }

  /** Returns what was read in a way that the user should know of, as whole sentences. */
  public List<String> warnings() {
    return warnings;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** Returns the code page of a text file, if it had to be guessed. */
  public @Nullable String guessedEncoding() {
    return guessedEncoding;
  }

  /**
   * Returns the decimal mark that these columns use: the only one that their numbers prove, or
   * without proof the likely one. Where they prove both, it is neither.
   */
  public char decimalMark(Collection<Integer> columns) {
    boolean point = false;
    boolean comma = false;
    for (Row row : rows) {
      for (int column : columns) {
        Cell cell = row.cell(column);
        char mark = cell.numeric() ? Numbers.NO_MARK : Numbers.decimalMark(cell.text());
        point |= mark == '.';
        comma |= mark == ',';
      }
    }
    if (point == comma) {
      return point ? Numbers.NO_MARK : likelyMark;
    }
    return point ? '.' : ',';
  }

  /** Notes how a CSV file was written. Semicolons are used where the comma is the decimal mark. */
  void writtenAs(char separator, @Nullable String guessedEncoding) {
    this.likelyMark = separator == ';' ? ',' : '.';
    this.guessedEncoding = guessedEncoding;
  }

  boolean keeps(int column) {
    return column < width && kept[column];
  }

  /** Adds a row, unless it is blank or repeats the header, as joined exports do. */
  void add(long number, List<Cell> cells) {
    if (cells.stream().allMatch(Cell::isBlank) || repeatsHeader(cells)) {
      return;
    }
    if (rows.size() + faults.size() >= Limits.TABLE_ROWS) {
      throw tooManyRows(name);
    }
    List<Cell> row = new ArrayList<>(header.size());
    for (int i = 0; i < width; i++) {
      row.add(kept[i] && i < cells.size() ? cells.get(i) : Cell.BLANK);
    }
    partitionValues.forEach(value -> row.add(Cell.of(value)));
    rows.add(new Row(number, row));
    if (Decorations.isLabelledTotal(cells.stream().map(Cell::text).toList())) {
      labelledTotals.add(number);
    }
  }

  /** Adds a row of CSV, where a stray separator would shift every field after it. */
  void addSeparated(long number, List<Cell> cells) {
    int filled = cells.size();
    while (filled > 0 && cells.get(filled - 1).isBlank()) {
      filled--;
    }
    if (filled <= width) {
      add(number, cells);
    } else {
      tooWide(number, filled);
    }
  }

  /** Notes a row of CSV with more fields than the header. */
  void tooWide(long number, int fields) {
    if (faults.size() < MOST_FAULTS) {
      faults.add(
          DwellException.data(
              place(number),
              "the row has " + fields + " fields, but the header " + width + ".",
              "Put quotes around a value that holds the separator, such as \"Mon,Wed\" or \"2,5\"."));
    }
  }

  static DwellException tooManyRows(String name) {
    return DwellException.data(
        name + " has more than " + Limits.TABLE_ROWS + " rows.",
        "Check that this is the right file: it should not be a log.");
  }

  private void dropTotals() {
    TotalRows.find(rows, labelledTotals, keptColumns()).forEach(row -> totals.add(row.number()));
    rows.removeIf(row -> totals.contains(row.number()));
  }

  private boolean repeatsHeader(List<Cell> cells) {
    for (int i = 0; i < width; i++) {
      if (i >= cells.size() || !Names.key(cells.get(i).text()).equals(headerKeys.get(i))) {
        return false;
      }
    }
    return true;
  }
}
