package org.dwellpoint.draft.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dwellpoint.job.BinPattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern guessed from bin codes. Codes are cut into runs of digits, letters and separators, and
 * the shape that most distinct codes have is that of a bin. Its last two counting parts are the
 * cell, of which the one that counts further is the bay; the part before them is the aisle.
 *
 * @param evidence how the example is read, and why
 */
record BinMask(BinPattern pattern, String example, String evidence) {
  private static final Pattern RUN = Pattern.compile("[0-9]+|\\p{L}+|[^0-9\\p{L}]+");
  private static final Pattern LEVEL_LABEL = Pattern.compile("(?i)l|lv|lvl|level|e|y");
  private static final int LONGEST_CODE = 40;
  private static final int WIDEST_PART = 3;

  /** The same run of every code. */
  private record Part(List<String> texts) {
    boolean isDigits() {
      return texts.get(0).matches("[0-9]+");
    }

    boolean varies() {
      return texts.stream().anyMatch(text -> !text.equalsIgnoreCase(texts.get(0)));
    }

    /** Returns the length that all its texts have, or 0. */
    int width() {
      int first = texts.get(0).length();
      return texts.stream().allMatch(text -> text.length() == first) ? first : 0;
    }

    /** Returns the highest number, with A as 1; that of anything else is out of range. */
    int highest() {
      return texts.stream()
          .mapToInt(PlaceNumbers::of)
          .map(n -> n < 0 ? Integer.MAX_VALUE : n)
          .max()
          .orElseThrow();
    }

    boolean counts() {
      return (isDigits() || varies()) && highest() <= PlaceNumbers.HIGHEST;
    }

    /** Returns whether it looks like the side of the aisle or the depth, which have two values. */
    boolean isTwofold() {
      return isDigits() ? highest() <= 2 : texts.stream().distinct().count() <= 2;
    }

    Part slice(int from, int to) {
      return new Part(texts.stream().map(text -> text.substring(from, to)).toList());
    }
  }

  /** Returns whether any of some codes could be a bin's. */
  static boolean isPlausible(Collection<String> codes) {
    return codes.stream().anyMatch(BinMask::couldBeBin);
  }

  /**
   * Returns the pattern of the commonest shape among distinct codes, or null if none fits a bin.
   *
   * @param withAisle whether the pattern should yield the aisle, where the codes have room for one
   * @param stationBays bays that the pattern must not match, since they stand for ports
   */
  static @Nullable BinMask of(List<String> codes, boolean withAisle, Set<String> stationBays) {
    Map<String, List<String>> byShape =
        codes.stream()
            .filter(BinMask::couldBeBin)
            .collect(Collectors.groupingBy(BinMask::shape, TreeMap::new, Collectors.toList()));
    List<String> bins =
        byShape.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    if (bins.size() < 2) {
      return null;
    }
    List<List<String>> runs =
        bins.stream()
            .map(bin -> RUN.matcher(bin).results().map(MatchResult::group).toList())
            .toList();
    List<Part> parts =
        unpack(
            IntStream.range(0, runs.get(0).size())
                .mapToObj(i -> new Part(runs.stream().map(run -> run.get(i)).toList()))
                .toList(),
            withAisle);
    List<Integer> counting = new ArrayList<>(indexes(parts, Part::counts));
    for (int i = counting.size() - 1; i > 0 && counting.size() > 3; i--) {
      if (parts.get(counting.get(i)).isTwofold()) {
        counting.remove(i);
      }
    }
    if (counting.size() < 2) {
      return null;
    }
    int one = counting.get(counting.size() - 2);
    int other = counting.get(counting.size() - 1);
    boolean bayFirst = isBayFirst(parts, one, other);
    int bay = bayFirst ? one : other;
    int level = bayFirst ? other : one;
    Map<Integer, String> names = new TreeMap<>(Map.of(bay, "bay", level, "level"));
    if (withAisle) {
      List<Integer> before =
          indexes(parts.subList(0, one), part -> part.isDigits() || part.varies());
      before.stream()
          .filter(i -> parts.get(i).varies() && (counting.contains(i) || !parts.get(i).isTwofold()))
          .reduce((earlier, later) -> later)
          .or(() -> before.stream().findFirst())
          .ifPresent(aisle -> names.put(aisle, "aisle"));
    }
    int shown =
        IntStream.range(0, bins.size())
            .boxed()
            .max(Comparator.comparingLong(bin -> runs.get(bin).stream().distinct().count()))
            .orElseThrow(); // A code whose parts all differ shows best which is which.
    String reading =
        names.entrySet().stream()
            .map(name -> name.getValue() + " " + parts.get(name.getKey()).texts().get(shown))
            .collect(Collectors.joining(", "));
    return new BinMask(
        BinPattern.of(pattern(parts, names, stationBays)),
        bins.get(shown),
        String.format(
            Locale.ROOT,
            "%s: in the sampled codes the bay counts to %d and the level to %d",
            reading,
            parts.get(bay).highest(),
            parts.get(level).highest()));
  }

