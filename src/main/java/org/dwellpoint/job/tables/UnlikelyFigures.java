package org.dwellpoint.job.tables;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The figures of one file that no rack or crane has. Each column gets at most one warning. */
final class UnlikelyFigures {
  private final Map<SiteColumn, String> first = new EnumMap<>(SiteColumn.class);
  private final Map<SiteColumn, Integer> counts = new EnumMap<>(SiteColumn.class);

  void check(TableRow row, SiteColumn column, Figure figure, Figure.Range usual) {
    if (!usual.contains(figure.value()) && counts.merge(column, 1, Integer::sum) == 1) {
      figure.doubt(column, usual).ifPresent(doubt -> first.put(column, row.place() + ": " + doubt));
    }
  }

  List<String> warnings() {
    return first.entrySet().stream()
        .map(warning -> warning.getValue() + others(counts.getOrDefault(warning.getKey(), 1) - 1))
        .toList();
  }

  private static String others(int count) {
    return switch (count) {
      case 0 -> "";
      case 1 -> " One more row has such a figure.";
      default -> " " + count + " more rows have such a figure.";
    };
  }
}
