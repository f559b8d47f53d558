package org.dwellpoint.solve;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.site.Machine;

/**
 * One crane under any number of demands. The next request falls in one of its aisles by their
 * shares, and there follows that aisle's demand.
 *
 * @param aisles a problem for each of the machine's aisles, all with the same model, objective and
 *     number of demands
 * @param shares for each demand, each aisle's share of the crane's requests
 */
public record MachineProblem(Machine machine, List<Problem> aisles, List<double[]> shares)
    implements Serializable {
  public MachineProblem {
    aisles = List.copyOf(aisles);
    shares = shares.stream().map(Demand::aisleShares).toList();
    int count = machine.aisles().size();
    if (aisles.size() != count || shares.stream().anyMatch(demand -> demand.length != count)) {
      throw new IllegalArgumentException("Each of " + count + " aisles needs a problem and shares");
    }
    for (Problem aisle : aisles) {
      if (aisle.model() != aisles.get(0).model()
          || aisle.objective() != aisles.get(0).objective()
          || aisle.demands().size() != shares.size()) {
        throw new IllegalArgumentException("Aisles differ in model, objective or demands");
      }
    }
  }

  /** Returns the problem of a crane that serves one aisle. */
  public static MachineProblem of(Problem aisle) {
    List<double[]> whole = aisle.demands().stream().map(demand -> new double[] {1}).toList();
    return new MachineProblem(Machine.of(aisle.aisle()), List.of(aisle), whole);
  }

  public Model model() {
    return aisles.get(0).model();
  }

  public Objective objective() {
    return aisles.get(0).objective();
  }

  /** Returns the aisle with the largest share under one demand, the first on ties. */
  public int busiestAisle(int demand) {
    return Demand.largest(shares.get(demand));
  }

  /**
   * Returns the aisle with the input port at which a request is likeliest to start under one
   * demand, or the busiest aisle if there are no storages.
   */
  public int likeliestInputAisle(int demand) {
    double[] chances =
        IntStream.range(0, aisles.size())
            .mapToDouble(
                aisle -> {
                  Demand own = demand(aisle, demand);
                  return shares.get(demand)[aisle]
                      * own.alpha()
                      * own.betas()[own.likeliestInput()];
                })
            .toArray();
    int likeliest = Demand.largest(chances);
    return chances[likeliest] > 0 ? likeliest : busiestAisle(demand);
  }

  Demand demand(int aisle, int demand) {
    return aisles.get(aisle).demands().get(demand);
  }
}
