package org.dwellpoint.site;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A rack face in metres, with its cells where they are known. */
public record Rack(double length, double height, @Nullable Grid grid) implements Serializable {
  public Rack {
    Require.positive("length_m", length);
    Require.positive("height_m", height);
  }

  public Point center() {
    return new Point(length / 2, height / 2);
  }

  /** Returns the centre of a cell of a rack that has a grid. */
  public Point centerOf(int cell) {
    Grid cells = Objects.requireNonNull(grid);
    return new Point(
        (cells.bay(cell) - 0.5) * length / cells.bays(),
        (cells.level(cell) - 0.5) * height / cells.levels());
  }
}
