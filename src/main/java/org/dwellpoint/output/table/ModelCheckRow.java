package org.dwellpoint.output.table;

import java.io.Serializable;
import java.util.List;
import org.dwellpoint.diagnose.AisleFit;

/**
 * How one aisle's logged task durations compared with its modelled travel in the latest backtest.
 * The figures are those of {@link AisleFit}.
 *
 * @param whenIdle {@code stay}, {@code input} or {@code unclear}: what the crane does today
 */
public record ModelCheckRow(
    String warehouse,
    String aisle,
    int tasks,
    double travel,
    double duration,
    double error,
    double constantError,
    double correlation,
    String whenIdle,
    List<AisleFit.Band> bands,
    String runId)
    implements Serializable {
  public static ModelCheckRow of(AisleFit fit, String runId) {
    return new ModelCheckRow(
        fit.warehouse(),
        fit.aisle(),
        fit.tasks(),
        fit.travelS(),
        fit.durationS(),
        fit.errorS(),
        fit.constantErrorS(),
        fit.correlation(),
        fit.waiting().key(),
        fit.bands(),
        runId);
  }
}
