package org.dwellpoint.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dwellpoint.estimate.Forecast;
import org.dwellpoint.run.AisleForecast;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.ShiftRun;

/** An aisle's α, β and share of its crane in shifts of one name, as means over the coming days. */
record MeanDemand(int aisle, String shift, double alpha, double[] betas, double share)
    implements Serializable {
  static List<MeanDemand> of(RunScope scope, AisleForecast forecast) {
    List<ShiftRun> runs = scope.coming(scope.warehouseOf(forecast.aisle()), 0);
    List<MeanDemand> demands = new ArrayList<>();
    for (String shift : runs.stream().map(ShiftRun::shift).distinct().toList()) {
      List<Forecast> own =
          IntStream.range(0, runs.size())
              .filter(run -> runs.get(run).shift().equals(shift))
              .mapToObj(forecast.shifts()::get)
              .toList();
      double[] betas = new double[own.get(0).betas().length];
      Arrays.setAll(
          betas,
          port -> own.stream().mapToDouble(one -> one.betas()[port]).average().orElseThrow());
      demands.add(
          new MeanDemand(
              forecast.aisle(),
              shift,
              own.stream().mapToDouble(Forecast::alpha).average().orElseThrow(),
              betas,
              own.stream().mapToDouble(Forecast::share).average().orElseThrow()));
    }
    return demands;
  }
}
