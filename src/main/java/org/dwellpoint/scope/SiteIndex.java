package org.dwellpoint.scope;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Warehouse;
import org.dwellpoint.text.HeaderMatcher;
import org.dwellpoint.text.Identifiers;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** Finds a site's warehouses, aisles and ports by name. Shared by all of an executor's tasks. */
public final class SiteIndex {
  private static final int MOST_HINTS = 10_000;

  private final RunScope scope;
  private final Directory warehouses;
  private final Directory[] aisles;
  private final List<List<Port>> portSets;
  private final Identifiers[] portNames;
  private final int[] portSetOf;
  private final @Nullable Grid[] grids;

  private record Directory(
      List<String> names, Identifiers identifiers, ConcurrentMap<String, String> hints) {
    Directory(List<String> names) {
      this(names, Identifiers.of(names), new ConcurrentHashMap<>());
    }

    /** Says why a text names nothing here. A log with one wrong name has it many times. */
    String explain(String text, String what) {
      if (identifiers.find(text) == Identifiers.AMBIGUOUS) {
        return Names.quote(text) + " differs only in case or padding from more than one " + what;
      }
      String hint =
          hints.size() < MOST_HINTS
              ? hints.computeIfAbsent(text, this::hint)
              : hints.getOrDefault(text, "");
      return Names.quote(text) + " is no " + what + " in the aisle table" + hint;
    }

    private String hint(String text) {
      Optional<String> nearest = Names.nearest(text, names);
      return nearest
          .map(name -> "; the nearest is " + Names.quote(name))
          .orElse(
              "; it has "
                  + HeaderMatcher.list(names.subList(0, Math.min(names.size(), 5)))
                  + (names.size() > 5 ? " and more" : ""));
    }
  }

  SiteIndex(RunScope scope) {
    this.scope = scope;
    List<Warehouse> all = scope.site().warehouses();
    warehouses = new Directory(all.stream().map(Warehouse::name).toList());
    Map<List<String>, Directory> directories = new HashMap<>();
    aisles =
        all.stream()
            .map(warehouse -> warehouse.aisles().stream().map(Aisle::name).toList())
            .map(names -> directories.computeIfAbsent(names, Directory::new))
            .toArray(Directory[]::new);
    Map<List<String>, Integer> numbers = new HashMap<>();
    portSets = new ArrayList<>();
    portSetOf = new int[scope.aisles()];
    grids = new Grid[scope.aisles()];
    for (int aisle = 0; aisle < grids.length; aisle++) {
      List<Port> ports = scope.aisle(aisle).ports();
      List<String> signature =
          ports.stream().map(port -> port.role().ordinal() + port.name()).toList();
      portSetOf[aisle] = numbers.computeIfAbsent(signature, unused -> portSets.size());
      if (portSetOf[aisle] == portSets.size()) {
        portSets.add(ports);
      }
      grids[aisle] = scope.aisle(aisle).rack().grid();
    }
    portNames =
        portSets.stream()
            .map(ports -> Identifiers.of(ports.stream().map(Port::name).toList()))
            .toArray(Identifiers[]::new);
  }

  public int warehouse(String name) {
    return warehouses.identifiers().find(name);
  }

  public int aisle(int warehouse, String name) {
    int found = aisles[warehouse].identifiers().find(name);
    return found < 0 ? found : scope.firstAisle(warehouse) + found;
  }

  /** Returns a number that aisles share if their ports have the same names and roles. */
  public int portSet(int aisle) {
    return portSetOf[aisle];
  }

  public int portSets() {
    return portSets.size();
  }

  public int port(int portSet, boolean input, String name) {
    int found = portNames[portSet].find(name);
    return found >= 0 && input && !portSets.get(portSet).get(found).isInput()
        ? Identifiers.NONE
        : found;
  }

  public boolean hasSeveralInputs(int portSet) {
    return portSets.get(portSet).stream().filter(Port::isInput).count() > 1;
  }

  public @Nullable Grid grid(int aisle) {
    return grids[aisle];
  }

  public String explainWarehouse(String name) {
    return warehouses.explain(name, "warehouse");
  }

  public String explainAisle(int warehouse, String name) {
    return aisles[warehouse].explain(name, "aisle of " + scope.warehouse(warehouse).name());
  }
}
