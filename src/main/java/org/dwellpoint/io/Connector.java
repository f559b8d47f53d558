package org.dwellpoint.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.util.VersionInfo;
import org.dwellpoint.DwellException;
import org.dwellpoint.Fault;
import org.dwellpoint.Secrets;
import org.jspecify.annotations.Nullable;

/** The jars that a store, a table format or a database needs, and the distribution leaves out. */
public enum Connector {
  S3("s3", "org.apache.hadoop:hadoop-aws:{hadoop}", "s3a"),
  AZURE(null, "org.apache.hadoop:hadoop-azure:{hadoop}", "abfs", "abfss"),
  DELTA("lake", "io.delta:delta-spark_{spark}_2.13:4.4.1"),
  ICEBERG("lake", "org.apache.iceberg:iceberg-spark-runtime-{spark}_2.13:1.12.0"),
  POSTGRESQL(null, "org.postgresql:postgresql:42.7.15");

  private final @Nullable String profile;
  private final String coordinates;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> schemes;

  Connector(@Nullable String profile, String coordinates, String... schemes) {
    this.profile = profile;
    this.coordinates = coordinates;
    this.schemes = List.of(schemes);
  }

  /** Finds a connector by its name, a URI's scheme, a source's format or a JDBC subprotocol. */
  public static Optional<Connector> named(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(connector -> connector.key().equals(wanted) || connector.schemes.contains(wanted))
        .findFirst();
  }

  /** Returns how to get the jars for a scheme, format or JDBC subprotocol, as an error's fix. */
  public static String fix(String name) {
    Optional<Connector> known = named(name);
    String unknown = "GROUP:ARTIFACT:VERSION";
    String which = known.isPresent() ? "" : ", with the Maven coordinates of its jar";
    return System.getProperty("spark.submit.deployMode") != null
        ? "Add '--packages "
            + known.map(Connector::coordinates).orElse(unknown)
            + "' to spark-submit"
            + which
            + "."
        : "Run 'dwell connector "
            + known.map(Connector::key).orElse(unknown)
            + "' once"
            + which
            + ", or list the jars in DWELL_CLASSPATH.";
  }

  /** Returns a path's file system. A connector that is missing is named, with how to get it. */
  public static FileSystem fileSystem(Path path, Configuration conf) throws IOException {
    try {
      return path.getFileSystem(conf);
    } catch (IOException | RuntimeException | LinkageError e) {
      String scheme = path.toUri().getScheme();
      if (scheme == null || !isForLackOfJars(e)) {
        throw e;
      }
      throw DwellException.of(
          DwellException.Kind.CONFIGURATION, List.of(missing(path, scheme, e)), e);
    }
  }

  /** Returns the name that {@code dwell connector} takes. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns its profile in bin/connectors.xml; null if {@link #coordinates()} are all it needs. */
  public @Nullable String profile() {
    return profile;
  }

  /** Returns the Maven coordinates that fit the running Hadoop and Spark. */
  public String coordinates() {
    return coordinates.replace("{hadoop}", VersionInfo.getVersion()).replace("{spark}", spark());
  }

  /** Returns Spark's major and minor version, without loading any class of Spark's. */
  private static String spark() {
    Properties build = new Properties();
    try (InputStream in = Connector.class.getResourceAsStream("/spark-version-info.properties")) {
      if (in != null) {
        build.load(in);
      }
    } catch (IOException e) {
      // The oldest supported version is the best guess.
    }
    return build.getProperty("version", "4.0").replaceFirst("^(\\d+\\.\\d+).*", "$1");
  }

  private static boolean isForLackOfJars(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .anyMatch(
            cause ->
                cause instanceof UnsupportedFileSystemException
                    || cause instanceof ClassNotFoundException
                    || cause instanceof NoClassDefFoundError
                    || cause instanceof IncompatibleClassChangeError);
  }

  private static Fault missing(Path path, String scheme, Throwable failure) {
    String place = Secrets.hide(path.toString());
    if (scheme.equals("s3") || scheme.equals("s3n")) {
      return new Fault(
          place, "Hadoop has no connector for " + scheme + "://.", "Write s3a:// in its place.");
    }
    String jar = named(scheme).map(known -> " (" + known.coordinates() + ")").orElse("");
    return new Fault(
        place,
        "the connector for "
            + scheme
            + "://"
            + jar
            + " is missing or incomplete: "
            + StorageFailures.reason(failure)
            + ".",
        fix(scheme));
  }
}
