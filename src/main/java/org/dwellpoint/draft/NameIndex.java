package org.dwellpoint.draft;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.dwellpoint.text.Identifiers;

/**
 * Things that a log names. Spellings that a run would take for one name, such as 01 and 1, are one
 * thing here too, under the first of them.
 */
final class NameIndex<T> {
  private final Map<String, T> bySpelling = new HashMap<>();
  private final Map<String, T> byLooseName = new TreeMap<>();
  private final Function<String, T> create;

  NameIndex(Function<String, T> create) {
    this.create = create;
  }

  T get(String name) {
    T known = bySpelling.get(name);
    if (known == null) {
      known = byLooseName.computeIfAbsent(Identifiers.loose(name), unused -> create.apply(name));
      bySpelling.put(name, known);
    }
    return known;
  }

  boolean has(String name) {
    return bySpelling.containsKey(name);
  }

  int size() {
    return byLooseName.size();
  }

  Collection<T> sorted() {
    return byLooseName.values();
  }
}
