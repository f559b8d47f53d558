package org.dwellpoint.job.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dwellpoint.job.Sites.AISLES;
import static org.dwellpoint.job.Sites.PORTS;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Random;
import org.dwellpoint.job.Sites;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Drive;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.Rack;
import org.dwellpoint.site.Site;
import org.dwellpoint.site.Zone;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
  private static final String FULL =
      "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps,accel_x_mps2,accel_y_mps2\n";

  @TempDir Path folder;
  private Sites sites;

  @BeforeEach
  void writeJob() {
    sites = new Sites(folder);
  }

  /** 100 ft is 30.48 m, 300 in is 7.62 m, and 200 ft/min is 1.016 m/s. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        FULL + "W,1,30480 mm,762cm,306 m/min,200 ft/min,2 ft/s²,0.5 m/s^2",
        FULL + "W,1,100',\"300\"\"\",3.06e2 m/min,200 fpm,2 ft/s2,500 mm/s²",
        FULL + ",,mm,[in],(m/min),ft/min,ft/s²,\nW,1,30480,300,306,200,2,0.5",
        "warehouse,aisle,Length [mm],Height (cm),Speed X (m/min),Speed Y [ft/min],ax (ft/s²),ay\n"
            + "W,1,30480,762,306,200,2,0.5",
        "warehouse,aisle,length_ft,height_in,speed_x_m_min,speed_y_fpm,accel_x_ft_s2,accel_y_mps2\n"
            + "W,1,100,300,306,200,2,0.5",
        "warehouse,aisle,Rack length,Rack height,Travel speed (m/min),Hoist speed,Travel acceleration,Hoist acceleration\n"
            + "W,1,30.48,7.62,306,1.016,0.6096,0.5",
        "Lager;Gasse;Länge in mm;Höhe / cm;Fahrgeschwindigkeit in m/min;vy;ax;ay\n"
            + "W;1;30 480;762;306,0;60,96 m/min;0,6096;0,5",
        "warehouse,aisle,length_m (ft),Height [mm],vx,vy,ax,ay\nW,1,100,7.62 m,5.1,1.016,0.6096,.5",
        "warehouse,aisle,length_mm,length,height,vx,vy,ax,ay\nW,1,9,30.48,7.62,5.1,1.016,0.6096,.5"
      })
  void everyWayToGiveAUnit(String table) {
    sites.table("aisles", table);
    assertThat(sites.aisles().get(0).rack()).isEqualTo(new Rack(30.48, 7.62, null));
    assertThat(sites.aisles().get(0).crane())
        .isEqualTo(new Crane(new Drive(5.1, 0.6096), new Drive(1.016, 0.5)));
    assertThat(sites.warnings).isEmpty();
  }

  @Test
  void conversionsGiveTheVeryDoublesThatMetresDo() {
    Random random = new Random(7);
    StringBuilder metres = new StringBuilder(AISLES);
    StringBuilder others =
        new StringBuilder("warehouse,aisle,Length [mm],Height [ft],vx (m/min),vy\n");
    for (int aisle = 0; aisle < 500; aisle++) {
      int mm = 5_000 + random.nextInt(150_000);
      BigDecimal feet = BigDecimal.valueOf(100 + random.nextInt(1_000), 1);
      BigDecimal speed = BigDecimal.valueOf(50 + random.nextInt(600), 2);
      metres.append(
          "W,%s,%s0,%s,%s,1\n"
              .formatted(
                  aisle,
                  BigDecimal.valueOf(mm, 3),
                  feet.multiply(new BigDecimal("0.3048")),
                  speed));
      others.append(
          "W,%s,%s,%s,%s,1\n".formatted(aisle, mm, feet, speed.multiply(BigDecimal.valueOf(60))));
    }
    sites.table("aisles", metres.toString());
    Site expected = sites.site();
    sites.table("aisles", others.toString());
    assertThat(sites.site()).isEqualTo(expected);
  }

  @Test
  void portsAndZonesTakeUnits() {
    sites.table("ports", "warehouse,aisle,port,X [mm],y_cm\nW,*,A,-700,45\n");
    sites.table("zones", "warehouse,aisle,x_min,x_max (mm),y0,y1,weight\nW,*,1,40500,0,10 ft,1\n");
    assertThat(sites.aisles().get(0).ports().get(0).at()).isEqualTo(new Point(-0.7, 0.45));
    assertThat(sites.aisles().get(0).zones()).containsExactly(new Zone(1, 40.5, 0, 3.048, 1));
    assertThat(sites.warnings).isEmpty();
  }

  @Test
  void aUnitThatDoesNotFitIsRefused() {
    sites.table("aisles", AISLES + ",,yd,m,m/s,m/s\nW,1,40,10,2 m,1\n");
    assertThat(sites.failure())
        .contains("line 2, column length_m: 'yd' is not a unit of length")
        .contains("line 3, column speed_x_mps: 'm' is not a unit of speed", "m/s, m/min, ft/min");
    sites.table("aisles", "warehouse,aisle,Length [yd],height,vx,vy\nW,1,40,10,2,1\n");
    assertThat(sites.failure())
        .contains("no column length_m", "The unit of 'Length [yd]' is not one of m, mm");
  }

  @Test
  void anOptionalColumnInAnUnknownUnitIsNotDroppedSilently() {
    sites.table("aisles", "warehouse,aisle,length,height,vx,vy,Accel X (g)\nW,1,40,10,2,1,0.1\n");

    assertThat(sites.aisles().get(0).crane()).isEqualTo(Crane.of(2, 1));
    assertThat(sites.warnings)
        .singleElement()
        .asString()
        .contains("'Accel X (g)' is ignored", "not one of m/s²");
  }

  @Test
  void unlikelyFiguresAreKeptAndTheirUnitIsNamed() {
    sites.table("aisles", AISLES + "W,1,40500,10,240,1\nW,2,40,10 mm,240,1\nW,3,40,10,240,1\n");
    sites.table("ports", PORTS + "W,2,A,,-700,0.45\nW,*,A,,0,0\n");
    assertThat(sites.aisles().get(0).crane().x().speed()).isEqualTo(240);
    assertThat(sites.warnings)
        .satisfiesExactly(
            w -> assertThat(w).contains("line 2: length_m is 40500 m", "Is it in mm (40.5 m)?"),
            w -> assertThat(w).contains("line 3: height_m is 10 mm", "write '10 m'"),
            w -> assertThat(w).contains("Is it in m/min (4 m/s) or ft/min", "2 more rows"),
            w ->
                assertThat(w).contains("ports.csv, line 2: x_m is -700 m", "Is it in mm (-0.7 m)"));
  }
}
