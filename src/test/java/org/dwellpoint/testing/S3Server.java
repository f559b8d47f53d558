package org.dwellpoint.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.RemoteIterator;

/**
 * A new bucket on an S3 server, for tests through the real S3A connector. Clients reach it through
 * a front on loopback, which notes each request and lets a test delay or fail it.
 *
 * <pre>{@code
 * try (S3Server s3 = S3Server.start()) {
 *   s3.upload(folder, "logs");
 *   s3.inject(request -> request.isGet() ? Fault.UNAVAILABLE : Fault.NONE);
 *   read(s3.uri("logs"), s3.conf());
 *   assertThat(s3.requests()).hasSize(3);
 * }
 * }</pre>
 */
public final class S3Server implements AutoCloseable {
  /**
   * One HTTP request.
   *
   * @param key the object's name; empty for a request to the bucket, such as a listing
   * @param conditional whether it has {@code If-Match} or {@code If-None-Match}
   */
  public record Request(String method, String key, String query, boolean conditional) {
    public boolean isGet() {
      return method.equals("GET") && !key.isEmpty();
    }

    public boolean isList() {
      return method.equals("GET") && key.isEmpty();
    }

    public boolean isRead() {
      return method.equals("GET") || method.equals("HEAD");
    }
  }

  /** What happens to a request. */
  public enum Fault {
    NONE,
    /** It is answered with status 503, and not carried out. */
    UNAVAILABLE,
    /** It is answered with status 403, and not carried out. */
    DENIED,
    /** It is answered with status 501, and not carried out. */
    NOT_IMPLEMENTED,
    /** It is never answered, and not carried out, so the client times out. */
    SILENCE,
    /** It is carried out, and the connection breaks before the answer. */
    LOST_ANSWER,
    /** It is carried out, and the connection breaks halfway through the answer's body. */
    CUT_SHORT,
    /** It is carried out without its condition, as by a store that knows of none. */
    IGNORE_CONDITION
  }

  /** Chooses each request's fault. It may block, which holds that request back. */
  public interface Injector {
    Fault on(Request request) throws Exception;
  }

  private static final Set<String> CONDITIONS = Set.of("if-match", "if-none-match");
  private static final Set<String> OF_ONE_CONNECTION =
      Set.of("connection", "content-length", "expect", "host", "transfer-encoding");
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  private final String bucket = "test-" + UUID.randomUUID();
  private final ConcurrentLinkedQueue<Request> requests = new ConcurrentLinkedQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final String backend = S3Process.endpoint();
  private final HttpServer front;
  private volatile Injector injector = request -> Fault.NONE;

  private S3Server() throws IOException {
    // Otherwise each small answer waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    front = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    front.createContext("/", this::serve);
    front.setExecutor(threads);
    front.start();
    put("", new byte[0]);
  }

  /** Makes an empty bucket. The first call in a JVM starts the server, which takes seconds. */
  public static S3Server start() throws IOException {
    return new S3Server();
  }

  /** Returns the {@code s3a://} URI of an object or folder. */
  public String uri(String key) {
    return "s3a://" + bucket + "/" + key;
  }

  /**
   * Returns the Hadoop settings for this bucket. They fix the endpoint, the region and the
   * credentials, so the client looks nothing up. It repeats no request, so each fault shows.
   */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("fs.s3a.endpoint", "http://127.0.0.1:" + front.getAddress().getPort());
    settings.put("fs.s3a.endpoint.region", "us-east-1");
    settings.put("fs.s3a.cross.region.access.enabled", "false");
    settings.put("fs.s3a.path.style.access", "true");
    settings.put(
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    settings.put("fs.s3a.access.key", "made-up-key");
    settings.put("fs.s3a.secret.key", "made-up-secret");
    settings.put("fs.s3a.attempts.maximum", "0");
    settings.put("fs.s3a.retry.limit", "0");
    settings.put("fs.s3a.retry.throttle.limit", "0");
    return settings;
  }

  /** Returns Hadoop's defaults with {@link #settings()}. */
  public Configuration conf() {
    Configuration conf = new Configuration();
    settings().forEach(conf::set);
    return conf;
  }

  /** Returns {@link #settings()} as options for another JVM, or for {@code DWELL_JAVA_OPTS}. */
  public List<String> javaOptions() {
    return Stream.concat(
            Stream.of("-D" + S3Process.NO_METADATA + "=true"),
            settings().entrySet().stream().map(setting -> "-Dspark.hadoop." + setting))
        .toList();
  }

  /** Replaces the injector. */
  public void inject(Injector next) {
    injector = next;
  }

