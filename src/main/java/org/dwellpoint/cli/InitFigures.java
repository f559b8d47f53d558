package org.dwellpoint.cli;

import java.io.Console;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.dwellpoint.DwellException;
import org.dwellpoint.draft.SiteFigures;
import org.dwellpoint.draft.SiteFigures.Item;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags, and the questions, by which {@code init} learns what a log cannot say. */
final class InitFigures {
  private final Map<Item, String> given = new EnumMap<>(Item.class);

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "The warehouse's time zone, such as Europe/Berlin.")
  void timeZone(String text) {
    given.put(Item.TIME_ZONE, text);
  }

  @Option(
      names = "--length-m",
      paramLabel = "LENGTH",
      description =
          "The rack's length. Each figure may name another unit, as in 200ft or 180m/min.")
  void length(String text) {
    given.put(Item.LENGTH_M, text);
  }

  @Option(names = "--height-m", paramLabel = "HEIGHT", description = "The rack's height.")
  void height(String text) {
    given.put(Item.HEIGHT_M, text);
  }

  @Option(
      names = "--speed-x-mps",
      paramLabel = "SPEED",
      description = "The top speed along the aisle.")
  void speedX(String text) {
    given.put(Item.SPEED_X_MPS, text);
  }

  @Option(names = "--speed-y-mps", paramLabel = "SPEED", description = "The top speed of the lift.")
  void speedY(String text) {
    given.put(Item.SPEED_Y_MPS, text);
  }

  @Option(
      names = "--accel-x-mps2",
      paramLabel = "ACCEL",
      description = "The acceleration along the aisle. Optional, but it matters.")
  void accelerationX(String text) {
    given.put(Item.ACCEL_X_MPS2, text);
  }

  @Option(
      names = "--accel-y-mps2",
      paramLabel = "ACCEL",
      description = "The acceleration of the lift.")
  void accelerationY(String text) {
    given.put(Item.ACCEL_Y_MPS2, text);
  }

  SiteFigures figures() {
    SiteFigures figures = new SiteFigures();
    given.forEach(figures::set);
    return figures;
  }

  boolean isEmpty() {
    return given.isEmpty();
  }

  /** Asks for the missing figures, if a person is there to answer and a run needs any of them. */
  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17, and again from 25.
  static void askOnTerminal(SiteFigures figures) {
    Console console = System.console();
    if (console != null && isTerminal(console)) {
      ask(figures, prompt -> console.readLine("%s", prompt));
    }
  }

  /**
   * Asks until each answer is usable or empty. The terminal gives null when its input has ended.
   */
  static void ask(SiteFigures figures, Function<String, @Nullable String> terminal) {
    if (figures.missing().stream().noneMatch(Item::isRequired)) {
      return;
    }
    String preface = "A log cannot say the following. Press Enter to fill one in later.\n";
    for (Item item : figures.missing()) {
      while (figures.missing().contains(item)) {
        String answer = terminal.apply(preface + item.question() + ": ");
        preface = "";
        if (answer == null) {
          return;
        } else if (answer.isBlank()) {
          break;
        }
        try {
          figures.set(item, answer);
        } catch (DwellException e) {
          preface = e.getMessage() + "\n";
        }
      }
    }
  }

  /** Java 22 to 24 give a console even where input is redirected, and add a method to tell. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
