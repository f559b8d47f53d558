package org.dwellpoint.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A folder with a small site, easy to reckon by hand: aisles 01 and 02 of warehouse MUC, with cells
 * of one metre and cranes of 1 m/s, planned from Monday 17 February 2025.
 */
public record SmallSite(Path folder) {
  public static final String HEADER = "warehouse,aisle,requested_at,operation,port";

  public static SmallSite in(Path folder) {
    SmallSite site = new SmallSite(folder);
    site.write(
        "aisles.csv",
        "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps,bays,levels",
        "MUC,01,20,10,1,1,20,10",
        "MUC,02,20,10,1,1,20,10");
    site.write(
        "ports.csv",
        "warehouse,aisle,port,role,x_m,y_m",
        "MUC,*,A,input,0,0",
        "MUC,*,B,input,20,0",
        "MUC,*,OUT,output,0,2");
    site.write(
        "shifts.csv",
        "warehouse,time_zone,shift,days,start,end",
        "MUC,Europe/Berlin,day,Mon-Sun,06:00,18:00",
        "MUC,Europe/Berlin,night,Mon-Fri,22:00,06:00");
    site.job("logs: logs");
    return site;
  }

  /** Writes the job file: the site's tables, then the given lines. */
  public Path job(String... lines) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "aisles: aisles.csv",
                "ports: ports.csv",
                "shifts: shifts.csv",
                "output: out",
                "from: 2025-02-17"));
    all.addAll(List.of(lines));
    return write("job.yaml", all.toArray(String[]::new));
  }

  public Path log(String... lines) {
    return write("logs/log.csv", lines);
  }

  public Path write(String name, String... lines) {
    return write(name, (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
  }

  public Path write(String name, byte[] bytes) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Dwell run(String command, Object... flags) {
    List<Object> args = new ArrayList<>(List.of(command, folder.resolve("job.yaml")));
    args.addAll(List.of(flags));
    return Dwell.run(args.toArray());
  }

  public Path out() {
    return folder.resolve("out");
  }

  public List<String> schedule(String columns, String rest) {
    return Duck.select(columns, out(), "schedule/*/*.parquet", rest);
  }

  public List<String> table(String name, String columns, String rest) {
    return Duck.select(columns, out(), name + "/*.parquet", rest);
  }
}
