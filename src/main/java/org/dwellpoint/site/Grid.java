package org.dwellpoint.site;

import java.io.Serializable;
import org.dwellpoint.DwellException;
import org.dwellpoint.Limits;

/** The cells of a rack. Bays and levels count from 1; cell numbers from 0, level by level. */
public record Grid(int bays, int levels) implements Serializable {
  public Grid {
    if (bays < 1 || levels < 1 || (long) bays * levels > Limits.CELLS_PER_RACK) {
      throw DwellException.configuration(
          "The rack has " + bays + " bays and " + levels + " levels.",
          "Give at least 1 of each, and at most " + Limits.CELLS_PER_RACK + " cells in all.");
    }
  }

  public int cells() {
    return bays * levels;
  }

  public boolean contains(int bay, int level) {
    return bay >= 1 && bay <= bays && level >= 1 && level <= levels;
  }

  public int cell(int bay, int level) {
    return (level - 1) * bays + bay - 1;
  }

  public int bay(int cell) {
    return cell % bays + 1;
  }

  public int level(int cell) {
    return cell / bays + 1;
  }
}
