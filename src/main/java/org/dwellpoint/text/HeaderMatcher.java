package org.dwellpoint.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dwellpoint.DwellException;

/**
 * Matches a header's columns to fields by name. The user's mapping beats a field's own name, which
 * beats a synonym; two columns that match equally are an error.
 */
public final class HeaderMatcher {
  private static final int SHOWN = 30;

  private HeaderMatcher() {}

  /** Returns a test of whether a column's name means any of the fields. */
  public static Predicate<String> known(
      Collection<? extends HeaderField> fields, Collection<String> mappedNames) {
    Set<String> keys = keys(mappedNames);
    for (HeaderField field : fields) {
      keys.add(Names.key(field.key()));
      keys.addAll(keys(field.synonyms()));
    }
    return name -> keys.contains(Names.key(name));
  }

  /**
   * Returns the position of each field that the header has a column for.
   *
   * @param place the file, for messages
   * @param mapped the columns that the user has named, each of which must exist
   */
  public static <C extends HeaderField> Map<C, Integer> match(
      String place, List<String> header, Collection<C> fields, Map<C, String> mapped) {
    List<String> keys = header.stream().map(Names::key).toList();
    Map<C, List<Integer>> found = new LinkedHashMap<>();
    Set<Integer> taken = new HashSet<>();
    List<DwellException> problems = new ArrayList<>();
    for (C field : fields) {
      String name = mapped.get(field);
      if (name != null) {
        List<Integer> columns = where(header, i -> Names.strip(header.get(i)).equals(name));
        String key = Names.key(name);
        if (columns.isEmpty() && !key.isEmpty()) {
          columns = where(header, i -> keys.get(i).equals(key));
        }
        if (columns.isEmpty()) {
          problems.add(
              DwellException.data(
                  place + " has no column " + Names.quote(name) + " for " + field.key() + ".",
                  Names.hint(name, header) + "Its columns are " + list(header) + "."));
        }
        found.put(field, columns);
        taken.addAll(columns);
      }
    }
    for (boolean bySynonym : new boolean[] {false, true}) {
      for (C field : fields) {
        if (!found.containsKey(field)) {
          Set<String> names = keys(bySynonym ? field.synonyms() : List.of(field.key()));
          List<Integer> columns =
              where(header, i -> !taken.contains(i) && names.contains(keys.get(i)));
          if (!columns.isEmpty()) {
            found.put(field, columns);
            taken.addAll(columns);
          }
        }
      }
    }
    Map<C, Integer> positions = new LinkedHashMap<>();
    found.forEach(
        (field, columns) -> {
          if (columns.size() == 1) {
            positions.put(field, columns.get(0));
          } else if (columns.size() > 1) {
            problems.add(tie(place, field, columns.stream().map(header::get).toList()));
          }
        });
    if (!problems.isEmpty()) {
      throw DwellException.all(problems);
    }
    return positions;
  }

  /** Returns a field's name, with that of its column if the two differ. */
  public static String describe(HeaderField field, String column) {
    return field.key()
        + (Names.strip(column).equals(field.key())
            ? ""
            : " from " + Names.quote(Names.strip(column)));
  }

  /** Returns a header's names for a message. */
  public static String list(List<String> header) {
    return header.stream().limit(SHOWN).map(Names::quote).collect(Collectors.joining(", "))
        + (header.size() > SHOWN ? " and " + (header.size() - SHOWN) + " more" : "");
  }

  private static DwellException tie(String place, HeaderField field, List<String> names) {
    return DwellException.data(
        place,
        "the columns " + list(names) + " could each be " + field.key() + ".",
        "Let only the right one be called " + field.key() + "; for a log, name it under columns.");
  }

  private static List<Integer> where(List<String> header, IntPredicate test) {
    return IntStream.range(0, header.size()).filter(test).boxed().toList();
  }

  private static Set<String> keys(Collection<String> names) {
    return names.stream()
        .map(Names::key)
        .filter(key -> !key.isEmpty())
        .collect(Collectors.toCollection(HashSet::new));
  }
}