  /** Returns the requests since the last call, in the order of their arrival. */
  public List<Request> requests() {
    return Stream.generate(requests::poll).takeWhile(request -> request != null).toList();
  }

  /** Stores an object, without going through the front. */
  public void put(String key, byte[] content) throws IOException {
    String path = new org.apache.hadoop.fs.Path("/" + bucket + "/" + key).toUri().toASCIIString();
    HttpResponse<byte[]> answer =
        send(
            HttpRequest.newBuilder(URI.create(backend + path.replace("+", "%2B")))
                .header("Authorization", "AWS made-up-key:unsigned")
                .PUT(BodyPublishers.ofByteArray(content)));
    if (answer.statusCode() != 200) {
      throw new IOException("PUT " + path + " was answered with " + answer.statusCode());
    }
  }

  /** Stores the files below a local folder, without going through the front. */
  public void upload(Path folder, String prefix) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        put(prefix + "/" + folder.relativize(file), Files.readAllBytes(file));
      }
    }
  }

  /** Copies the objects below a prefix to a local folder, which it returns. */
  public Path download(String prefix, Path folder) throws IOException {
    org.apache.hadoop.fs.Path root = new org.apache.hadoop.fs.Path(uri(prefix));
    FileSystem fs = root.getFileSystem(conf());
    for (RemoteIterator<LocatedFileStatus> all = fs.listFiles(root, true); all.hasNext(); ) {
      org.apache.hadoop.fs.Path object = all.next().getPath();
      Path copy = folder.resolve(root.toUri().relativize(object.toUri()).getPath());
      Files.createDirectories(copy.getParent());
      try (var in = fs.open(object)) {
        Files.copy(in, copy);
      }
    }
    return folder;
  }

  @Override
  public void close() throws IOException {
    injector = request -> Fault.NONE;
    FileSystem.get(URI.create(uri("")), conf()).close();
    front.stop(0);
    threads.shutdownNow();
  }

  /** An exception out of here makes the JDK's server break the connection. */
  private void serve(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    URI uri = exchange.getRequestURI();
    Request request =
        new Request(
            exchange.getRequestMethod(),
            uri.getPath().replaceFirst("^/[^/]*/?", ""),
            uri.getQuery() == null ? "" : uri.getQuery(),
            CONDITIONS.stream().anyMatch(exchange.getRequestHeaders()::containsKey));
    requests.add(request);
    try {
      Fault fault = injector.on(request);
      switch (fault) {
        case UNAVAILABLE -> exchange.sendResponseHeaders(503, -1);
        case DENIED -> exchange.sendResponseHeaders(403, -1);
        case NOT_IMPLEMENTED -> exchange.sendResponseHeaders(501, -1);
        case SILENCE -> Thread.sleep(Long.MAX_VALUE);
        default -> answer(exchange, forward(exchange, body, fault), fault);
      }
    } catch (Exception e) {
      throw new IOException(e);
    }
    exchange.close();
  }

  private HttpResponse<byte[]> forward(HttpExchange exchange, byte[] body, Fault fault)
      throws IOException {
    HttpRequest.Builder copy =
        HttpRequest.newBuilder(URI.create(backend + exchange.getRequestURI()))
            .method(exchange.getRequestMethod(), BodyPublishers.ofByteArray(body));
    exchange
        .getRequestHeaders()
        .forEach(
            (name, values) -> {
              String header = name.toLowerCase(Locale.ROOT);
              if (!OF_ONE_CONNECTION.contains(header)
                  && !(fault == Fault.IGNORE_CONDITION && CONDITIONS.contains(header))) {
                values.forEach(value -> copy.header(name, value));
              }
            });
    return send(copy);
  }

  private static void answer(HttpExchange exchange, HttpResponse<byte[]> answer, Fault fault)
      throws IOException {
    byte[] body = answer.body();
    if (fault == Fault.LOST_ANSWER || (fault == Fault.CUT_SHORT && body.length == 0)) {
      throw new IOException("the answer is lost");
    }
    answer.headers().map().forEach(exchange.getResponseHeaders()::put);
    exchange.getResponseHeaders().remove("Transfer-Encoding");
    exchange.sendResponseHeaders(answer.statusCode(), body.length == 0 ? -1 : body.length);
    if (fault == Fault.CUT_SHORT) {
      exchange.getResponseBody().write(body, 0, body.length / 2);
      exchange.getResponseBody().flush();
      throw new IOException("the answer is cut short");
    }
    if (body.length > 0) {
      exchange.getResponseBody().write(body);
    }
  }

  private static HttpResponse<byte[]> send(HttpRequest.Builder request) throws IOException {
    try {
      return CLIENT.send(request.build(), BodyHandlers.ofByteArray());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }
}
