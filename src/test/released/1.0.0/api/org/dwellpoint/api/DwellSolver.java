package org.dwellpoint.api;

public final class DwellSolver {
  private DwellSolver() {}

  public static DwellSolver forRack(double length, double height) {
    throw new UnsupportedOperationException();
  }

  public DwellSolver speeds(double x, double y) {
    throw new UnsupportedOperationException();
  }

  public DwellSolver accelerations(double x, double y) {
    throw new UnsupportedOperationException();
  }

  public DwellSolver cells(int bays, int levels) {
    throw new UnsupportedOperationException();
  }

  public DwellSolver port(String name, double x, double y, double beta) {
    throw new UnsupportedOperationException();
  }

  public DwellSolver zone(double x0, double x1, double y0, double y1, double weight) {
    throw new UnsupportedOperationException();
  }

  public DwellSolver worstCase() {
    throw new UnsupportedOperationException();
  }

  public DwellPoint solve(double alpha) {
    throw new UnsupportedOperationException();
  }

  public double expectedResponse(double alpha, double x, double y) {
    throw new UnsupportedOperationException();
  }
}
