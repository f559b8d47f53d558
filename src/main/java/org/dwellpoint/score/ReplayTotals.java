package org.dwellpoint.score;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dwellpoint.output.table.BacktestRow;
import org.jspecify.annotations.Nullable;

/**
 * The sums of any number of backtest rows in constant memory, with the gains and the verdict that
 * follow from them. All figures are for the mean request.
 *
 * <p>Release 1.0.0 replayed neither {@code rules} nor {@code fixed_point}, so its shifts cannot be
 * compared with later ones. They count only as long as there are no others.
 */
public final class ReplayTotals implements Serializable {
  private static final List<Policy> PLANNED = List.of(Policy.SCHEDULE, Policy.RULES);

  private final Map<Policy, Sums> policies = new EnumMap<>(Policy.class);
  private final SortedMap<Double, Sums> prices = new TreeMap<>();
  private long requests;
  private LocalDate firstDay = LocalDate.MAX;
  private LocalDate lastDay = LocalDate.MIN;

  /** The mean response in seconds and the extra metres of the rules at one price of driving. */
  public record PricePoint(double price, double mean, double extra) {}

  private static final class Sums implements Serializable {
    long requests;
    double seconds;
    double reposition;

    /** Not a number once a row without the column has been added. */
    double extra;

    /** The gain of each planned policy over this one. */
    final Map<Policy, Gain.Meter> gains = new EnumMap<>(Policy.class);

    void add(long count, double mean, double repositionMetres, double extraMetres) {
      requests += count;
      seconds += count * mean;
      reposition += repositionMetres;
      extra += extraMetres;
    }

    void merge(Sums other) {
      requests += other.requests;
      seconds += other.seconds;
      reposition += other.reposition;
      extra += other.extra;
      other.gains.forEach((planned, meter) -> gainOf(planned).merge(meter));
    }

    Gain.Meter gainOf(Policy planned) {
      return gains.computeIfAbsent(planned, unused -> new Gain.Meter());
    }
  }

  /**
   * Adds rows of one day. Each shift of each warehouse is one observation for the intervals, so all
   * the rows of a shift that are wanted must come in the same call.
   */
  public void addDay(Collection<BacktestRow> rows) {
    rows.stream()
        .collect(
            Collectors.groupingBy(
                BacktestRow::warehouse,
                TreeMap::new,
                Collectors.groupingBy(BacktestRow::shift, TreeMap::new, Collectors.toList())))
        .values()
        .forEach(shifts -> shifts.values().forEach(shift -> merge(ofShift(shift))));
  }

  /** Adds the totals of other shifts. */
  public void merge(ReplayTotals other) {
    boolean ours = policies.containsKey(Policy.RULES);
    boolean theirs = other.policies.containsKey(Policy.RULES);
    if (other.requests == 0 || (ours && !theirs)) {
      return;
    }
    if (theirs && !ours) {
      policies.clear();
      requests = 0;
      firstDay = LocalDate.MAX;
      lastDay = LocalDate.MIN;
    }
    requests += other.requests;
    firstDay = other.firstDay.isBefore(firstDay) ? other.firstDay : firstDay;
    lastDay = other.lastDay.isAfter(lastDay) ? other.lastDay : lastDay;
    other.policies.forEach((policy, sums) -> sumsOf(policies, policy).merge(sums));
    other.prices.forEach((price, sums) -> sumsOf(prices, price).merge(sums));
  }

  /** Returns how many requests were scored. The other methods need at least one. */
  public long requests() {
    return requests;
  }

  public LocalDate firstDay() {
    return firstDay;
  }

  public LocalDate lastDay() {
    return lastDay;
  }

  /** Returns the policies that were replayed for every request, in the order of {@link Policy}. */
  public List<Policy> policies() {
    return policies.keySet().stream().filter(policy -> sums(policy).requests == requests).toList();
  }

  /** Returns the mean response in seconds. */
  public double mean(Policy policy) {
    return sums(policy).seconds / requests;
  }

