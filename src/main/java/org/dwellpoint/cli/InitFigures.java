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

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "The warehouse's time zone, such as Europe/Berlin.")
  private @Nullable String timeZone;

  @Option(
      names = "--length-m",
      paramLabel = "LENGTH",
      description =
          "The rack's length. Each figure may name another unit, as in 200ft or 180m/min.")
  private @Nullable String length;

  @Option(names = "--height-m", paramLabel = "HEIGHT", description = "The rack's height.")
  private @Nullable String height;

  @Option(
      names = "--speed-x-mps",
      paramLabel = "SPEED",
      description = "The top speed along the aisle.")
  private @Nullable String speedX;

  @Option(names = "--speed-y-mps", paramLabel = "SPEED", description = "The top speed of the lift.")
  private @Nullable String speedY;

  @Option(
      names = "--accel-x-mps2",
      paramLabel = "ACCEL",
      description = "The acceleration along the aisle. Optional, but it matters.")
  private @Nullable String accelerationX;

  @Option(
      names = "--accel-y-mps2",
      paramLabel = "ACCEL",
      description = "The acceleration of the lift.")
  private @Nullable String accelerationY;

  SiteFigures figures() {
    SiteFigures figures = new SiteFigures();
    given().forEach(figures::set);
    return figures;
  }

  boolean isEmpty() {
    return given().isEmpty();
  }

  private Map<Item, String> given() {
    Map<Item, String> given = new EnumMap<>(Item.class);
    for (Item item : Item.values()) {
      String text =
          switch (item) {
            case TIME_ZONE -> timeZone;
            case LENGTH_M -> length;
            case HEIGHT_M -> height;
            case SPEED_X_MPS -> speedX;
            case SPEED_Y_MPS -> speedY;
            case ACCEL_X_MPS2 -> accelerationX;
            case ACCEL_Y_MPS2 -> accelerationY;
          };
      if (text != null) {
        given.put(item, text);
      }
    }
    return given;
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
