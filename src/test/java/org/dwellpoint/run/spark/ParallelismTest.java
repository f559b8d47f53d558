package org.dwellpoint.run.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParallelismTest {
  @ParameterizedTest(name = "{1} MB on {0} cores make {2} tasks")
  @CsvSource({
    "2, 0, 1",
    "2, 7, 1",
    "2, 100, 2",
    "2, 513, 4",
    "200, 100, 25",
    "200, 10000, 200",
    "200, 1000000, 4000"
  })
  void tasksHoldBetween4And256Megabytes(int cores, long megabytes, int tasks) {
    assertThat(new Parallelism(cores).tasks(megabytes, 4, 256)).isEqualTo(tasks);
  }
}
