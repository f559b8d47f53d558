package org.dwellpoint.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GainTest {
  @Test
  void equalShiftsGiveStudentsInterval() {
    Gain.Meter meter = new Gain.Meter();
    for (double saved : new double[] {1, 2, 3}) {
      meter.add(10, 10 * 8, 10 * (8 - saved));
    }
    // The mean is 2 and the standard deviation 1; t at 95% with two degrees of freedom is 2.920.
    assertThat(meter.gain().seconds()).isEqualTo(2);
    assertThat(meter.gain().share()).isEqualTo(0.25);
    assertThat(meter.gain().margin()).isCloseTo(2.920 / Math.sqrt(3), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "1,0.5,BETTER",
    "1,2,UNSURE",
    "1,,UNSURE",
    "0.05,0.01,SAME",
    "-1,2,SAME",
    "-1,0.5,WORSE"
  })
  void onlyASureAndWorthwhileGainIsBetter(double seconds, Double margin, Gain.Verdict verdict) {
    assertThat(new Gain(seconds, 10, margin).verdict()).isEqualTo(verdict);
  }
}
