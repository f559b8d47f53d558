package org.dwellpoint.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class MachineTest {
  private static final Crane CRANE = new Crane(new Drive(2, 1), new Drive(0.25, Drive.INSTANT));

  private static Aisle aisle(String name, Crane crane, String shared, double z) {
    return new Aisle(name, new Rack(40, 20, null), crane, List.of(Port.DEFAULT), List.of())
        .withSharedCrane(shared == null ? null : new SharedCrane(shared, z, 10, 0.5));
  }

  private static Warehouse warehouse(Aisle... aisles) {
    return new Warehouse("W", new ShiftCalendar(ZoneOffset.UTC, List.of()), List.of(aisles));
  }

  @Test
  void aChangeOfAisleStopsAtTheFrontWhileTheLiftRuns() {
    Machine machine = new Machine(List.of(aisle("A", CRANE, "C", 4), aisle("B", CRANE, "C", 1)));
    Point from = new Point(8, 0);
    // 8 m take 8/2 + 2/1 s, the change 10 + 3/0.5 s, and 1 m takes 2√1 s.
    assertThat(machine.seconds(0, from, 1, new Point(-1, 5))).isEqualTo(6 + 16 + 2);
    assertThat(machine.metres(0, from, 1, new Point(-1, 5))).isEqualTo(13);
    assertThat(machine.seconds(0, from, 1, new Point(1, 20))).isEqualTo(80);
    assertThat(machine.seconds(1, from, 1, new Point(7, 0))).isEqualTo(2);
    assertThat(machine.metres(1, from, 1, new Point(5, 4))).isEqualTo(5);
  }

  @Test
  void groupsAislesByTheirSharedCrane() {
    Warehouse warehouse =
        warehouse(
            aisle("A", CRANE, "B", 0),
            aisle("B", CRANE, null, 0),
            aisle("C", CRANE, "B", 4),
            aisle("D", CRANE, "other", 8));
    assertThat(warehouse.aislesByMachine()).containsExactly(List.of(0, 2), List.of(1), List.of(3));
    assertThat(warehouse.machines()).map(Machine::isShared).containsExactly(true, false, false);
  }

  @Test
  void refusesAislesThatDisagreeAboutTheirCrane() {
    Warehouse warehouse =
        warehouse(aisle("A", CRANE, "C", 0), aisle("B", Crane.of(2, 0.25), "C", 4));
    assertThatThrownBy(warehouse::machines)
        .hasMessageContaining(
            "Aisles A and B share crane C, but give its accel_x_mps2 as 1.0 and blank.");
  }
}
