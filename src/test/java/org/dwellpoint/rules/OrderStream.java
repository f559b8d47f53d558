package org.dwellpoint.rules;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.dwellpoint.testing.SmallSite;

/** Seeded logs of aisle 01 of a {@link SmallSite}, with a demand whose best rules are known. */
final class OrderStream {
  static final String HEADER = SmallSite.HEADER + ",bay,level,completed_at";

  private static final Duration TASK = Duration.ofSeconds(30);

  /** A kind of order, with the columns that the log gives it. */
  enum Kind {
    RETRIEVAL("retrieval,OUT"),
    STORAGE_AT_A("storage,A"),
    STORAGE_AT_B("storage,B");

    private final String columns;

    Kind(String columns) {
      this.columns = columns;
    }
  }

  /** Chooses each order. */
  interface Demand {
    Kind next(Kind last, LocalDateTime time, Random random);
  }

  private OrderStream() {}

  /** Returns a kind: a storage at A or at B with these chances, and otherwise a retrieval. */
  static Kind draw(double atA, double atB, Random random) {
    double u = random.nextDouble();
    return u < atA ? Kind.STORAGE_AT_A : u < atA + atB ? Kind.STORAGE_AT_B : Kind.RETRIEVAL;
  }

  /**
   * Returns the lines of a log from two weeks before the site's first planned day until three days
   * after. Cells are spread evenly.
   *
   * @param pause draws the seconds from the end of a task to the next order
   */
  static List<String> lines(long seed, Demand demand, ToIntFunction<Random> pause) {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>(List.of(HEADER));
    Kind kind = Kind.RETRIEVAL;
    for (LocalDateTime time = LocalDateTime.parse("2025-02-03T00:00");
        time.isBefore(LocalDateTime.parse("2025-02-20T00:00"));
        time = time.plus(TASK).plusSeconds(pause.applyAsInt(random))) {
      kind = demand.next(kind, time, random);
      String cell = (1 + random.nextInt(20)) + "," + (1 + random.nextInt(10));
      lines.add("MUC,01," + time + "," + kind.columns + "," + cell + "," + time.plus(TASK));
    }
    return lines;
  }
}
