package org.dwellpoint.solve;

/**
 * Reusable columns of closed-form configurations that have uniform retrievals and the same number
 * of input ports. Fill the first rows of the inputs, call {@link #solve}, and read the results.
 *
 * <p>Solving allocates nothing, once the JVM has compiled the kernel, and leaves the inputs as they
 * are. A row's result depends on that row alone. Nothing is checked here: values must lie in the
 * ranges that {@code site.Require} accepts, and a row's betas must sum to 1. One thread at a time
 * may use a batch.
 */
public final class Batch {
  public final double[] length;
  public final double[] height;
  public final double[] speedX;
  public final double[] speedY;
  public final double[] alpha;

  /** Indexed by port, then row, as are {@link #portY} and {@link #beta}. */
  public final double[][] portX;

  public final double[][] portY;
  public final double[][] beta;

  /** Results. A dwell point at a port has exactly that port's coordinates. */
  public final double[] dwellX;

  public final double[] dwellY;
  public final double[] expectedResponse;

  final Scratch scratch;
  private final Continuum continuum;

  private Batch(int ports, int capacity) {
    length = new double[capacity];
    height = new double[capacity];
    speedX = new double[capacity];
    speedY = new double[capacity];
    alpha = new double[capacity];
    portX = new double[ports][capacity];
    portY = new double[ports][capacity];
    beta = new double[ports][capacity];
    dwellX = new double[capacity];
    dwellY = new double[capacity];
    expectedResponse = new double[capacity];
    scratch = new Scratch(ports, capacity);
    continuum = new Continuum(ports, 1);
  }

  /** Returns empty columns. About a thousand rows stay in the processor's cache. */
  public static Batch of(int ports, int capacity) {
    if (ports < 1 || capacity < 0) {
      throw new IllegalArgumentException(ports + " ports and " + capacity + " rows");
    }
    return new Batch(ports, capacity);
  }

  public int ports() {
    return beta.length;
  }

  public int capacity() {
    return alpha.length;
  }

  /** Solves the first {@code rows} rows; for the expected response, on {@link Solver#kernel}. */
  public void solve(int rows, Objective objective) {
    if (objective == Objective.EXPECTED) {
      Kernels.BEST.kernel().solve(this, 0, rows);
      return;
    }
    for (int row = 0; row < rows; row++) {
      continuum.load(this, row);
      Minimax.solve(continuum);
      dwellX[row] = continuum.dwellX;
      dwellY[row] = continuum.dwellY;
      expectedResponse[row] = continuum.expected(dwellX[row], dwellY[row]);
    }
  }

  /** Solves for the expected response on the scalar kernel, which gives the same bits. */
  public void solveScalar(int rows) {
    ScalarKernel.INSTANCE.solve(this, 0, rows);
  }
}
