package org.dwellpoint.io.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/**
 * Shows a workbook's cells as Excel does where that changes their meaning: as a time, or as 007.
 */
final class WorkbookCells {
  private static final int DAY_SECONDS = 86_400;

  /** The parts of a number format that say nothing of the value: text, colours and locales. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hH]+])[^]]*]");

  private static final Pattern TIME_FORMAT = Pattern.compile("(?i)[^0#]*h.*");
  private static final Pattern DATE_FORMAT = Pattern.compile("(?i)[^0#]*(d.*m|m.*[dy]|y.*m).*");
  private static final Pattern ISO_TIME =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)?(?:T?(\\d\\d):(\\d\\d):(\\d\\d(?:\\.\\d+)?)Z?)?|(PT[\\d.HMS]+)");

  private WorkbookCells() {}

  static Cell of(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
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
    String text = Objects.toString(cell.getValue(), "");
    return cell.getType() == CellType.FORMULA ? isoTime(text) : Cell.of(text);
  }

  private static Cell number(BigDecimal value, org.dhatim.fastexcel.reader.Cell cell) {
    String format = format(cell, value);
    Cell plain = Cell.of(value);
    if (TIME_FORMAT.matcher(format).matches()) {
      long seconds = Math.round(value.doubleValue() * DAY_SECONDS);
      return seconds > DAY_SECONDS && seconds % DAY_SECONDS == 0
          ? Cell.of(cell.asDate().plusHours(12).toLocalDate().atStartOfDay())
          : Cell.ofSeconds(seconds);
    } else if (format.matches("00+") && plain.text().matches("[0-9]+")) {
      return new Cell(StringUtils.leftPad(plain.text(), format.length(), '0'), true);
    }
    return DATE_FORMAT.matcher(format).matches() ? Cell.of(cell.asDate().toLocalDate()) : plain;
  }

  /**
   * Returns a cell's number format. A built-in one is stored only as a number (ECMA-376, part 1,
   * 18.8.30), and the reader does not know those of East Asia and Thailand. Some of them are a time
   * in one language and a date in another, so the value decides.
   */
  private static String format(org.dhatim.fastexcel.reader.Cell cell, BigDecimal value) {
    String known = cell.getDataFormatString();
    if (known != null) {
      return LITERALS.matcher(known).replaceAll("");
    }
    return switch (Objects.requireNonNullElse(cell.getDataFormatId(), 0)) {
      case 18, 19, 20, 21, 22, 32, 33, 46, 75, 76, 77, 79 -> "h:mm";
      case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81 ->
          "y-m-d";
      case 34, 35, 52, 53, 55, 56 -> value.doubleValue() < 2 ? "h:mm" : "y-m-d";
      default -> "";
    };
  }

  /** Reads a cell of ISO 8601, which {@link WorkbookArchive} passes on as a formula's text. */
  private static Cell isoTime(String text) {
    Matcher iso = ISO_TIME.matcher(text);
    if (text.isEmpty() || !iso.matches()) {
      return Cell.of(text);
    }
    try {
      if (iso.group(5) != null) {
        return Cell.ofSeconds(Math.round(Duration.parse(text).toMillis() / 1e3));
      } else if (iso.group(2) == null) {
        return Cell.of(LocalDate.parse(text));
      }
      // Excel writes 14:00 as 13:59:59.9999999999968.
      long seconds =
          3_600 * Long.parseLong(iso.group(2))
              + 60 * Long.parseLong(iso.group(3))
              + Math.round(Double.parseDouble(iso.group(4)));
      if (iso.group(1) == null) {
        return seconds <= DAY_SECONDS ? Cell.ofSeconds(seconds) : Cell.of(text);
      }
      return Cell.of(LocalDate.parse(iso.group(1)).atStartOfDay().plusSeconds(seconds));
    } catch (DateTimeException e) {
      return Cell.of(text);
    }
  }
}
