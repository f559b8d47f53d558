package org.dwellpoint.text;

import java.util.List;
import java.util.regex.Pattern;

/** Recognises the lines that database clients, SAP lists and spreadsheets put among the rows. */
public final class Decorations {
  /** No count, page number or label is longer. */
  private static final int LONGEST = 200;

  private static final String RULE_SIGNS = "-=_~*+|:\u2014\u2500-\u257f";
  private static final Pattern RULE = Pattern.compile("[" + RULE_SIGNS + "\\s]++");
  private static final Pattern STROKE = Pattern.compile("[" + RULE_SIGNS + "]{3}");

  /** Words for "rows". The singular "line" is left out, since error messages end in "Line 1". */
  private static final String ROWS =
      "(rows?|records?|lines|entries|zeilen?|datensätze|sätze|einträge|treffer|lignes|filas?|righe"
          + "|linhas|rijen|registros|rader|wierszy|строк)(?!\\p{L})";

  private static final String COUNT = "\\d[\\d.,]*";

  /** The lines that a client or a report writes around the rows, as alternatives. */
  private static final List<String> SUMMARIES =
      List.of(
          // (96 rows), in any language.
          "\\((?=.*\\d)(?=.*\\p{L})[^()]*(\\(\\p{L}+\\)[^()]*)*\\)",
          // 96 rows selected. Query completed. 96 rows found.
          "(.*\\W)?(" + COUNT + "|no) " + ROWS + ".*",
          "1 (line|ligne|linha)\\b.*",
          "共 ?\\d+ ?[条行].{0,4}",
          // Number of records: 96
          "((total|number of|anzahl( der)?) )?" + ROWS + "[\\p{L} ]*:? *" + COUNT,
          "(count|anzahl|trailer|copy):? +" + COUNT,
          "(completion time|elapsed|time|abschlusszeit|abgelaufen|zeit): +\\d.*",
          "\\W*total elapsed time .*",
          "(generated|printed|exported|created|erstellt|gedruckt)( on| at| by| am|:) .*",
          "(.*\\s)?(page|seite|página|pagina):? +\\d+( ?(of|von|de|di|/) ?\\d+)?",
          "\\W*(end of (report|list|file|data)|eof)\\W*|\\\\\\.",
          // A client's prompt, with the command.
          "(sql|mysql|sqlite)>.*");

  private static final Pattern SUMMARY = Pattern.compile("(?iu)" + String.join("|", SUMMARIES));

  /** A line that reports a fault may mean that rows are missing, so it is never passed over. */
  private static final Pattern FAULT =
      Pattern.compile("(?i)error|fehler|fail|abort|truncat|exceed|\\bORA-|^Msg ");

  private static final String TOTAL =
      "((grand|sub)[ -]?)?total[es]?|sum|(gesamt|zwischen|end)?summe|(ins)?gesamt"
          + "|(gesamt|teil)?ergebnis|total général|totaal|totalt|summa|suma|razem|celkem|итого|всего"
          + "|合计|总计|小计|汇总|合計|總計|総計|小計|합계";
  private static final Pattern TOTAL_LABEL =
      Pattern.compile("(?iu)\\*+|(.* )?(" + TOTAL + ")(:.*| .*)?");

  /** A number in any layout, with or without a unit. */
  private static final Pattern AMOUNT =
      Pattern.compile("[+-]?\\d[\\d.,:'\\h]*+-?[\\p{L}%/²]{0,8}+");

  private Decorations() {}

  /** Returns whether a row's values are a ruled line, a row count, a timing or a page number. */
  public static boolean isDecoration(List<String> values, int columns) {
    List<String> filled = values.stream().filter(value -> !value.isEmpty()).toList();
    String line = String.join(" ", filled);
    return (RULE.matcher(line).matches() && STROKE.matcher(line).find())
        || (isSparse(values, columns)
            && line.length() <= LONGEST
            && SUMMARY.matcher(line).matches()
            && !FAULT.matcher(line).find());
  }

  /** Returns whether a row fills only one column, or no more than half of them. */
  private static boolean isSparse(List<String> values, int columns) {
    return values.stream().filter(value -> !value.isBlank()).count() <= Math.max(1, columns / 2);
  }

  /**
   * Returns whether a row's first value is a label such as "Total", "MUC Summe" or SAP's asterisk,
   * and any others are numbers.
   */
  public static boolean isLabelledTotal(List<String> values) {
    List<String> filled = values.stream().filter(value -> !Placeholders.isEmpty(value)).toList();
    int label = 0;
    while (label < filled.size() && isTotalLabel(filled.get(label))) {
      label++;
    }
    return label > 0 && filled.stream().skip(label).allMatch(AMOUNT.asMatchPredicate());
  }

  private static boolean isTotalLabel(String value) {
    return value.length() <= LONGEST && TOTAL_LABEL.matcher(value).matches();
  }

  /** Returns what a title keeps from page to page: its letters, and where its numbers stand. */
  public static String titleKey(String line) {
    return Names.key(line).replaceAll("\\d+", "#");
  }
}
