package org.dwellpoint.output.table;

import static org.dwellpoint.output.table.OutputColumn.Type.DOUBLE;
import static org.dwellpoint.output.table.OutputColumn.Type.FLOAT;
import static org.dwellpoint.output.table.OutputColumn.Type.INT;
import static org.dwellpoint.output.table.OutputColumn.Type.TEXT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.dwellpoint.output.table.AisleRow.RetrievalMap;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.site.Zone;
import org.jspecify.annotations.Nullable;

/** The columns of {@code aisles}. */
public final class AisleColumns {
  private static final List<OutputColumn<Port>> PORT =
      List.of(
          OutputColumn.of("port", TEXT, Port::name),
          OutputColumn.of("role", TEXT, port -> port.role().name().toLowerCase(Locale.ROOT)),
          OutputColumn.of("x_m", DOUBLE, port -> port.at().x()),
          OutputColumn.of("y_m", DOUBLE, port -> port.at().y()));

  private static final List<OutputColumn<Zone>> ZONE =
      List.of(
          OutputColumn.of("x0_m", DOUBLE, Zone::x0),
          OutputColumn.of("x1_m", DOUBLE, Zone::x1),
          OutputColumn.of("y0_m", DOUBLE, Zone::y0),
          OutputColumn.of("y1_m", DOUBLE, Zone::y1),
          OutputColumn.of("weight", DOUBLE, Zone::weight));

  public static final OutputTable<AisleRow> TABLE =
      new OutputTable<>(
          TableNames.AISLES,
          List.of(
              OutputColumn.of("warehouse", TEXT, AisleRow::warehouse),
              OutputColumn.of("aisle", TEXT, row -> row.aisle().name()),
              OutputColumn.of("length_m", DOUBLE, row -> row.aisle().rack().length()),
              OutputColumn.of("height_m", DOUBLE, row -> row.aisle().rack().height()),
              OutputColumn.of("speed_x_mps", DOUBLE, row -> row.aisle().crane().x().speed()),
              OutputColumn.of("speed_y_mps", DOUBLE, row -> row.aisle().crane().y().speed()),
              OutputColumn.optional(
                  "accel_x_mps2", DOUBLE, row -> acceleration(row.aisle().crane().x())),
              OutputColumn.optional(
                  "accel_y_mps2", DOUBLE, row -> acceleration(row.aisle().crane().y())),
              OutputColumn.optional(
                  "bays", INT, row -> size(row.aisle().rack().grid(), Grid::bays)),
              OutputColumn.optional(
                  "levels", INT, row -> size(row.aisle().rack().grid(), Grid::levels)),
              OutputColumn.list("ports", row -> row.aisle().ports(), PORT),
              OutputColumn.list("zones", row -> row.aisle().zones(), ZONE),
              OutputColumn.optional(
                  "retrieval_columns", INT, row -> size(row.retrievals(), RetrievalMap::columns)),
              OutputColumn.optional(
                  "retrieval_rows", INT, row -> size(row.retrievals(), RetrievalMap::rows)),
              OutputColumn.list(
                  "retrievals",
                  AisleColumns::shares,
                  List.of(OutputColumn.of("share", FLOAT, share -> share))),
              OutputColumn.of("run_id", TEXT, AisleRow::runId),
              ofSharedCrane("shared_crane", TEXT, SharedCrane::name),
              ofSharedCrane("z_m", DOUBLE, SharedCrane::z),
              ofSharedCrane("transfer_s", DOUBLE, SharedCrane::transferSeconds),
              ofSharedCrane("transfer_speed_mps", DOUBLE, SharedCrane::transferSpeed)),
          AisleColumns::parse);

  public static final Comparator<AisleRow> ORDER =
      Comparator.comparing(AisleRow::warehouse).thenComparing(row -> row.aisle().name());

  private AisleColumns() {}

  private static OutputColumn<AisleRow> ofSharedCrane(
      String name, OutputColumn.Type type, Function<SharedCrane, Object> getter) {
    return OutputColumn.optional(
        name,
        type,
        row -> {
          SharedCrane shared = row.aisle().sharedCrane();
          return shared == null ? null : getter.apply(shared);
        });
  }

  private static @Nullable Double acceleration(Drive drive) {
    return drive.accelerates() ? drive.acceleration() : null;
  }

  private static <T> @Nullable Integer size(@Nullable T grid, Function<T, Integer> side) {
    return grid == null ? null : side.apply(grid);
  }

  private static List<Float> shares(AisleRow row) {
    List<Float> shares = new ArrayList<>();
    RetrievalMap map = row.retrievals();
    if (map != null) {
      for (float share : map.shares()) {
        shares.add(share);
      }
    }
    return shares;
  }

  private static AisleRow parse(StoredRow stored) {
    Integer bays = stored.integerOrNull("bays");
    Integer levels = stored.integerOrNull("levels");
    Aisle aisle =
        new Aisle(
            stored.text("aisle"),
            new Rack(
                stored.decimal("length_m"),
                stored.decimal("height_m"),
                bays == null || levels == null ? null : new Grid(bays, levels)),
            new Crane(
                drive(stored, "speed_x_mps", "accel_x_mps2"),
                drive(stored, "speed_y_mps", "accel_y_mps2")),
            stored.list("ports", AisleColumns::port),
            stored.list("zones", AisleColumns::zone),
            sharedCrane(stored));
    return new AisleRow(stored.text("warehouse"), aisle, retrievals(stored), stored.text("run_id"));
  }

  private static @Nullable SharedCrane sharedCrane(StoredRow stored) {
    String name = stored.textOrNull("shared_crane");
    return name == null
        ? null
        : new SharedCrane(
            name,
            stored.decimal("z_m"),
            stored.decimal("transfer_s"),
            stored.decimal("transfer_speed_mps"));
  }

  private static Drive drive(StoredRow stored, String speed, String acceleration) {
    return new Drive(
        stored.decimal(speed),
        Objects.requireNonNullElse(stored.decimalOrNull(acceleration), Drive.INSTANT));
  }

  private static Port port(StoredRow stored) {
    return new Port(
        stored.text("port"),
        Port.Role.valueOf(stored.text("role").toUpperCase(Locale.ROOT)),
        new Point(stored.decimal("x_m"), stored.decimal("y_m")));
  }

  private static Zone zone(StoredRow stored) {
    return new Zone(
        stored.decimal("x0_m"),
        stored.decimal("x1_m"),
        stored.decimal("y0_m"),
        stored.decimal("y1_m"),
        stored.decimal("weight"));
  }

  private static @Nullable RetrievalMap retrievals(StoredRow stored) {
    Integer columns = stored.integerOrNull("retrieval_columns");
    Integer rows = stored.integerOrNull("retrieval_rows");
    if (columns == null || rows == null) {
      return null;
    }
    List<Float> listed = stored.list("retrievals", cell -> cell.share("share"));
    float[] shares = new float[listed.size()];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = listed.get(i);
    }
    return new RetrievalMap(columns, rows, shares);
  }
}