  /** Returns the metres driven to the dwell point. */
  public double reposition(Policy policy) {
    return sums(policy).reposition / requests;
  }

  /** Returns the metres driven beyond what {@code stay} drives, or null for rows of 1.0.0. */
  public @Nullable Double extra(Policy policy) {
    double metres = sums(policy).extra;
    return Double.isNaN(metres) ? null : metres / requests;
  }

  /** Returns the rules' trade of response against driving, cheapest price first. */
  public List<PricePoint> prices() {
    List<PricePoint> points = new ArrayList<>();
    prices.forEach(
        (price, sums) -> {
          if (sums.requests == requests) {
            points.add(new PricePoint(price, sums.seconds / requests, sums.extra / requests));
          }
        });
    return points;
  }

  /** Returns whether there are requests, replayed under the schedule and under a fixed rule. */
  public boolean isComparable() {
    List<Policy> replayed = policies();
    return replayed.contains(Policy.SCHEDULE) && replayed.stream().anyMatch(Policy::isFixed);
  }

  /** Returns the fixed rule with the least mean. */
  public Policy bestFixedRule() {
    return quickest(policies().stream().filter(Policy::isFixed));
  }

  /** Returns what the schedule or the rules save against {@link #bestFixedRule}. */
  public Gain gain(Policy planned) {
    return gain(planned, bestFixedRule());
  }

  /** Returns what the schedule or the rules save against any other policy. */
  public Gain gain(Policy planned, Policy over) {
    return Objects.requireNonNull(sums(over).gains.get(planned)).gain();
  }

  /** Returns the simplest policy that no less simple one beats clearly. */
  public Recommendation recommendation() {
    List<Policy> simplestFirst = new ArrayList<>(List.of(bestFixedRule()));
    PLANNED.stream().filter(policies()::contains).forEach(simplestFirst::add);
    Policy best = quickest(simplestFirst.stream());
    for (Policy simpler : simplestFirst.subList(0, simplestFirst.indexOf(best))) {
      Gain.Verdict lead = gain(best, simpler).verdict();
      // The schedule is worth loading only if it beats the fixed rule in its own right.
      boolean earned = simpler.isFixed() || gain(simpler).verdict() == Gain.Verdict.BETTER;
      if (lead != Gain.Verdict.BETTER && earned) {
        return new Recommendation(simpler, lead == Gain.Verdict.UNSURE ? best : null);
      }
    }
    return new Recommendation(best, null);
  }

  private Policy quickest(Stream<Policy> candidates) {
    return candidates.min(Comparator.comparingDouble(this::mean)).orElseThrow();
  }

  private Sums sums(Policy policy) {
    return Objects.requireNonNull(policies.get(policy));
  }

  private static <K> Sums sumsOf(Map<K, Sums> all, K key) {
    return all.computeIfAbsent(key, unused -> new Sums());
  }

  private static ReplayTotals ofShift(List<BacktestRow> rows) {
    ReplayTotals shift = new ReplayTotals();
    shift.firstDay = rows.get(0).shiftDate();
    shift.lastDay = shift.firstDay;
    for (BacktestRow row : rows) {
      Policy policy = Policy.withKey(row.policy());
      Double mean = row.meanResponse();
      if (policy != null && mean != null) {
        double extra = Objects.requireNonNullElse(row.extra(), Double.NaN);
        sumsOf(shift.policies, policy).add(row.requests(), mean, row.reposition(), extra);
        for (BacktestRow.AtPrice at : row.prices()) {
          sumsOf(shift.prices, at.price()).add(row.requests(), at.meanResponse(), 0, at.extra());
        }
      }
    }
    for (Policy planned : PLANNED) {
      Sums under = shift.policies.get(planned);
      if (under != null) {
        shift.requests = Math.max(shift.requests, under.requests);
        for (Sums other : shift.policies.values()) {
          other.gainOf(planned).add((double) under.requests, other.seconds, under.seconds);
        }
      }
    }
    return shift;
  }
}
