package org.dwellpoint.job.tables;

import static org.dwellpoint.job.tables.SiteColumn.SHARED_CRANE;
import static org.dwellpoint.job.tables.SiteColumn.TRANSFER_S;
import static org.dwellpoint.job.tables.SiteColumn.TRANSFER_SPEED_MPS;
import static org.dwellpoint.job.tables.SiteColumn.Z_M;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.text.Names;
import org.jspecify.annotations.Nullable;

/** The columns of the aisle table that say which aisles share a crane, and how it changes aisle. */
final class SharedCranes {
  /** The rack plays no part in whether two aisles agree about their crane. */
  private static final Rack ANY_RACK = new Rack(1, 1, null);

  private record Member(Aisle aisle, TableRow row) {}

  private record Name(String warehouse, String crane) {}

  /** The first spelling of each crane's name, by that name in lower case. */
  private final Map<Name, String> spellings = new HashMap<>();

  private final Map<Name, List<Member>> members = new LinkedHashMap<>();

  /**
   * Returns what a row says of its shared crane. That is null if the aisle has its own, and after
   * noting a problem.
   */
  @Nullable SharedCrane read(TableRow row, String warehouse, String aisle, @Nullable Crane crane) {
    String written = row.has(SHARED_CRANE) ? row.name(SHARED_CRANE) : null;
    if (written == null || !isComplete(row, written)) {
      return null;
    }
    double z = row.number(Z_M);
    double seconds = row.number(TRANSFER_S);
    double speed = row.positive(TRANSFER_SPEED_MPS);
    String name = spellings.computeIfAbsent(new Name(warehouse, lower(written)), unused -> written);
    SharedCrane shared = row.build(() -> new SharedCrane(name, z, seconds, speed));
    if (shared != null && crane != null) {
      Aisle served = new Aisle(aisle, ANY_RACK, crane, List.of(Port.DEFAULT), List.of(), shared);
      List<Member> others =
          members.computeIfAbsent(new Name(warehouse, name), unused -> new ArrayList<>());
      if (!others.isEmpty()) {
        var unused = row.build(() -> new Machine(List.of(others.get(0).aisle(), served)));
      }
      others.add(new Member(served, row));
    }
    return shared;
  }

  /** Warns of two cranes whose names differ only in punctuation or leading zeros. */
  void finish(Consumer<String> warnings) {
    Map<Name, String> byLooseName = new HashMap<>();
    members.forEach(
        (name, aisles) -> {
          String loose = Names.key(name.crane()).replaceAll("(?<![0-9])0+(?=[0-9])", "");
          String twin = byLooseName.putIfAbsent(new Name(name.warehouse(), loose), name.crane());
          if (twin != null) {
            warnings.accept(
                "%s: the shared cranes %s and %s are taken as two. If they are one, spell it alike."
                    .formatted(
                        aisles.get(0).row().place(), Names.quote(name.crane()), Names.quote(twin)));
          }
        });
  }

  private static boolean isComplete(TableRow row, String name) {
    List<String> missing =
        Stream.of(Z_M, TRANSFER_S, TRANSFER_SPEED_MPS)
            .filter(column -> !row.has(column))
            .map(SiteColumn::key)
            .toList();
    if (!missing.isEmpty()) {
      row.problem(
          "the aisle shares the crane %s, but has no %s."
              .formatted(Names.quote(name), String.join(" and no ", missing)),
          "Give the aisle's place across the building as z_m. A change of aisle takes transfer_s"
              + " plus the difference in z_m over transfer_speed_mps.");
    }
    return missing.isEmpty();
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
