package org.dwellpoint.output.commit;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.dwellpoint.DwellException;
import org.dwellpoint.Version;
import org.dwellpoint.output.store.OutputFailures;
import org.dwellpoint.output.store.OutputStore;
import org.dwellpoint.output.table.RunRow;
import org.jspecify.annotations.Nullable;

/** The run that holds an output. It is kept as a few lines of text that an operator can read. */
record LockOwner(
    String runId, String command, String version, String host, String pid, Instant since) {
  static final int MAX_BYTES = 4096;

  private static final String HEADING = "Dwellpoint run\n";
  private static final List<String> KEYS =
      List.of("run_id: ", "command: ", "version: ", "host: ", "pid: ", "since: ");

  static LockOwner thisProcess(String runId, String command) {
    return new LockOwner(
        runId,
        command,
        Version.current(),
        thisHost(),
        Long.toString(ProcessHandle.current().pid()),
        Instant.now().truncatedTo(ChronoUnit.MILLIS));
  }

  /** Returns whether we wrote the text, even if we were stopped before its end. */
  static boolean isOurs(String text) {
    // A power cut can leave a new file with its length but with zeros for its content.
    return text.startsWith(HEADING) || HEADING.startsWith(text.replace("\0", ""));
  }

  /** Returns the owner that a text names, or null if the text is not complete. */
  static @Nullable LockOwner parse(String text) {
    List<String> lines = text.lines().skip(1).toList();
    List<String> values = new ArrayList<>();
    for (int i = 0; i < KEYS.size(); i++) {
      if (i >= lines.size() || !lines.get(i).startsWith(KEYS.get(i))) {
        return null;
      }
      values.add(lines.get(i).substring(KEYS.get(i).length()));
    }
    try {
      return new LockOwner(
          values.get(0),
          values.get(1),
          values.get(2),
          values.get(3),
          values.get(4),
          Instant.parse(values.get(5)));
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  static String readText(OutputStore store, String name) throws IOException {
    // HDFS cannot read a file whose writer has just died, but shows it as empty.
    OutputStore.Entry file = store.find(name);
    if (file == null || file.length() == 0) {
      return "";
    }
    try (InputStream in = store.open(file)) {
      return new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8);
    } catch (DwellException e) {
      throw OutputFailures.unreadable(store.display(name), e);
    }
  }

  byte[] bytes() {
    List<String> values = List.of(runId, command, version, host, pid, since.toString());
    StringBuilder text = new StringBuilder(HEADING);
    for (int i = 0; i < KEYS.size(); i++) {
      text.append(KEYS.get(i)).append(values.get(i)).append('\n');
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  void write(OutputStore store, String name) throws IOException {
    try (OutputStream out = store.create(name, false)) {
      out.write(bytes());
    }
  }

  String describe() {
    return "run "
        + runId
        + " (dwell "
        + command
        + " on host "
        + host
        + ", pid "
        + pid
        + ", since "
        + since.truncatedTo(ChronoUnit.SECONDS)
        + ")";
  }

  /** Returns the record of this run if it never gave one of its own. */
  RunRow failed(Instant lastSeen) {
    return new RunRow(
        runId,
        command,
        RunRow.FAILED,
        since,
        lastSeen.isBefore(since) ? since : lastSeen,
        version,
        "{}",
        null,
        0,
        0,
        0,
        0,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        0,
        "The run (host "
            + host
            + ", pid "
            + pid
            + ") stopped without recording its outcome. Each day holds its whole old rows or its whole new ones.");
  }

  private static String thisHost() {
    try {
      // Asking the kernel spares a name lookup, which can take seconds.
      java.nio.file.Path kernel = java.nio.file.Path.of("/proc/sys/kernel/hostname");
      return Files.isReadable(kernel)
          ? Files.readAllLines(kernel).get(0)
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return "unknown";
    }
  }
}
