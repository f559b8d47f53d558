package org.dwellpoint.rules;

import java.io.Serializable;
import java.util.List;
import org.dwellpoint.rules.Feature.After;
import org.dwellpoint.rules.Feature.When;

/**
 * What a machine's history says of the next request, given the last task and the time: its source,
 * the stretch of the rack in which it starts, and the pause before it. This is small, and does not
 * depend on any forecast.
 */
public final class TransitionModel implements Serializable {
  private static final Feature SHIFT = new Feature(When.SHIFT, After.ANYTHING);

  // Coarse features come first, so that finer ones need only correct them.
  private static final List<Feature> OF_SOURCE =
      List.of(
          new Feature(When.SHIFT_AND_WEEKDAY, After.ANYTHING),
          new Feature(When.ALWAYS, After.OPERATION),
          new Feature(When.ALWAYS, After.AISLE),
          new Feature(When.ALWAYS, After.PORT),
          new Feature(When.FOUR_HOURS, After.ANYTHING),
          new Feature(When.TWO_HOURS, After.ANYTHING),
          new Feature(When.HOUR, After.ANYTHING),
          new Feature(When.SHIFT, After.PORT),
          new Feature(When.TWO_HOURS, After.OPERATION),
          new Feature(When.ALWAYS, After.STRETCH));

  private static final List<Feature> OF_STRETCH =
      List.of(
          new Feature(When.ALWAYS, After.OPERATION),
          new Feature(When.ALWAYS, After.PORT),
          new Feature(When.ALWAYS, After.STRETCH),
          SHIFT,
          new Feature(When.TWO_HOURS, After.ANYTHING));

  private static final List<Feature> OF_PAUSE =
      List.of(
          new Feature(When.ALWAYS, After.PORT),
          new Feature(When.ALWAYS, After.STRETCH),
          new Feature(When.SHIFT_AND_WEEKDAY, After.ANYTHING),
          new Feature(When.TWO_HOURS, After.ANYTHING));

  final ShiftHours hours;
  final List<Situation> situations;
  final int[][] tileCounts;
  final Effects source;
  final Effects stretch;
  final Effects pause;

  /** Whether there are later days to test a condition on. */
  final boolean spansDays;

  private final int size;
  private final int sources;
  private final boolean lacksPorts;

  /** Requests by shift name, hour and situation. */
  private final int[] situationCounts;

  /** Requests by shift name and source. */
  private final int[] sourceCounts;

  /** Requests by situation and class of pause. */
  private final int[] pauseCounts;

  /** Learns from a history. Time within the shift counts only if the controller can test it. */
  public TransitionModel(Transitions history, RuleSettings settings) {
    hours = history.hours;
    situations = history.situations;
    tileCounts = history.tileCounts;
    size = history.size;
    sources = history.layout.sources();
    spansDays = size > 0 && history.age[0] != history.age[size - 1];
    int pauses = MachineLayout.SHORT_PAUSES + 1;
    situationCounts = new int[hours.names().size() * hours.longest() * situations.size()];
    sourceCounts = new int[hours.names().size() * sources];
    pauseCounts = new int[situations.size() * pauses];
    tally(history);
    lacksPorts = history.layout.lacksPorts(sourceCounts(-1));
    boolean byTime = settings.conditions().contains(RuleSettings.Condition.TIME);
    source =
        new EffectFitter(history, history.source, sources)
            .assume(SHIFT)
            .select(usable(OF_SOURCE, byTime));
    stretch =
        new EffectFitter(history, history.stretch, history.layout.stretches())
            .select(usable(OF_STRETCH, byTime));
    pause =
        new EffectFitter(history, history.pause, pauses)
            .assume(SHIFT)
            .select(usable(OF_PAUSE, byTime));
  }

  /** Returns how many requests the model rests on. */
  public int size() {
    return size;
  }

  /** Returns whether the log gave no task's cell. */
  public boolean lacksCells() {
    return stretch.outcomes().length == 0
        && situations.stream().allMatch(last -> last.stretch() == CraneTask.UNKNOWN);
  }

  /** Returns whether there are several inputs, and most storages name none of them. */
  public boolean lacksPorts() {
    return lacksPorts;
  }

  /** Returns whether any pause was short enough to leave a move unfinished. */
  boolean hasShortPauses() {
    return size > 0 && pause.outcomes()[0] < MachineLayout.SHORT_PAUSES;
  }

  /** Returns the hours in the shortest part of a shift that the model tells apart, or 0. */
  int partHours() {
    return Effects.finer(source.partHours(), Effects.finer(stretch.partHours(), pause.partHours()));
  }

  /** Returns the requests in a situation, in some hours of the shifts with one name. */
  int count(int name, int fromHour, int toHour, int situation) {
    int count = 0;
    for (int hour = fromHour; hour < Math.min(toHour, hours.longest()); hour++) {
      count += situationCounts[(name * hours.longest() + hour) * situations.size() + situation];
    }
    return count;
  }

  /** Returns all the requests in a situation. */
  int count(int situation) {
    int count = 0;
    for (int kind = 0; kind <= MachineLayout.SHORT_PAUSES; kind++) {
      count += pauses(situation, kind);
    }
    return count;
  }

  int pauses(int situation, int pauseClass) {
    return pauseCounts[situation * (MachineLayout.SHORT_PAUSES + 1) + pauseClass];
  }

  /** Returns the requests from each source in shifts of one name, or in all for a name of -1. */
  double[] sourceCounts(int name) {
    double[] counts = new double[sources];
    for (int i = 0; i < sourceCounts.length; i++) {
      counts[i % sources] += name < 0 || i / sources == name ? sourceCounts[i] : 0;
    }
    return counts;
  }

  private void tally(Transitions history) {
    for (int i = 0; i < size; i++) {
      int name = hours.nameOf(history.moment[i]);
      int hour = name * hours.longest() + hours.hourOf(history.moment[i]);
      situationCounts[hour * situations.size() + history.situation[i]]++;
      sourceCounts[name * sources + history.source[i]]++;
      pauseCounts[history.situation[i] * (MachineLayout.SHORT_PAUSES + 1) + history.pause[i]]++;
    }
  }

  private static List<Feature> usable(List<Feature> features, boolean byTime) {
    return byTime ? features : features.stream().filter(f -> f.when().partHours == 0).toList();
  }
}
