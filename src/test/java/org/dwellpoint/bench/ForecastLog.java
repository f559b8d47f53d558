package org.dwellpoint.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import org.dwellpoint.estimate.AisleHistory;
import org.dwellpoint.site.Shift;
import org.dwellpoint.site.ShiftCalendar;
import org.dwellpoint.site.ShiftRun;

/**
 * One warehouse read from a folder of clean CSV files, without Spark: log.csv (or the first file of
 * a generated log), aisles.csv, ports.csv and shifts.csv, with shifts that run every day.
 */
record ForecastLog(
    ShiftCalendar calendar, List<String> aisles, List<List<String>> ports, List<Request> requests) {
  /** A request; {@code port} is -1 unless it is a storage at a known input port. */
  record Request(int aisle, Instant at, boolean storage, int port, boolean idle) {}

  private static final int IDLE_AFTER_SECONDS = 5;

  static ForecastLog read(Path folder) {
    List<NamedCsvRecord> shifts = rows(folder.resolve("shifts.csv"));
    ZoneId zone = ZoneId.of(shifts.get(0).getField("time_zone"));
    List<String> aisles =
        rows(folder.resolve("aisles.csv")).stream().map(row -> row.getField("aisle")).toList();
    List<NamedCsvRecord> portRows = rows(folder.resolve("ports.csv"));
    List<List<String>> ports = aisles.stream().map(aisle -> inputs(portRows, aisle)).toList();
    Path log = folder.resolve(Files.exists(folder.resolve("logs")) ? "logs/log-01.csv" : "log.csv");
    List<NamedCsvRecord> rows = new ArrayList<>(rows(log));
    rows.sort(Comparator.comparing(row -> row.getField("requested_at")));
    Instant[] busyUntil = new Instant[aisles.size()];
    List<Request> requests = new ArrayList<>();
    for (NamedCsvRecord row : rows) {
      int aisle = aisles.indexOf(row.getField("aisle"));
      Instant at = time(row.getField("requested_at"), zone);
      String completed = row.findField("completed_at").orElse("");
      Instant done = completed.isEmpty() ? at : time(completed, zone);
      if (done.isBefore(at) || done.isAfter(at.plusSeconds(12 * 3600))) {
        done = at;
      }
      Instant busy = busyUntil[aisle];
      boolean storage = row.getField("operation").equals("storage");
      int port = storage ? ports.get(aisle).indexOf(row.getField("port")) : -1;
      boolean idle =
          busy == null
              || row.findField("completed_at").isEmpty()
              || at.isAfter(busy.plusSeconds(IDLE_AFTER_SECONDS));
      requests.add(new Request(aisle, at, storage, port, idle));
      busyUntil[aisle] = busy == null || done.isAfter(busy) ? done : busy;
    }
    List<Shift> daily = shifts.stream().map(ForecastLog::shift).toList();
    return new ForecastLog(new ShiftCalendar(zone, daily), aisles, ports, requests);
  }

  ForecastLog idleOnly() {
    return new ForecastLog(
        calendar, aisles, ports, requests.stream().filter(Request::idle).toList());
  }

  LocalDate firstDay() {
    return LocalDate.ofInstant(requests.get(0).at, calendar.zone());
  }

  LocalDate lastDay() {
    return LocalDate.ofInstant(requests.get(requests.size() - 1).at, calendar.zone());
  }

  /** Returns the runs that reach into the log before a day. */
  List<ShiftRun> before(LocalDate day) {
    return calendar.runs(firstDay().minusDays(1), day);
  }

  /** Counts the requests that fall in the given runs and before the given time. */
  List<AisleHistory> count(List<ShiftRun> runs, Instant end) {
    int n = runs.size();
    List<AisleHistory> counts =
        ports.stream()
            .map(
                names -> new AisleHistory(names, new int[n], new int[n], new int[n * names.size()]))
            .toList();
    int run = 0;
    for (Request request : requests) {
      while (run < n && !request.at.isBefore(runs.get(run).end())) {
        run++;
      }
      if (run < n && !request.at.isBefore(runs.get(run).start()) && request.at.isBefore(end)) {
        AisleHistory aisle = counts.get(request.aisle);
        (request.storage ? aisle.storages() : aisle.retrievals())[run]++;
        if (request.port >= 0) {
          aisle.portStorages()[run * aisle.inputPorts().size() + request.port]++;
        }
      }
    }
    return counts;
  }

  /** Returns a generated log with the truth of the week after it. */
  ForecastCase withTruth(Path truth, LocalDate from) {
    List<ShiftRun> coming = calendar.runs(from, from.plusDays(7));
    List<String> keys = coming.stream().map(run -> run.date() + run.shift()).toList();
    double[][] alphas = new double[aisles.size()][coming.size()];
    double[][][] betas = new double[aisles.size()][coming.size()][ports.get(0).size()];
    double[][] shares = new double[aisles.size()][coming.size()];
    for (NamedCsvRecord row : rows(truth)) {
      int run = keys.indexOf(row.getField("shift_date") + row.getField("shift"));
      if (run >= 0) {
        int aisle = aisles.indexOf(row.getField("aisle"));
        int port = ports.get(aisle).indexOf(row.getField("port"));
        alphas[aisle][run] = Double.parseDouble(row.getField("alpha"));
        betas[aisle][run][port] = Double.parseDouble(row.getField("beta"));
        shares[aisle][run] = Double.parseDouble(row.findField("aisle_share").orElse("1"));
      }
    }
    List<ShiftRun> past = before(from);
    return new ForecastCase(
        past, count(past, calendar.midnight(from)), coming, alphas, betas, shares);
  }

  private static List<String> inputs(List<NamedCsvRecord> ports, String aisle) {
    return ports.stream()
        .filter(row -> List.of("*", aisle).contains(row.getField("aisle")))
        .filter(row -> !row.getField("role").equals("output"))
        .map(row -> row.getField("port"))
        .toList();
  }

  private static Shift shift(NamedCsvRecord row) {
    if (!row.getField("days").equals("Mon-Sun")) {
      throw new IllegalArgumentException("This benchmark reads only shifts that run Mon-Sun.");
    }
    return new Shift(
        row.getField("shift"),
        EnumSet.allOf(DayOfWeek.class),
        LocalTime.parse(row.getField("start")),
        LocalTime.parse(row.getField("end")));
  }

  private static Instant time(String text, ZoneId zone) {
    return LocalDateTime.parse(text.replace(' ', 'T')).atZone(zone).toInstant();
  }

  private static List<NamedCsvRecord> rows(Path file) {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      return reader.stream().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
