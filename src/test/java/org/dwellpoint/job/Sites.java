package org.dwellpoint.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.dwellpoint.DwellException;
import org.dwellpoint.job.tables.JobLoader;
import org.dwellpoint.job.tables.SiteTables;
import org.dwellpoint.site.Aisle;
import org.dwellpoint.site.Site;

/** A folder with a valid job, parts of which a test replaces. */
public final class Sites {
  public static final String AISLES = "warehouse,aisle,length_m,height_m,speed_x_mps,speed_y_mps\n";
  public static final String SHIFTS = "warehouse,time_zone,shift,days,start,end\n";
  public static final String PORTS = "warehouse,aisle,port,role,x_m,y_m\n";
  public static final String TABLES = "aisles: aisles.csv\nshifts: shifts.csv\n";

  public final Map<String, String> flags = new HashMap<>();
  final List<String> logs = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  private final Path folder;

  public Sites(Path folder) {
    this.folder = folder;
    write("job.yaml", "logs: log.csv\n" + TABLES);
    write("aisles.csv", AISLES + "W,007,40.5,10,2.125,1\n");
    write("shifts.csv", SHIFTS + "W,Europe/Berlin,day,Mon-Fri,06:00,14:00\n");
  }

  Path write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a table and names it in the job. */
  public void table(String key, String text) {
    flags.put(key, write(key + ".csv", text).toString());
  }

  Job job() {
    return JobLoader.load(folder.resolve("job.yaml").toString(), flags, logs, new Configuration());
  }

  public Site site() {
    return SiteTables.read(job(), new Configuration(), warnings::add);
  }

  public List<Aisle> aisles() {
    return site().warehouses().get(0).aisles();
  }

  /** Returns the message of the configuration error that reading must end in. */
  public String failure() {
    DwellException failure = catchThrowableOfType(DwellException.class, this::site);
    assertThat(failure).as("the failure").isNotNull();
    assertThat(failure.kind()).isEqualTo(DwellException.Kind.CONFIGURATION);
    return failure.getMessage().replace(folder + "/", "");
  }
}