  /**
   * A label such as the L of L06 marks the level. Else letters do, or the part that counts less
   * far.
   */
  private static boolean isBayFirst(List<Part> parts, int one, int other) {
    if (hasLevelLabel(parts, one) != hasLevelLabel(parts, other)) {
      return hasLevelLabel(parts, other);
    }
    return parts.get(one).isDigits()
        && (!parts.get(other).isDigits() || parts.get(one).highest() >= parts.get(other).highest());
  }

  private static boolean hasLevelLabel(List<Part> parts, int part) {
    return part > 0
        && parts.get(part - 1).texts().stream().allMatch(LEVEL_LABEL.asMatchPredicate());
  }

  private static boolean couldBeBin(String code) {
    return code.length() <= LONGEST_CODE
        && code.matches(".*([0-9\\p{L}][0-9]{4}|[0-9][^0-9]+[0-9]).*")
        && !code.matches("[-+]?[0-9]+[.,][0-9]+");
  }

  private static String shape(String code) {
    return code.replaceAll("\\p{L}+", "L").replaceAll("[0-9]+", "0").replaceAll(" +", " ");
  }

  private static List<Integer> indexes(List<Part> parts, Predicate<Part> test) {
    return IntStream.range(0, parts.size()).filter(i -> test.test(parts.get(i))).boxed().toList();
  }

  /**
   * Cuts a long run of digits, as in 0101203, where the numbers come out smallest and none is 0.
   */
  private static List<Part> unpack(List<Part> parts, boolean withAisle) {
    List<Integer> packed = indexes(parts, part -> part.isDigits() && part.width() > WIDEST_PART);
    int others = indexes(parts, part -> part.counts() && part.width() <= WIDEST_PART).size();
    if (packed.isEmpty() || (others >= 2 && parts.get(packed.get(0)).counts()) || others >= 3) {
      return parts;
    }
    int at = packed.get(packed.size() - 1);
    Part run = parts.get(at);
    int pieces = Math.max(2, (run.width() > 5 || withAisle ? 3 : 2) - others);
    List<Part> unpacked = new ArrayList<>(parts.subList(0, at));
    unpacked.addAll(
        cuts(run, Math.max(pieces, (run.width() + WIDEST_PART - 1) / WIDEST_PART)).stream()
            .min(Comparator.comparingDouble(BinMask::awkwardness))
            .orElse(List.of(run)));
    unpacked.addAll(parts.subList(at + 1, parts.size()));
    return unpacked;
  }

  private static List<List<Part>> cuts(Part run, int pieces) {
    List<List<Part>> cuts = new ArrayList<>();
    if (pieces == 1 && run.width() <= WIDEST_PART) {
      cuts.add(List.of(run));
    }
    for (int width = 1;
        pieces > 1 && pieces < 5 && width <= WIDEST_PART && width < run.width();
        width++) {
      for (List<Part> rest : cuts(run.slice(width, run.width()), pieces - 1)) {
        List<Part> cut = new ArrayList<>(List.of(run.slice(0, width)));
        cut.addAll(rest);
        cuts.add(cut);
      }
    }
    return cuts;
  }

  /** Returns the logarithm of the rack's size under a cut, and much more for each part with a 0. */
  private static double awkwardness(List<Part> cut) {
    return cut.stream()
        .mapToDouble(
            part ->
                Math.log(1.0 + part.highest())
                    + (part.texts().stream().anyMatch(t -> t.matches("0+")) ? 10 : 0))
        .sum();
  }

  /** Returns a mask if one can say it, and else a regular expression. */
  private static String pattern(
      List<Part> parts, Map<Integer, String> names, Set<String> stationBays) {
    StringBuilder mask = new StringBuilder();
    StringBuilder regex = new StringBuilder();
    boolean maskSuffices = stationBays.isEmpty();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      String name = names.get(i);
      if (!isOpen(part, name)) {
        String text = part.texts().get(0).replaceAll(" +", " ");
        mask.append(text);
        regex.append(text.replaceAll("[^\\p{L} _-]", "\\\\$0").replace(" ", " +"));
        maskSuffices &= !text.matches(".*[{}(].*");
        continue;
      }
      boolean touches =
          (i > 0 && isOpen(parts.get(i - 1), names.get(i - 1)))
              || (i + 1 < parts.size() && isOpen(parts.get(i + 1), names.get(i + 1)));
      boolean sized = touches && part.width() > 0;
      String symbols =
          (part.isDigits() ? "\\d" : "\\p{L}") + (sized ? "{" + part.width() + "}" : "+");
      mask.append('{')
          .append(name == null ? "*" : name)
          .append(sized ? ":" + part.width() : "")
          .append('}');
      if ("bay".equals(name) && !stationBays.isEmpty()) {
        regex.append("(?!(" + String.join("|", stationBays) + (sized ? "))" : ")(?!\\d))"));
      }
      regex.append(name == null ? symbols : "(?<" + name + ">" + symbols + ")");
      maskSuffices &= sized == touches && (part.isDigits() || name == null || name.equals("aisle"));
    }
    return (maskSuffices ? mask : regex).toString();
  }

  /** Separators and letters that never change are written out; all else may be anything. */
  private static boolean isOpen(Part part, @Nullable String name) {
    return name != null
        || part.isDigits()
        || (part.varies() && part.texts().get(0).matches("\\p{L}+"));
  }
}
