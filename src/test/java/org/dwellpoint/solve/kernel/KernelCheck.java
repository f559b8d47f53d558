package org.dwellpoint.solve.kernel;

import java.util.Arrays;
import java.util.Random;
import org.dwellpoint.solve.Layouts;
import org.dwellpoint.solve.Solver;

/** Compares the vector kernel with the scalar one; as a program, under any JVM options. */
final class KernelCheck {
  private static final int ROWS = 2 * KernelScratch.BLOCK + 19;

  private KernelCheck() {}

  public static void main(String[] args) {
    if (args[0].equals("compare")) {
      compare();
      System.out.println("compared on " + VectorKernel.lanes() + " lanes");
    }
    KernelBatch batch = random(2, 20);
    batch.solve(batch.capacity());
    System.out.println(Solver.kernel() + ": " + Solver.kernelNote());
  }

  /** Throws unless both give the same bits at every awkward length. */
  static void compare() {
    for (int ports : new int[] {1, 2, 3, 7}) {
      KernelBatch batch = random(ports, ROWS);
      batch.solveScalar(ROWS);
      double[][] results = {batch.dwellX, batch.dwellY, batch.expectedResponse};
      double[][] scalar = Arrays.stream(results).map(double[]::clone).toArray(double[][]::new);
      for (int call = 0; call < 43; call++) {
        int rows = call < 20 ? call : ROWS - call % 23;
        Arrays.stream(results).forEach(column -> Arrays.fill(column, -7));
        new VectorKernel().solve(batch, 0, rows);
        for (int i = 0; i < results.length; i++) {
          int row = Arrays.mismatch(results[i], scalar[i]);
          if (row != (rows == ROWS ? -1 : rows)) {
            throw new AssertionError(
                ports + " ports, column " + i + ", row " + row + " of " + rows);
          }
        }
      }
    }
  }

  static KernelBatch random(int ports, int rows) {
    Random random = new Random(ports);
    KernelBatch batch = KernelBatch.of(ports, rows);
    for (int row = 0; row < rows; row++) {
      Layouts.put(batch, row, Layouts.aisle(random, ports, false), Layouts.demand(random, ports));
    }
    return batch;
  }
}
