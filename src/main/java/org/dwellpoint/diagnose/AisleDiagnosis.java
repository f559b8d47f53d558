package org.dwellpoint.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Machine;

/** Holds one aisle's sampled trips against its tables. The manual's model-check page says how. */
final class AisleDiagnosis {
  static final int FEWEST_TRIPS = 30;

  /** A task is too fast if it beats the model by this share and a second of rounding. */
  private static final double SPEED_TOLERANCE = 0.1;

  /**
   * Real logs hold a few tasks that were confirmed by hand. More than this share is no accident.
   */
  private static final double TOO_FAST_SHARE = 0.1;

  /** Durations that grow this many times as fast as modelled travel point to a wrong unit. */
  private static final double STEEPEST_SLOPE = 3;

  /** A rank correlation below this is no relation worth the name. */
  private static final double WEAK = 0.25;

  /** How much a correction must lower the mean loss of {@link Residuals} to be reported. */
  private static final double MARGIN = 0.15;

  /** Corrections are tried on this many trips, and only the best of them on all. */
  private static final int SCREENED = 128;

  private static final int FINALISTS = 3;
  private static final int BANDS = 5;

  private final Aisle aisle;
  private final List<Trip> trips;
  private final double[] durations;
  private final TravelModel model;
  private final Trip.Spot mainInput;
  private final List<Trip.Spot> elsewhere;
  private final Residuals constant;

  AisleDiagnosis(Machine machine, int index, List<Trip> trips, double idleAfterS) {
    this.trips = trips;
    aisle = machine.aisles().get(index);
    model = TravelModel.of(machine, index, idleAfterS);
    durations = durations(trips);
    mainInput = model.port(busiestInput());
    elsewhere = WaitingHabit.otherPlaces(model, mainInput);
    constant = Residuals.ofConstant(trips);
  }

  AisleFit fit(String warehouse) {
    Residuals given = fit(model);
    double correlation = correlation(given.travel(), durations);
    List<AisleFit.Band> bands = bands(given.travel());
    List<Finding> findings = new ArrayList<>();
    correction(given).ifPresent(findings::add);
    tooFast().ifPresent(findings::add);
    if (findings.isEmpty()) {
      growth(correlation, bands).ifPresent(findings::add);
    }
    return new AisleFit(
        warehouse,
        aisle.name(),
        trips.size(),
        Residuals.median(given.travel()),
        Residuals.median(durations),
        given.medianError(),
        constant.medianError(),
        correlation,
        findings.isEmpty() ? WaitingHabit.of(model, trips, mainInput) : Waiting.UNCLEAR,
        bands,
        List.copyOf(findings));
  }

  /** Returns the best fit over the places where an idle crane may be waiting today. */
  private Residuals fit(TravelModel candidate, List<Trip> sample, List<Trip.Spot> dwellPoints) {
    Residuals best = candidate.residuals(sample, null);
    for (Trip.Spot dwell : dwellPoints) {
      Residuals other = candidate.residuals(sample, dwell);
      best = other.loss() < best.loss() ? other : best;
    }
    return best;
  }

  private Residuals fit(TravelModel candidate) {
    return fit(candidate, trips, Stream.concat(Stream.of(mainInput), elsewhere.stream()).toList());
  }

  private Optional<Finding> tooFast() {
    List<Trip> fast =
        trips.stream()
            .filter(trip -> trip.seconds() + 1 < model.loaded(trip) * (1 - SPEED_TOLERANCE))
            .sorted(Comparator.comparingDouble(trip -> model.loaded(trip) - trip.seconds()))
            .toList();
    if (fast.size() < Math.max(5, TOO_FAST_SHARE * trips.size())) {
      return Optional.empty();
    }
    Trip typical = fast.get(fast.size() / 2);
    return Optional.of(
        Finding.of(
            Finding.Kind.FASTER_THAN_MODEL,
            "%.0f%% of the tasks finished sooner than the crane could have driven between port and"
                + " cell, such as one in %.1f s where the tables need %.1f s.",
            100.0 * fast.size() / trips.size(),
            typical.seconds(),
            model.loaded(typical)));
  }

