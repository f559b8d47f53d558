package org.dwellpoint.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
  void aSharedCraneWaitsInTheBusierAisle() {
    DwellSolver.SharedCrane crane =
        DwellSolver.forSharedCrane(12, 0.5).aisle("A", square, 0, 0.25, 1);
    DwellSolver.SharedCrane both = crane.aisle("B", square.port("far", 8, 0, 1), 4, 0.75, 1);
    // From that port to the other: 2 s to the front, and 12 + 4 / 0.5 s across.
    assertThat(both.solve())
        .isEqualTo(new DwellPoint.InAisle("B", new DwellPoint(8, 0, 5.5, 22, "far", null, null)));
    assertThat(both.expectedResponse("A", 0, 0)).isEqualTo(16.5);
    assertThat(
            crane.aisle("B", square.port("far", 8, 0, 1).worstCase(), 4, 0.75, 1).solve().point())
        .extracting(DwellPoint::x, DwellPoint::worstResponse)
        .containsExactly(0.0, 20.0);
    assertThatIllegalArgumentException()
        .isThrownBy(crane::solve)
        .withMessageContaining("The shares sum to 0.25");
    assertThatIllegalArgumentException()
        .isThrownBy(crane.aisle("B", square.speeds(3, 1), 4, 0.75, 1)::solve)
        .withMessageContaining("A and B share a crane, but give its speed_x_mps as 4.0 and 3.0");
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
    for (Class<?> type :
        new Class<?>[] {
          DwellSolver.class,
          DwellSolver.SharedCrane.class,
          DwellPoint.class,
          DwellPoint.InAisle.class,
          Planner.class,
          Planner.Tables.class
        }) {
      assertThat(
              Stream.of(
                      Stream.of(type.getMethods()).map(Method::toGenericString),
                      Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                      Stream.of(type.getFields()).map(Field::toGenericString),
                      Stream.of(type.getGenericInterfaces()).map(Type::getTypeName))
                  .flatMap(signatures -> signatures))
          .noneMatch(Pattern.compile("org\\.dwellpoint\\.(?!api\\.|DwellException)").asPredicate());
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
