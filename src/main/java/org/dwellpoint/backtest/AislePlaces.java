package org.dwellpoint.backtest;

import java.util.Arrays;
import java.util.List;
import org.dwellpoint.ingest.Request;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Port;
import org.jspecify.annotations.Nullable;

/** Where in an aisle a request starts and ends. Each place is made once, so its moves are kept. */
final class AislePlaces {
  private final Aisle aisle;
  private final List<Place.Known> ports;
  private final @Nullable Place[] cells;
  private final Place anyOutput;
  private @Nullable Place anywhere;

  AislePlaces(Aisle aisle) {
    this.aisle = aisle;
    ports = aisle.ports().stream().map(port -> new Place.Known(port.at())).toList();
    Grid grid = aisle.rack().grid();
    cells = new Place[grid == null ? 0 : grid.cells()];
    List<Port> outputs = aisle.ports().stream().filter(Port::isOutput).toList();
    List<Port> exits = outputs.isEmpty() ? aisle.ports() : outputs;
    double[] even = new double[exits.size()];
    Arrays.fill(even, 1.0 / even.length);
    anyOutput = Place.oneOf(exits, even);
  }

  /** Returns where a request starts; a storage that names no port starts at {@code anyInput}. */
  Place start(Request request, Place anyInput) {
    return request.operation() == Operation.STORAGE ? port(request, anyInput) : cell(request);
  }

  Place end(Request request) {
    return request.operation() == Operation.RETRIEVAL ? port(request, anyOutput) : cell(request);
  }

  Place anywhere() {
    if (anywhere == null) {
      anywhere = Place.anywhereIn(aisle);
    }
    return anywhere;
  }

  private Place port(Request request, Place unknown) {
    return request.port() == Request.UNKNOWN ? unknown : ports.get(request.port());
  }

  private Place cell(Request request) {
    if (request.cell() == Request.UNKNOWN) {
      return anywhere();
    }
    Place cell = cells[request.cell()];
    if (cell == null) {
      cell = new Place.Known(aisle.rack().centerOf(request.cell()));
      cells[request.cell()] = cell;
    }
    return cell;
  }
}