  /** Looks for a slip in the tables whose correction explains the durations clearly better. */
  private Optional<Finding> correction(Residuals given) {
    int stride = (trips.size() + SCREENED - 1) / SCREENED;
    List<Trip> few =
        IntStream.iterate(0, i -> i < trips.size(), i -> i + stride).mapToObj(trips::get).toList();
    List<Trip.Spot> usual =
        List.of(mainInput, Trip.Spot.inRack(model.aisle(), aisle.rack().center()));
    double asGiven = fit(model, few, usual).loss();
    record Tried(Correction correction, Residuals fit) {}
    Comparator<Tried> byLoss = Comparator.comparingDouble(tried -> tried.fit().loss());
    return Correction.of(model, trips).stream()
        .map(correction -> new Tried(correction, fit(correction.model(), few, usual)))
        .filter(tried -> tried.fit().loss() < asGiven + MARGIN)
        .sorted(byLoss)
        .limit(FINALISTS)
        .map(tried -> new Tried(tried.correction(), fit(tried.correction().model())))
        .min(byLoss)
        .filter(best -> best.fit().clearlyBeats(given, MARGIN))
        .filter(best -> best.fit().clearlyBeats(constant, MARGIN / 2))
        .filter(
            best ->
                Correction.harmless(model).stream()
                    .allMatch(rival -> best.fit().clearlyBeats(fit(rival), 0)))
        .map(best -> finding(best.correction(), best.fit().medianError(), given.medianError()));
  }

  /**
   * A correction that touches few tasks, such as those of one port, may leave the median as it is.
   */
  private static Finding finding(Correction correction, double errorS, double errorBeforeS) {
    String evidence = "The durations fit clearly better if " + correction.condition() + ".";
    return errorS + 0.1 < errorBeforeS
        ? Finding.of(
            correction.kind(),
            "%s The median error is then %.1f s, against %.1f s.",
            evidence,
            errorS,
            errorBeforeS)
        : new Finding(correction.kind(), evidence);
  }

  /** Checks that durations grow with modelled travel, and at about its pace. */
  private Optional<Finding> growth(double correlation, List<AisleFit.Band> bands) {
    AisleFit.Band near = bands.get(0);
    AisleFit.Band far = bands.get(BANDS - 1);
    double travel = far.travelS() - near.travelS();
    double duration = far.durationS() - near.durationS();
    String figures =
        String.format(
            Locale.ROOT,
            "tasks with %.1f s of modelled travel take %.1f s, and those with %.1f s take %.1f s.",
            near.travelS(),
            near.durationS(),
            far.travelS(),
            far.durationS());
    double chance = Residuals.STANDARD_ERRORS / Math.sqrt(trips.size());
    if (correlation + chance / 2 < WEAK && duration < travel / 2 && loadedCorrelation() < WEAK) {
      return Optional.of(
          new Finding(
              Finding.Kind.DURATIONS_UNRELATED,
              "Durations do not grow with modelled distance: " + figures));
    } else if (correlation > Math.max(WEAK, chance) && duration > STEEPEST_SLOPE * travel + 2) {
      return Optional.of(
          new Finding(
              Finding.Kind.SLOWER_THAN_MODEL,
              "Durations grow far faster than modelled travel: " + figures));
    }
    return Optional.empty();
  }

  /** The loaded move counts wherever the crane waits, also under rules that we do not know. */
  private double loadedCorrelation() {
    return correlation(trips.stream().mapToDouble(model::loaded).toArray(), durations);
  }

  /** Sorts the trips by travel, and returns the medians of each fifth. */
  private List<AisleFit.Band> bands(double[] travel) {
    int[] order =
        IntStream.range(0, travel.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> travel[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    List<AisleFit.Band> bands = new ArrayList<>();
    for (int band = 0; band < BANDS; band++) {
      int[] own =
          Arrays.copyOfRange(order, band * order.length / BANDS, (band + 1) * order.length / BANDS);
      bands.add(
          new AisleFit.Band(
              Residuals.median(Arrays.stream(own).mapToDouble(i -> travel[i]).toArray()),
              Residuals.median(Arrays.stream(own).mapToDouble(i -> durations[i]).toArray())));
    }
    return List.copyOf(bands);
  }

  /** Returns the index of the input port with the most storages. */
  private int busiestInput() {
    int[] storages = new int[aisle.ports().size()];
    trips.stream().filter(Trip::storage).forEach(trip -> storages[trip.port().port()]++);
    return IntStream.range(0, storages.length)
        .filter(port -> aisle.ports().get(port).isInput())
        .reduce((best, port) -> storages[port] > storages[best] ? port : best)
        .orElseThrow();
  }

  private static double[] durations(List<Trip> trips) {
    return trips.stream().mapToDouble(Trip::seconds).toArray();
  }

  /** Returns Spearman's rank correlation, or 0 if either side does not vary. */
  private static double correlation(double[] a, double[] b) {
    double correlation = new SpearmansCorrelation().correlation(a, b);
    return Double.isNaN(correlation) ? 0 : correlation;
  }
}
