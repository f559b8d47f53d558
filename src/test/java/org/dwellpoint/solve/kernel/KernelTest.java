package org.dwellpoint.solve.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Point;
import org.dwellpoint.solve.Demand;
import org.dwellpoint.solve.Layouts;
import org.dwellpoint.solve.Model;
import org.dwellpoint.solve.Objective;
import org.dwellpoint.solve.Oracle;
import org.dwellpoint.solve.Problem;
import org.dwellpoint.solve.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  @Test
  void vectorKernelRunsHereAndGivesTheScalarKernelsBits() {
    assertThat(Solver.kernel()).as(Solver.kernelNote()).isEqualTo("vector");
    KernelCheck.compare();
  }

  @Test
  void theWidePassesGiveTheSameBitsOnAnyProcessor() {
    KernelBatch wide = KernelCheck.random(1, 8 * KernelScratch.BLOCK);
    KernelBatch scalar = KernelCheck.random(1, wide.capacity());
    scalar.solveScalar(scalar.capacity());
    for (int start = 0; start < wide.capacity(); start += KernelScratch.BLOCK) {
      WidePasses.solve(wide, start, KernelScratch.BLOCK);
    }
    assertThat(wide.dwellX).isEqualTo(scalar.dwellX);
    assertThat(wide.dwellY).isEqualTo(scalar.dwellY);
    assertThat(wide.expectedResponse).isEqualTo(scalar.expectedResponse);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32})
  void narrowerVectorsGiveTheSameBits(int bytes) throws Exception {
    int lanes = Math.min(bytes / Double.BYTES, VectorKernel.lanes());
    assertThat(check("compare", MODULE, "-XX:MaxVectorSize=" + bytes))
        .contains("compared on " + lanes + " lanes");
  }

  @Test
  void fallingBackSaysWhy() throws Exception {
    assertThat(check("choose")).contains("scalar: the JVM was started without " + MODULE);
    assertThat(check("choose", MODULE, "-XX:TieredStopAtLevel=1"))
        .contains("scalar: the JVM's optimising compiler is off");
  }

  @Test
  void vectorKernelRunsInATurkishLocale() throws Exception {
    assertThat(check("choose", MODULE, "-Duser.language=tr", "-Duser.country=TR"))
        .contains("vector: ");
  }

  @ParameterizedTest
  @CsvSource({"1, EXPECTED", "2, EXPECTED", "5, EXPECTED", "1, WORST_CASE", "3, WORST_CASE"})
  void columnsAgreeWithTheSolverAndHitPortsExactly(int ports, Objective objective) {
    Random random = new Random(ports);
    KernelBatch batch = KernelBatch.of(ports, 600);
    List<Problem> problems = new ArrayList<>();
    for (int row = 0; row < batch.capacity(); row++) {
      Aisle all = Layouts.aisle(random, ports, false);
      Aisle aisle = new Aisle("A", all.rack(), all.crane(), all.inputs(), List.of());
      Demand demand = Layouts.demand(random, ports);
      Layouts.put(batch, row, aisle, demand);
      problems.add(new Problem(aisle, Model.CLOSED_FORM, objective, null, List.of(demand)));
    }
    Solver.solve(batch, batch.capacity(), objective);

    for (int row = 0; row < batch.capacity(); row++) {
      Problem problem = problems.get(row);
      Point dwell = new Point(batch.dwellX[row], batch.dwellY[row]);
      Oracle oracle = Oracle.closedForm(problem.aisle(), problem.demands().get(0));
      assertThat(dwell).isEqualTo(Solver.solveOne(problem).get(0).dwell());
      assertThat(batch.expectedResponse[row]).isCloseTo(oracle.expected(dwell), within(1e-9));
    }
  }

  @Test
  void mixedProblemsComeBackInOrderAndAsIfAlone() {
    Random random = new Random(7);
    List<Problem> problems = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      int ports = 1 + random.nextInt(2);
      problems.add(
          new Problem(
              Layouts.withGrid(Layouts.aisle(random, ports, i % 7 == 0), 9, 4),
              i % 5 == 0 ? Model.DISCRETE : Model.CLOSED_FORM,
              i % 11 == 0 ? Objective.WORST_CASE : Objective.EXPECTED,
              null,
              Stream.generate(() -> Layouts.demand(random, ports)).limit(i % 12).toList()));
    }
    assertThat(Solver.solve(problems)).isEqualTo(problems.stream().map(Solver::solveOne).toList());
    assertThat(Solver.solve(List.of())).isEmpty();
  }

  @Test
  void scalarAndWorstCaseRowsAllocateNothing() {
    KernelBatch batch = KernelCheck.random(3, 2000);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    // The first round loads classes.
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      batch.solveScalar(batch.capacity());
      Solver.solve(batch, batch.capacity(), Objective.WORST_CASE);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isLessThan(batch.capacity());
  }

  private static String check(String task, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(KernelCheck.class.getName(), task));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
