package org.dwellpoint.publish;

import static org.dwellpoint.publish.Column.Type.DOUBLE;
import static org.dwellpoint.publish.Column.Type.FLOAT;
import static org.dwellpoint.publish.Column.Type.INT;
import static org.dwellpoint.publish.Column.Type.TEXT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.dwellpoint.publish.AisleRow.RetrievalMap;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Zone;
import org.jspecify.annotations.Nullable;

/** The columns of {@code aisles}. */
final class AisleTable {
  private static final List<Column<Port>> PORT =
      List.of(
          Column.of("port", TEXT, Port::name),
          Column.of("role", TEXT, port -> port.role().name().toLowerCase(Locale.ROOT)),
          Column.of("x_m", DOUBLE, port -> port.at().x()),
          Column.of("y_m", DOUBLE, port -> port.at().y()));

  private static final List<Column<Zone>> ZONE =
      List.of(
          Column.of("x0_m", DOUBLE, Zone::x0),
          Column.of("x1_m", DOUBLE, Zone::x1),
          Column.of("y0_m", DOUBLE, Zone::y0),
          Column.of("y1_m", DOUBLE, Zone::y1),
          Column.of("weight", DOUBLE, Zone::weight));

  static final Table<AisleRow> TABLE =
      new Table<>(
          Layout.AISLES,
          List.of(
              Column.of("warehouse", TEXT, AisleRow::warehouse),
              Column.of("aisle", TEXT, row -> row.aisle().name()),
              Column.of("length_m", DOUBLE, row -> row.aisle().rack().length()),
              Column.of("height_m", DOUBLE, row -> row.aisle().rack().height()),
              Column.of("speed_x_mps", DOUBLE, row -> row.aisle().crane().x().speed()),
              Column.of("speed_y_mps", DOUBLE, row -> row.aisle().crane().y().speed()),
              Column.optional("accel_x_mps2", DOUBLE, row -> acceleration(row.aisle().crane().x())),
              Column.optional("accel_y_mps2", DOUBLE, row -> acceleration(row.aisle().crane().y())),
              Column.optional("bays", INT, row -> size(row.aisle().rack().grid(), Grid::bays)),
              Column.optional("levels", INT, row -> size(row.aisle().rack().grid(), Grid::levels)),
              Column.list("ports", row -> row.aisle().ports(), PORT),
              Column.list("zones", row -> row.aisle().zones(), ZONE),
              Column.optional(
                  "retrieval_columns", INT, row -> size(row.retrievals(), RetrievalMap::columns)),
              Column.optional(
                  "retrieval_rows", INT, row -> size(row.retrievals(), RetrievalMap::rows)),
              Column.list(
                  "retrievals",
                  AisleTable::shares,
                  List.of(Column.of("share", FLOAT, share -> share))),
              Column.of("run_id", TEXT, AisleRow::runId)),
          AisleTable::parse);

  static final Comparator<AisleRow> ORDER =
      Comparator.comparing(AisleRow::warehouse).thenComparing(row -> row.aisle().name());

  private AisleTable() {}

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

  private static AisleRow parse(Values v) {
    Integer bays = v.integerOrNull("bays");
    Integer levels = v.integerOrNull("levels");
    Aisle aisle =
        new Aisle(
            v.text("aisle"),
            new Rack(
                v.decimal("length_m"),
                v.decimal("height_m"),
                bays == null || levels == null ? null : new Grid(bays, levels)),
            new Crane(
                drive(v, "speed_x_mps", "accel_x_mps2"), drive(v, "speed_y_mps", "accel_y_mps2")),
            v.list("ports", AisleTable::port),
            v.list("zones", AisleTable::zone));
    return new AisleRow(v.text("warehouse"), aisle, retrievals(v), v.text("run_id"));
  }

  private static Drive drive(Values v, String speed, String acceleration) {
    return new Drive(
        v.decimal(speed), Objects.requireNonNullElse(v.decimalOrNull(acceleration), Drive.INSTANT));
  }

  private static Port port(Values v) {
    return new Port(
        v.text("port"),
        Port.Role.valueOf(v.text("role").toUpperCase(Locale.ROOT)),
        new Point(v.decimal("x_m"), v.decimal("y_m")));
  }

  private static Zone zone(Values v) {
    return new Zone(
        v.decimal("x0_m"),
        v.decimal("x1_m"),
        v.decimal("y0_m"),
        v.decimal("y1_m"),
        v.decimal("weight"));
  }

  private static @Nullable RetrievalMap retrievals(Values v) {
    Integer columns = v.integerOrNull("retrieval_columns");
    Integer rows = v.integerOrNull("retrieval_rows");
    if (columns == null || rows == null) {
      return null;
    }
    List<Float> stored = v.list("retrievals", cell -> cell.share("share"));
    float[] shares = new float[stored.size()];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = stored.get(i);
    }
    return new RetrievalMap(columns, rows, shares);
  }
}
