package org.dwellpoint.diagnose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Rack;

/**
 * Tells from task durations where an idle crane waits today. If it stays, a task takes longer the
 * further it starts from where the last one ended; if it returns, that place has no effect.
 */
final class WaitingHabit {
  /**
   * By how much the answer's mean loss in {@link Residuals} must be below that of the other habit.
   */
  private static final double MARGIN = 0.1;

  private WaitingHabit() {}

  /**
   * Returns what the crane does, if that clearly fits best, and for short and long pauses alike.
   *
   * @param mainInput the busiest input port
   */
  static Waiting of(TravelModel model, List<Trip> trips, Trip.Spot mainInput) {
    List<Trip> idle =
        trips.stream()
            .filter(trip -> model.secondsShortOf(mainInput, trip) < 0)
            .sorted(Comparator.comparingDouble(Trip::pause))
            .toList();
    if (idle.size() < 2 * AisleDiagnosis.FEWEST_TRIPS) {
      return Waiting.UNCLEAR;
    }
    Residuals stay = model.residuals(idle, null);
    Residuals input = model.residuals(idle, mainInput);
    boolean stays = stay.loss() < input.loss();
    Residuals best = stays ? stay : input;
    if (!best.clearlyBeats(stays ? input : stay, MARGIN)) {
      return Waiting.UNCLEAR;
    }
    // A controller that sends the crane back only after some minutes does neither.
    int third = idle.size() / 3;
    for (List<Trip> part : List.of(idle.subList(0, third), idle.subList(2 * third, idle.size()))) {
      if (stays != (model.residuals(part, null).loss() < model.residuals(part, mainInput).loss())) {
        return Waiting.UNCLEAR;
      }
    }
    // Nor does one that already has a dwell point of its own.
    for (Trip.Spot elsewhere : otherPlaces(model, mainInput)) {
      if (model.residuals(idle, elsewhere).loss() < best.loss()) {
        return Waiting.UNCLEAR;
      }
    }
    return stays ? Waiting.STAY : Waiting.INPUT;
  }

  /** Returns a few dwell points along the aisle, away from the port. */
  static List<Trip.Spot> otherPlaces(TravelModel model, Trip.Spot mainInput) {
    Rack rack = model.rack();
    List<Trip.Spot> places = new ArrayList<>();
    for (double along : new double[] {0, 0.25, 0.5, 0.75, 1}) {
      double away = Math.abs(along - mainInput.at().x() / rack.length());
      if (away > 0.2) {
        Point at = new Point(along * rack.length(), Math.min(away, 0.5) * rack.height());
        places.add(Trip.Spot.inRack(model.aisle(), at));
      }
    }
    return places;
  }
}
