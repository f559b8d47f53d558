package org.dwellpoint.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

/**
 * S3Proxy with its objects in memory, in a JVM of its own because its jar holds libraries that
 * would clash with Spark's. It listens on loopback, and ends with the JVM that started it.
 */
final class S3Process {
  /** The AWS SDK's switch for its look-ups at the instance metadata service. */
  static final String NO_METADATA = "aws.disableEc2Metadata";

  /** Maven copies it there before the tests. */
  private static final Path JAR = Path.of("target/s3proxy.jar");

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private static String endpoint;

  private S3Process() {}

  /** Returns the server's URL, after starting it if need be. */
  static synchronized String endpoint() throws IOException {
    if (endpoint == null) {
      System.setProperty(NO_METADATA, "true");
      endpoint = start();
    }
    return endpoint;
  }

  private static String start() throws IOException {
    if (!Files.exists(JAR)) {
      throw new IOException(JAR + " is missing; 'mvn process-test-classes' fetches it");
    }
    InetAddress loopback = InetAddress.getLoopbackAddress();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, loopback)) {
      port = free.getLocalPort();
    }
    String url = "http://127.0.0.1:" + port;
    Path settings = Files.createTempFile("s3proxy", ".properties");
    Path log = Files.createTempFile("s3proxy", ".log");
    settings.toFile().deleteOnExit();
    log.toFile().deleteOnExit();
    Files.writeString(
        settings,
        """
        s3proxy.endpoint=%s
        s3proxy.authorization=none
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=transient-nio2
        jclouds.identity=made-up-key
        jclouds.credential=made-up-secret
        """
            .formatted(url));
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-DLOG_LEVEL=warn",
                "-D" + NO_METADATA + "=true",
                "-jar",
                JAR.toString(),
                "--properties",
                settings.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(server::destroyForcibly));
    Instant deadline = Instant.now().plus(PATIENCE);
    while (server.isAlive() && Instant.now().isBefore(deadline)) {
      try {
        new Socket(loopback, port).close();
        return url;
      } catch (IOException notYet) {
        LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
      }
    }
    throw new IOException("S3Proxy did not start:\n" + Files.readString(log));
  }
}
