package org.dwellpoint.site;

import org.dwellpoint.DwellException;

/** Checks on physical quantities, each named as the user's tables name it. */
public final class Require {
  /** Bounds that keep cubes of travel times far from overflow and underflow. */
  private static final double LARGEST = 1e9;

  private static final double SMALLEST = 1e-9;

  private Require() {}

  /** Refuses a size, speed or acceleration that is not a positive number. */
  public static void positive(String name, double value) {
    if (!(value >= SMALLEST && value <= LARGEST)) {
      throw DwellException.configuration(
          name + " is " + value + ".", "Give a positive number, from 1e-9 to 1e9.");
    }
  }

  /** Refuses a coordinate that is not a number. */
  public static void coordinate(String name, double value) {
    if (!(Math.abs(value) <= LARGEST)) {
      throw DwellException.configuration(
          name + " is " + value + ".", "Give a number of metres, from -1e9 to 1e9.");
    }
  }

  /** Refuses a value outside [0, 1]. */
  public static void probability(String name, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw DwellException.configuration(name + " is " + value + ".", "Give a number from 0 to 1.");
    }
  }
}
