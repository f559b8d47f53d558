package org.dwellpoint.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;

class DwellSolverTest {
  private final DwellSolver square = DwellSolver.forRack(40, 10).speeds(4, 1);

  @Test
  void solvesThePapersSquareRack() {
    DwellPoint point = square.solve(0.2);
    assertThat(point.x()).isCloseTo(40 * Math.sqrt(0.6 / 3.2), within(1e-12));
    assertThat(point.port()).isNull();
    assertThat(point.bay()).isNull();
    assertThat(square.solve(0.5).port()).isEqualTo("IO");
    assertThat(square.expectedResponse(0, 40, 10)).isCloseTo(20.0 / 3, within(1e-12));
  }

  @Test
  void settingsLeaveTheOriginalAsItWas() {
    assertThat(square.port("far", 42, 1, 1).solve(1))
        .isEqualTo(new DwellPoint(42, 1, 0, 0, "far", null, null));
    assertThat(square.zone(0, 8, 0, 2, 1).worstCase().solve(0).worstResponse()).isEqualTo(1);
    assertThat(square.solve(0).x()).isEqualTo(20);
  }

  @Test
  void cellsWithAccelerationsUseTrueTravelTimes() {
    DwellPoint point = square.cells(3, 1).accelerations(0.3, 1).solve(0);
    // A third of the rack takes 2√(d/a), and two of the three cells are that far.
    assertThat(point.expectedResponse()).isCloseTo(4 * Math.sqrt(40 / 0.9) / 3, within(1e-12));
    assertThat(point.bay()).isEqualTo(2);
    assertThat(point.level()).isEqualTo(1);
  }

  @Test
  void badValuesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DwellSolver.forRack(40, 10).solve(0.2))
        .withMessageContaining("speed_x_mps is missing");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> square.port("a", 0, 0, 0.5).port("a", 1, 0, 0.5).solve(0.2))
        .withMessageContaining("Two ports are named 'a'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> square.expectedResponse(0.2, 1, Double.NaN))
        .withMessageContaining("y is NaN");
  }

  @Test
  void exposesNoInternalType() {
    for (Class<?> type : new Class<?>[] {DwellSolver.class, DwellPoint.class}) {
      assertThat(type.getMethods())
          .extracting(Method::toGenericString)
          .noneMatch(signature -> signature.matches(".*org\\.dwellpoint\\.(?!api\\.).*"));
    }
  }

  @Test
  void runsWithNothingButTheJdk() throws Exception {
    URL classes = DwellSolver.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader bare =
        new URLClassLoader(new URL[] {classes}, ClassLoader.getPlatformClassLoader())) {
      assertThatThrownBy(() -> bare.loadClass("org.apache.spark.SparkConf"))
          .isInstanceOf(ClassNotFoundException.class);
      Class<?> type = bare.loadClass(DwellSolver.class.getName());
      Object rack = type.getMethod("forRack", double.class, double.class).invoke(null, 40, 10);
      Object solver = type.getMethod("speeds", double.class, double.class).invoke(rack, 4, 1);
      assertThat(type.getMethod("solve", double.class).invoke(solver, 0.2))
          .hasToString(square.solve(0.2).toString());
    }
  }
}
