package org.dwellpoint.schedule;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.rules.DwellRule;
import org.dwellpoint.rules.MachineStop;
import org.dwellpoint.rules.TaskCondition;
import org.dwellpoint.scope.MachineIndex;
import org.dwellpoint.scope.RunScope;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Machine;
import org.dwellpoint.site.Operation;
import org.dwellpoint.site.Point;
import org.dwellpoint.site.ShiftRun;
import org.dwellpoint.site.Warehouse;
import org.dwellpoint.solve.Stop;
import org.jspecify.annotations.Nullable;

/**
 * Lists of dwell rules as bytes, on their way to the task that writes their day. A plan has several
 * rules for each schedule row, and as objects they would take longer to send than to learn.
 */
final class PackedLists {
  private static final int NONE = -1;
  private static final int LIST_BYTES = 3 * Integer.BYTES;
  private static final int MOST_RULE_BYTES = 8 * Integer.BYTES + 6 * Double.BYTES;

  private static final List<String> OPERATIONS =
      Stream.of(Operation.values()).map(kind -> kind.name().toLowerCase(Locale.ROOT)).toList();

  private ByteBuffer bytes = ByteBuffer.allocate(1 << 12);

  /**
   * Adds a list.
   *
   * @param shift an index into the coming shifts of the machine's warehouse
   * @param ports the machine's {@link #portNames}
   */
  void add(int machine, int shift, List<DwellRule> rules, List<String> ports) {
    int needed = LIST_BYTES + rules.size() * MOST_RULE_BYTES;
    if (bytes.remaining() < needed) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity() + needed).put(bytes.flip());
    }
    bytes.putInt(machine).putInt(shift).putInt(rules.size());
    for (DwellRule rule : rules) {
      TaskCondition after = rule.after();
      bytes.putInt(rule.fromHour()).putInt(rule.toHour());
      bytes.putInt(after.operation() == null ? NONE : after.operation().ordinal());
      bytes.putInt(ports.indexOf(after.port())).putInt(after.aisle());
      bytes.putDouble(after.minX()).putDouble(after.maxX());
      MachineStop to = rule.stop();
      bytes.putInt(to == null ? NONE : to.aisle());
      if (to != null) {
        bytes.putDouble(to.at().x()).putDouble(to.at().y());
        bytes.putInt(ports.indexOf(to.stop().port())).putInt(to.stop().cell());
      }
      bytes.putDouble(rule.expectedResponse()).putLong(rule.observations());
    }
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  /** Returns the names of the ports of all of a machine's aisles. */
  static List<String> portNames(Machine machine) {
    List<String> names = new ArrayList<>();
    machine.aisles().forEach(aisle -> aisle.ports().forEach(port -> names.add(port.name())));
    return names;
  }

  /** Returns the rows of packed lists. Each aisle of a machine gets the machine's whole list. */
  static List<RuleRow> rows(RunScope scope, List<byte[]> packed, String runId) {
    MachineIndex machines = scope.machines();
    Map<Integer, List<ShiftRun>> coming = new HashMap<>();
    List<RuleRow> rows = new ArrayList<>();
    for (byte[] piece : packed) {
      for (ByteBuffer in = ByteBuffer.wrap(piece); in.hasRemaining(); ) {
        int machine = in.getInt();
        int warehouse = scope.warehouseOf(machines.aisleAt(machine, 0));
        ShiftRun run = coming.computeIfAbsent(warehouse, w -> scope.coming(w, 0)).get(in.getInt());
        readList(in, scope.warehouse(warehouse), machines.machine(machine), run, runId, rows);
      }
    }
    return rows;
  }

  private static void readList(
      ByteBuffer in,
      Warehouse warehouse,
      Machine machine,
      ShiftRun run,
      String runId,
      List<RuleRow> rows) {
    List<String> ports = portNames(machine);
    for (int priority = 1, size = in.getInt(); priority <= size; priority++) {
      Instant from = hoursInto(run, in.getInt());
      Instant to = hoursInto(run, in.getInt());
      RuleRow.After after =
          new RuleRow.After(
              nameOf(OPERATIONS, in.getInt()),
              nameOf(ports, in.getInt()),
              aisleName(machine, in.getInt()),
              finite(in.getDouble()),
              finite(in.getDouble()));
      RuleRow.Dwell dwell = readDwell(in, machine, ports);
      double expected = in.getDouble();
      long observations = in.getLong();
      for (Aisle aisle : machine.aisles()) {
        rows.add(
            new RuleRow(
                warehouse.name(),
                aisle.name(),
                run.date(),
                run.shift(),
                warehouse.calendar().zone().getId(),
                priority,
                from,
                to,
                after,
                dwell,
                expected,
                observations,
                runId));
      }
    }
  }

  private static RuleRow.@Nullable Dwell readDwell(
      ByteBuffer in, Machine machine, List<String> ports) {
    int index = in.getInt();
    if (index == NONE) {
      return null;
    }
    Aisle aisle = machine.aisles().get(index);
    Stop stop =
        new Stop(
            new Point(in.getDouble(), in.getDouble()), nameOf(ports, in.getInt()), in.getInt());
    Grid grid = aisle.rack().grid();
    return new RuleRow.Dwell(
        aisle.name(), stop.at().x(), stop.at().y(), stop.port(), stop.bay(grid), stop.level(grid));
  }

  private static Instant hoursInto(ShiftRun run, int hours) {
    if (hours == DwellRule.SHIFT_END) {
      return run.end();
    }
    return hours == 0 ? run.start() : run.start().plus(hours, ChronoUnit.HOURS);
  }

  private static @Nullable String nameOf(List<String> names, int index) {
    return index == NONE ? null : names.get(index);
  }

  private static @Nullable String aisleName(Machine machine, int index) {
    return index == TaskCondition.ANY_AISLE ? null : machine.aisles().get(index).name();
  }

  private static @Nullable Double finite(double bound) {
    return Double.isInfinite(bound) ? null : bound;
  }
}
