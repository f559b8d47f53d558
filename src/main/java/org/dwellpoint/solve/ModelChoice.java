package org.dwellpoint.solve;

import java.util.List;
import org.dwellpoint.DwellException;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Machine;

/** The model that the user asks for. */
public enum ModelChoice {
  /** Discrete where an aisle has bays and levels, and accelerations or logged locations. */
  AUTO("auto"),
  CLOSED_FORM(Model.CLOSED_FORM.label()),
  DISCRETE(Model.DISCRETE.label());

  private final String label;

  ModelChoice(String label) {
    this.label = label;
  }

  /** Returns the name that users read and write. */
  public String label() {
    return label;
  }

  /** Returns the model for an aisle, and refuses the discrete one where there are no cells. */
  public Model resolve(Aisle aisle, boolean loggedLocations) {
    boolean hasCells = aisle.rack().grid() != null;
    if (this == DISCRETE && !hasCells) {
      throw DwellException.configuration(
          (aisle.name().isEmpty() ? "The aisle" : "Aisle " + aisle.name())
              + " has no bays and levels, which the discrete model needs.",
          "Give its bays and levels, or choose the model auto or closed-form.");
    }
    boolean worthIt = hasCells && (aisle.crane().accelerates() || loggedLocations);
    return this == DISCRETE || (this == AUTO && worthIt) ? Model.DISCRETE : Model.CLOSED_FORM;
  }

  /** Returns the one model for all aisles of a crane: discrete only if it is for each of them. */
  public Model resolve(Machine machine, boolean loggedLocations) {
    List<Model> models =
        machine.aisles().stream().map(aisle -> resolve(aisle, loggedLocations)).toList();
    return models.contains(Model.CLOSED_FORM) ? Model.CLOSED_FORM : Model.DISCRETE;
  }
}
