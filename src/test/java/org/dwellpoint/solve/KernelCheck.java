package org.dwellpoint.solve;

import java.util.Arrays;
import java.util.Random;

/** Compares the vector kernel with the scalar one; as a program, under any JVM options. */
final class KernelCheck {
  private static final int ROWS = 2 * Scratch.BLOCK + 19;

  private KernelCheck() {}

  public static void main(String[] args) {
    if (args[0].equals("compare")) {
      compare();
      System.out.println("compared on " + VectorKernel.lanes() + " lanes");
    }
    Batch batch = random(2, 20);
    batch.solve(batch.capacity(), Objective.EXPECTED);
    System.out.println(Solver.kernel() + ": " + Solver.kernelNote());
  }

  /** Throws unless both give the same bits at every awkward length. */
  static void compare() {
    for (int ports : new int[] {1, 2, 3, 7}) {
      Batch batch = random(ports, ROWS);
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

  static Batch random(int ports, int rows) {
    Random random = new Random(ports);
    Batch batch = Batch.of(ports, rows);
    for (int row = 0; row < rows; row++) {
      Layouts.put(batch, row, Layouts.aisle(random, ports, false), Layouts.demand(random, ports));
    }
    return batch;
  }
}
