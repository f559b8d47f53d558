package org.dwellpoint.ingest.time;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.dwellpoint.site.Micros;

/**
 * Turns wall-clock times into UTC without allocating. A time that a clock change skips or repeats
 * takes the offset from before the change, as {@code LocalDateTime.atZone} does. Not thread-safe.
 */
public final class ZoneClock {
  private static final ConcurrentMap<ZoneId, ZoneClock> BUILT = new ConcurrentHashMap<>();

  /** Stretches of wall-clock time with one offset. The odd ones are the gaps and overlaps. */
  private final long[] starts;

  private final long[] offsets;
  private final ZoneId zone;
  private int current;
  private boolean used;
  private long lastUtc = Long.MIN_VALUE;
  private long lastLocal;

  /** Returns a clock for one thread. The tables behind it are built once for each zone. */
  public static ZoneClock of(ZoneId zone) {
    return new ZoneClock(BUILT.computeIfAbsent(zone, ZoneClock::new));
  }

  private ZoneClock(ZoneClock built) {
    starts = built.starts;
    offsets = built.offsets;
    zone = built.zone;
  }

  private ZoneClock(ZoneId zone) {
    this.zone = zone;
    ZoneRules rules = zone.getRules();
    Instant first = Micros.toInstant(ParsedTime.EARLIEST - Micros.DAY);
    Instant last = Micros.toInstant(ParsedTime.LATEST + Micros.DAY);
    List<ZoneOffsetTransition> changes = new ArrayList<>();
    for (ZoneOffsetTransition change = rules.nextTransition(first);
        change != null && change.getInstant().isBefore(last);
        change = rules.nextTransition(change.getInstant())) {
      changes.add(change);
    }
    starts = new long[2 * changes.size() + 2];
    offsets = new long[starts.length - 1];
    starts[0] = Long.MIN_VALUE;
    offsets[0] = micros(rules.getOffset(first));
    int next = 1;
    for (ZoneOffsetTransition change : changes) {
      long moment = Micros.of(change.getInstant());
      long before = micros(change.getOffsetBefore());
      long after = micros(change.getOffsetAfter());
      starts[next] = moment + Math.min(before, after);
      offsets[next++] = before;
      starts[next] = moment + Math.max(before, after);
      offsets[next++] = after;
    }
    starts[next] = Long.MAX_VALUE;
  }

  /** Returns the zone, for a caller that converts by itself. */
  public ZoneId zone() {
    used = true;
    return zone;
  }

  /** Returns whether any time has depended on this clock's zone. */
  public boolean wasUsed() {
    return used;
  }

  /** Returns what the wall clock shows at an instant of any year. */
  long toLocal(long utc) {
    if (utc != lastUtc) {
      lastUtc = utc;
      lastLocal = utc + micros(zone().getRules().getOffset(Micros.toInstant(utc)));
    }
    return lastLocal;
  }

  public long toUtc(long local) {
    used = true;
    if (local < starts[current] || local >= starts[current + 1]) {
      int found = Arrays.binarySearch(starts, local);
      current = found >= 0 ? found : -found - 2;
    }
    return local - offsets[current];
  }

  /** Returns whether the time last converted was skipped or repeated by a clock change. */
  public boolean wasInClockChange() {
    return (current & 1) == 1;
  }

  private static long micros(ZoneOffset offset) {
    return offset.getTotalSeconds() * Micros.SECOND;
  }
}
