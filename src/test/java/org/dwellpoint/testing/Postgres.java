package org.dwellpoint.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * A real PostgreSQL server on loopback, with the database {@code wms} of the user {@code planner}.
 */
public final class Postgres implements AutoCloseable {
  public static final String PASSWORD = "made-up$Passw0rd";

  /** The server refuses to run as root. */
  private static final boolean ROOT = System.getProperty("user.name").equals("root");

  private final Path programs;
  private final Path folder = Files.createTempDirectory("postgres");
  private final int port;

  /** Returns the folder of the newest server that Debian's or Ubuntu's package has installed. */
  public static Optional<Path> programs() throws IOException {
    Path versions = Path.of("/usr/lib/postgresql");
    if (!Files.isDirectory(versions)) {
      return Optional.empty();
    }
    try (Stream<Path> all = Files.list(versions)) {
      return all.map(version -> version.resolve("bin"))
          .filter(bin -> Files.exists(bin.resolve("initdb")))
          .max(Comparator.naturalOrder());
    }
  }

  public Postgres(Path programs) throws IOException, InterruptedException, SQLException {
    this.programs = programs;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(folder.resolve("password"), PASSWORD);
    if (ROOT) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
    }
    run(
        "initdb",
        "-Ddata",
        "-Uplanner",
        "--pwfile=password",
        "-Ascram-sha-256",
        "-N",
        "--locale=C");
    String settings =
        "-p " + port + " -h 127.0.0.1 -k '' -F -c log_statement=all -c timezone=Asia/Tokyo";
    run("pg_ctl", "-Ddata", "-lserver.log", "-o", settings, "-w", "start");
    try (Connection first = connect("postgres");
        Statement statement = first.createStatement()) {
      statement.execute("CREATE DATABASE wms");
    }
  }

  public String host() {
    return "127.0.0.1:" + port;
  }

  public Connection connect(String database) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:postgresql://" + host() + "/" + database, "planner", PASSWORD);
  }

  public void execute(String sql) throws SQLException {
    try (Connection connection = connect("wms");
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Returns the server's log, which has every statement. */
  public String log() throws IOException {
    return Files.readString(folder.resolve("server.log"));
  }

  @Override
  public void close() throws IOException {
    try {
      run("pg_ctl", "-Ddata", "-mimmediate", "-w", "stop");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    FileUtils.deleteDirectory(folder.toFile());
  }

  private void run(String program, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(ROOT ? List.of("runuser", "-u", "nobody", "--") : List.of());
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
  }
}
