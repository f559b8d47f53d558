package org.dwellpoint.report;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dwellpoint.output.table.RuleRow;
import org.dwellpoint.output.table.ScheduleRow;
import org.jspecify.annotations.Nullable;

/**
 * One aisle's lists of dwell rules, as rules.js reads them. Most shifts repeat the rules of others,
 * so each distinct rule is written once and the lists refer to it by its position.
 *
 * @param lists one for each of the aisle's shifts, in their order; empty where it has no rules
 */
record RuleLists(List<Rule> rules, List<List<Entry>> lists) {
  /** A rule's conditions and action. The local times are null where they are the shift's own. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Rule(
      @Nullable String from,
      @Nullable String until,
      @JsonFormat(shape = JsonFormat.Shape.ARRAY) RuleRow.After after,
      @JsonFormat(shape = JsonFormat.Shape.ARRAY) RuleRow.@Nullable Dwell dwell) {}

  /** A rule's place in one list, with the response expected of it in hundredths of a second. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Entry(int rule, long response, long observations) {}

  /** Gives each shift the rules that were planned with it, by the same run. */
  static RuleLists of(List<ScheduleRow> shifts, List<RuleRow> rows) {
    Map<Rule, Integer> positions = new LinkedHashMap<>();
    List<List<Entry>> lists = new ArrayList<>();
    for (ScheduleRow shift : shifts) {
      List<Entry> list = new ArrayList<>();
      for (RuleRow row : rows) {
        if (row.shiftDate().equals(shift.shiftDate())
            && row.shift().equals(shift.shift())
            && row.runId().equals(shift.runId())) {
          int position = positions.computeIfAbsent(rule(row, shift), unused -> positions.size());
          list.add(
              new Entry(position, Math.round(100 * row.expectedResponse()), row.observations()));
        }
      }
      lists.add(list);
    }
    return new RuleLists(List.copyOf(positions.keySet()), lists);
  }

  private static Rule rule(RuleRow row, ScheduleRow shift) {
    ZoneId zone = ZoneId.of(shift.timeZone());
    return new Rule(
        clockUnless(row.startsAt(), shift.startsAt(), zone),
        clockUnless(row.endsAt(), shift.endsAt(), zone),
        row.after(),
        row.dwell());
  }

  private static @Nullable String clockUnless(Instant time, Instant edgeOfShift, ZoneId zone) {
    return time.equals(edgeOfShift) ? null : ShiftSlot.clock(time, zone);
  }
}
