package org.dwellpoint.report;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.dwellpoint.output.table.AisleRow;
import org.dwellpoint.output.table.ModelCheckRow;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.site.Zone;
import org.jspecify.annotations.Nullable;

/** What the page knows of one aisle; aisle.js reads it. */
record AisleDetail(
    @Nullable Rack rack,
    List<Plan> plans,
    List<Shift> shifts,
    RuleLists rules,
    @Nullable Savings backtest,
    @Nullable ModelCheckRow modelCheck,
    SweepSummary.@Nullable Summary sweep) {

  /** The geometry. A drive without an acceleration and a rack without cells have zeros. */
  record Rack(
      double length,
      double height,
      int bays,
      int levels,
      double speedX,
      double speedY,
      double accelX,
      double accelY,
      List<Port> ports,
      List<Zone> zones,
      @Nullable Retrievals retrievals,
      @Nullable SharedCrane crane) {}

  record Port(String name, boolean input, double x, double y) {}

  /** The shares are in hundred-thousandths, because whole numbers are the shortest to write. */
  record Retrievals(int columns, int rows, int[] shares) {}

  /** What the shifts of one run have in common. */
  record Plan(List<String> ports, String model, String objective) {}

  /**
   * A schedule row. These are most of the page's bytes, so they go without their names.
   *
   * @param otherAisle where a shared crane waits, if that is not this aisle
   * @param share this aisle's share of its crane's requests
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Shift(
      int slot,
      int plan,
      double x,
      double y,
      double response,
      double inputResponse,
      double centerResponse,
      @Nullable String port,
      @Nullable Integer bay,
      @Nullable Integer level,
      double alpha,
      double alphaLow,
      double alphaHigh,
      double[] betas,
      long observations,
      String basis,
      @Nullable String otherAisle,
      double share) {}

  static AisleDetail of(
      @Nullable AisleRow geometry,
      List<ScheduleRow> rows,
      List<RuleRow> rules,
      ToIntFunction<ScheduleRow> slot,
      @Nullable Savings backtest,
      @Nullable ModelCheckRow modelCheck,
      SweepSummary.@Nullable Summary sweep) {
    List<Plan> plans = new ArrayList<>();
    List<Shift> shifts = new ArrayList<>();
    for (ScheduleRow row : rows) {
      List<String> ports = row.betas().stream().map(ScheduleRow.Beta::port).toList();
      Plan plan = new Plan(ports, row.model(), row.objective());
      if (!plans.contains(plan)) {
        plans.add(plan);
      }
      shifts.add(
          new Shift(
              slot.applyAsInt(row),
              plans.indexOf(plan),
              row.dwellX(),
              row.dwellY(),
              row.expectedResponse(),
              row.inputResponse(),
              row.centerResponse(),
              row.dwellPort(),
              row.dwellBay(),
              row.dwellLevel(),
              row.alpha(),
              row.alphaLow(),
              row.alphaHigh(),
              row.betas().stream().mapToDouble(ScheduleRow.Beta::beta).toArray(),
              row.observations(),
              row.basis(),
              row.dwellAisle().equals(row.aisle()) ? null : row.dwellAisle(),
              row.aisleShare()));
    }
    return new AisleDetail(
        geometry == null ? null : rack(geometry),
        plans,
        shifts,
        RuleLists.of(rows, rules),
        backtest,
        modelCheck,
        sweep);
  }

  private static Rack rack(AisleRow row) {
    Aisle aisle = row.aisle();
    Grid grid = aisle.rack().grid();
    return new Rack(
        aisle.rack().length(),
        aisle.rack().height(),
        grid == null ? 0 : grid.bays(),
        grid == null ? 0 : grid.levels(),
        aisle.crane().x().speed(),
        aisle.crane().y().speed(),
        acceleration(aisle.crane().x()),
        acceleration(aisle.crane().y()),
        aisle.ports().stream()
            .map(port -> new Port(port.name(), port.isInput(), port.at().x(), port.at().y()))
            .toList(),
        aisle.zones(),
        row.retrievals() == null ? null : retrievals(row.retrievals()),
        aisle.sharedCrane());
  }

  private static double acceleration(Drive drive) {
    return drive.accelerates() ? drive.acceleration() : 0;
  }

  private static Retrievals retrievals(AisleRow.RetrievalMap map) {
    float[] shares = map.shares();
    return new Retrievals(
        map.columns(),
        map.rows(),
        IntStream.range(0, shares.length).map(i -> Math.round(shares[i] * 1e5f)).toArray());
  }
}
