package org.dwellpoint.generate;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Crane;
import org.dwellpoint.site.Grid;
import org.dwellpoint.site.Port;
import org.dwellpoint.site.SharedCrane;
import org.dwellpoint.site.Shift;
import org.dwellpoint.site.ShiftRun;

/** Writes everything but the log: the site's tables, the truth and the job file. */
final class SiteFiles {
  static final String AISLES = "aisles.csv";
  static final String PORTS = "ports.csv";
  static final String SHIFTS = "shifts.csv";
  static final String CALENDAR = "calendar.csv";
  static final String TRUTH = "truth.csv";
  static final String JOB = "job.yaml";
  static final String LOGS = "logs";

  private final GeneratorSettings settings;
  private final List<SyntheticSite.Member> members;
  private final Path folder;

  SiteFiles(GeneratorSettings settings, List<SyntheticSite.Member> members, Path folder) {
    this.settings = settings;
    this.members = members;
    this.folder = folder;
  }

  void write() throws IOException {
    aisles();
    ports();
    shifts();
    calendar();
    truth();
    job();
  }

  private void aisles() throws IOException {
    try (Writer out = create(AISLES)) {
      out.write("warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps");
      out.write(settings.full() ? ",accel_x_mps2,accel_y_mps2,bays,levels" : "");
      out.write(
          settings.sharesCranes() ? ",shared_crane,z_m,transfer_s,transfer_speed_mps\n" : "\n");
      for (SyntheticSite.Member member : members) {
        Aisle aisle = member.aisle();
        Crane crane = aisle.crane();
        out.write(key(member) + numbers(aisle.rack().length(), aisle.rack().height()));
        out.write(numbers(crane.x().speed(), crane.y().speed()));
        if (settings.full()) {
          Grid grid = Objects.requireNonNull(aisle.rack().grid());
          out.write(numbers(crane.x().acceleration(), crane.y().acceleration()));
          out.write(numbers(grid.bays(), grid.levels()));
        }
        SharedCrane shared = aisle.sharedCrane();
        if (shared != null) {
          out.write("," + shared.name());
          out.write(numbers(shared.z(), shared.transferSeconds(), shared.transferSpeed()));
        }
        out.write('\n');
      }
    }
  }

  private void ports() throws IOException {
    try (Writer out = create(PORTS)) {
      out.write("warehouse,aisle,port,role,x_m,y_m\n");
      for (SyntheticSite.Member member : members) {
        for (Port port : member.aisle().ports()) {
          String role = port.role().name().toLowerCase(Locale.ROOT);
          out.write(String.join(",", key(member), port.name(), role));
          out.write(numbers(port.at().x(), port.at().y()) + "\n");
        }
      }
    }
  }

  private void shifts() throws IOException {
    try (Writer out = create(SHIFTS)) {
      out.write("warehouse,time_zone,shift,days,start,end\n");
      for (int first = 0; first < members.size(); first += settings.aisles()) {
        SyntheticSite.Member member = members.get(first);
        for (Shift shift : member.calendar().shifts()) {
          out.write(member.warehouse() + "," + member.calendar().zone() + "," + shift.name());
          out.write(",Mon-Sun," + shift.start() + "," + shift.end() + "\n");
        }
      }
    }
  }

  private void calendar() throws IOException {
    LocalDate first = settings.stocktaking();
    if (first == null) {
      return;
    }
    try (Writer out = create(CALENDAR)) {
      out.write("warehouse,date,as\n");
      for (int day = 0; day < GeneratorSettings.STOCKTAKING_DAYS; day++) {
        out.write("*," + first.plusDays(day) + ",unusual\n");
      }
    }
  }

  private void truth() throws IOException {
    try (Writer out = create(TRUTH)) {
      out.write("warehouse,aisle,shift_date,shift,port,alpha,beta");
      out.write(settings.sharesCranes() ? ",aisle_share\n" : "\n");
      for (SyntheticSite.Member member : members) {
        List<Port> inputs = member.aisle().inputs();
        for (int run = 0; run < member.runs().size(); run++) {
          ShiftRun shift = member.runs().get(run);
          String key = key(member) + "," + shift.date() + "," + shift.shift() + ",";
          double alpha = member.truth().alpha(run);
          double[] betas = member.truth().betas(run);
          String end = settings.sharesCranes() ? numbers(member.truth().share(run)) + "\n" : "\n";
          for (int port = 0; port < betas.length; port++) {
            out.write(key + inputs.get(port).name() + numbers(alpha, betas[port]) + end);
          }
        }
      }
    }
  }

  private void job() throws IOException {
    try (Writer out = create(JOB)) {
      out.write(
          String.join(
              "\n",
              "# Plans the week after the generated log. Compare the result with " + TRUTH + ".",
              "# To replay logged days, give `dwell backtest` an earlier --from.",
              "logs: " + LOGS,
              "aisles: " + AISLES,
              "ports: " + PORTS,
              "shifts: " + SHIFTS,
              "from: " + settings.end(),
              "history_days: " + settings.days(),
              ""));
      if (settings.stocktaking() != null) {
        out.write("calendar: " + CALENDAR + "\n");
      }
    }
  }

  private Writer create(String name) throws IOException {
    return Files.newBufferedWriter(folder.resolve(name), StandardOpenOption.CREATE_NEW);
  }

  private static String key(SyntheticSite.Member member) {
    return member.warehouse() + "," + member.aisle().name();
  }

  /** Returns each number after a comma, to at most five decimals. */
  private static String numbers(double... values) {
    StringBuilder text = new StringBuilder();
    for (double value : values) {
      BigDecimal rounded = BigDecimal.valueOf(Math.round(value * 1e5), 5);
      text.append(',').append(rounded.stripTrailingZeros().toPlainString());
    }
    return text.toString();
  }
}
