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

  private static final String ROWS =
      "(rows?|records?|lines?|entries|zeilen?|datensätze|sätze|einträge|lignes?|filas?|righe"
          + "|linhas?|rijen|registros)(?!\\p{L})";

  private static final Pattern SUMMARY =
      Pattern.compile(
          String.join(
              "|",
              "(?iu)\\((?=.*\\d)(?=.*\\p{L})[^()]*(\\(\\p{L}+\\)[^()]*)*\\)", // (96 rows), in any
              // language
              "(\\d[\\d.,]*|no) " + ROWS + ".*", // 96 rows selected.
              "((total|number of|anzahl( der)?) )?" + ROWS + "[\\p{L} ]*: *\\d[\\d.,]*",
              "(completion time|elapsed|time|abschlusszeit): +\\d.*",
              "(.*\\s)?(page|seite|página|pagina):? +\\d+( ?(of|von|de|di|/) ?\\d+)?",
              "\\W*end of (report|list|file|data)\\W*"));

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
            && SUMMARY.matcher(line).matches());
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
