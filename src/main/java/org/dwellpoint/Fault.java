package org.dwellpoint;

import java.io.Serializable;

/**
 * One thing that is wrong, in the three parts that a user needs. Internal.
 *
 * @param place the file, line and column, or the flag; empty where the cause names it
 * @param cause what is wrong there, as a sentence
 * @param fix what to do about it, as a sentence
 */
public record Fault(String place, String cause, String fix) implements Serializable {
  /** Returns this fault as part of a larger place, which is named first. */
  public Fault within(String outer) {
    return outer.isEmpty()
        ? this
        : new Fault(place.isEmpty() ? outer : outer + ": " + place, cause, fix);
  }

  /** Returns the place and the cause on one line, and the fix on the next. */
  public String render() {
    return (place.isEmpty() ? "" : place + ": ") + cause + "\n  " + fix;
  }
}
