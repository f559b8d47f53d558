package org.dwellpoint.solve.kernel;

/**
 * Reusable columns of closed-form configurations that have uniform retrievals and the same number
 * of input ports. Fill the first rows of the inputs, call {@link #solve}, and read the results.
 *
 * <p>Solving allocates nothing, once the JVM has compiled the kernel, and leaves the inputs as they
 * are. A row's result depends on that row alone. Nothing is checked here: values must lie in the
 * ranges that {@code site.Require} accepts, and a row's betas must sum to 1. One thread at a time
 * may use a batch.
 */
public final class KernelBatch {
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

  final KernelScratch scratch;

  private KernelBatch(int ports, int capacity) {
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
    scratch = new KernelScratch(ports, capacity);
  }

  /** Returns empty columns. About a thousand rows stay in the processor's cache. */
  public static KernelBatch of(int ports, int capacity) {
    if (ports < 1 || capacity < 0) {
      throw new IllegalArgumentException(ports + " ports and " + capacity + " rows");
    }
    return new KernelBatch(ports, capacity);
  }

  public int ports() {
    return beta.length;
  }

  public int capacity() {
    return alpha.length;
  }

  /** Solves the first {@code rows} rows for the expected response, on the fastest kernel. */
  public void solve(int rows) {
    KernelProvider.BEST.kernel().solve(this, 0, rows);
  }

  /** Solves for the expected response on the scalar kernel, which gives the same bits. */
  public void solveScalar(int rows) {
    ScalarKernel.INSTANCE.solve(this, 0, rows);
  }
}
