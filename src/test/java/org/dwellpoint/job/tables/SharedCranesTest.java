package org.dwellpoint.job.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.dwellpoint.job.Sites;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.SharedCrane;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedCranesTest {
  private static final String HEADER =
      Sites.AISLES.strip() + ",shared_crane,z_m,transfer_s,transfer_speed_mps\n";

  @TempDir Path folder;
  private Sites sites;

  @BeforeEach
  void writeJob() {
    sites = new Sites(folder);
  }

  @Test
  void aislesJoinByTheirCranesNameInAnyCaseAndUnit() {
    sites.table(
        "aisles",
        HEADER
            + "W,1,40,10,2,1,RBG,0,30,0.5\nW,2,60,12,120 m/min,1,rbg,4500 mm,0.5 min,30 m/min\n"
            + "W,3,40,10,3,1,,not read,,\n");
    assertThat(sites.aisles())
        .extracting(Aisle::sharedCrane)
        .containsExactly(
            new SharedCrane("RBG", 0, 30, 0.5), new SharedCrane("RBG", 4.5, 30, 0.5), null);
    assertThat(sites.warnings).isEmpty();
  }

  @Test
  void disagreementsAndGapsHaveTheirPlace() {
    sites.table(
        "aisles",
        HEADER
            + "W,1,40,10,2,1,C,0,30,1\nW,2,40,10,3,1,C,4,30,1\nW,3,40,10,2,1,C,,30,1\n"
            + "W,4,40,10,2,1,C,8,20,1\nW,5,40,10,2,1,C,9,-1,1\n");
    assertThat(sites.failure())
        .startsWith("4 problems")
        .contains("line 3: Aisles 1 and 2 share crane C, but give its speed_x_mps as 2.0 and 3.0")
        .contains("line 4: the aisle shares the crane 'C', but has no z_m")
        .contains("line 5: Aisles 1 and 4 share crane C, but give its transfer_s as 30.0 and 20.0")
        .contains("line 6: transfer_s is -1.0");
  }

  @Test
  void namesThatAlmostMatchAreWarnedOf() {
    sites.table("aisles", HEADER + "W,1,40,10,2,1,C-01,0,30,1\nW,2,40,10,2,1,C1,4,30,1\n");
    assertThat(sites.site().warehouses().get(0).machines()).hasSize(2);
    assertThat(sites.warnings)
        .singleElement()
        .asString()
        .contains("'C1' and 'C-01' are taken as two");
  }
}
