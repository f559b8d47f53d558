package org.dwellpoint.generate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dwellpoint.site.Grid;

/** The log as CSV with local ISO times. No generated name needs quotes. */
final class CsvLogFormat implements LogFormat<byte[]> {
  private static final int DAY_MILLIS = 86_400_000;
  private static final int ROW_CHARS = 90;

  private final List<SyntheticSite.Member> members;
  private final boolean full;
  private final List<String> operations = LogRows.operationWords();

  CsvLogFormat(List<SyntheticSite.Member> members, boolean full) {
    this.members = members;
    this.full = full;
  }

  @Override
  public String extension() {
    return ".csv";
  }

  @Override
  public int blockRows() {
    return 50_000;
  }

  @Override
  public byte[] encode(List<LogRows> batches) {
    StringBuilder text =
        new StringBuilder(ROW_CHARS * batches.stream().mapToInt(LogRows::size).sum());
    Map<String, Clock> clocks = new HashMap<>();
    for (LogRows rows : batches) {
      for (int row = 0; row < rows.size(); row++) {
        SyntheticSite.Member member = members.get(rows.aisle(row));
        Clock clock =
            clocks.computeIfAbsent(
                member.warehouse(), name -> new Clock(member.calendar().zone().getRules()));
        text.append(member.warehouse()).append(',').append(member.aisle().name()).append(',');
        clock.append(rows.requested(row), text);
        text.append(',').append(operations.get(rows.operation(row))).append(',');
        if (rows.port(row) != LogRows.NO_PORT) {
          text.append(member.aisle().ports().get(rows.port(row)).name());
        }
        if (full) {
          Grid grid = Objects.requireNonNull(member.aisle().rack().grid());
          clock.append(rows.completed(row), text.append(','));
          text.append(',').append(grid.bay(rows.cell(row)));
          text.append(',').append(grid.level(rows.cell(row)));
        }
        text.append('\n');
      }
    }
    return text.toString().getBytes(US_ASCII);
  }

  @Override
  public Appender<byte[]> create(Path file) throws IOException {
    String header =
        "warehouse,aisle,requested_at,operation,port" + (full ? ",completed_at,bay,level\n" : "\n");
    Files.writeString(file, header, US_ASCII, StandardOpenOption.CREATE_NEW);
    OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND);
    return new Appender<>() {
      @Override
      public void append(byte[] block) throws IOException {
        out.write(block);
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  /** Prints wall-clock times, and remembers the offset and date, which seldom change. */
  private static final class Clock {
    private final ZoneRules rules;
    private long validFrom;
    private long validUntil;
    private long midnight;
    private String date = "";

    Clock(ZoneRules rules) {
      this.rules = rules;
    }

    void append(long millis, StringBuilder text) {
      if (millis < validFrom || millis >= validUntil) {
        moveTo(millis);
      }
      int time = (int) (millis - midnight);
      twoDigits(time / 3_600_000, text.append(date).append('T'));
      twoDigits(time / 60_000 % 60, text.append(':'));
      twoDigits(time / 1000 % 60, text.append(':'));
      twoDigits(time % 100, text.append('.').append((char) ('0' + time / 100 % 10)));
    }

    private void moveTo(long millis) {
      Instant instant = Instant.ofEpochMilli(millis);
      long offset = rules.getOffset(instant).getTotalSeconds() * 1000L;
      long day = Math.floorDiv(millis + offset, DAY_MILLIS);
      date = LocalDate.ofEpochDay(day).toString();
      midnight = day * DAY_MILLIS - offset;
      validFrom = midnight;
      validUntil = midnight + DAY_MILLIS;
      ZoneOffsetTransition before = rules.previousTransition(instant.plusMillis(1));
      if (before != null) {
        validFrom = Math.max(validFrom, before.getInstant().toEpochMilli());
      }
      ZoneOffsetTransition after = rules.nextTransition(instant);
      if (after != null) {
        validUntil = Math.min(validUntil, after.getInstant().toEpochMilli());
      }
    }

    private static void twoDigits(int value, StringBuilder text) {
      text.append((char) ('0' + value / 10)).append((char) ('0' + value % 10));
    }
  }
}
