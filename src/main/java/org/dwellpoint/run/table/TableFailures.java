package org.dwellpoint.run.table;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.SparkBuildInfo;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.dwellpoint.DwellException;
import org.dwellpoint.DwellException.Kind;
import org.dwellpoint.Fault;
import org.dwellpoint.Secrets;
import org.dwellpoint.io.Connector;
import org.dwellpoint.job.TableSource;
import org.jspecify.annotations.Nullable;

/** Turns what Spark, a connector or a driver throws into a cause, a fix and a kind of failure. */
final class TableFailures {
  /** DriverManager's own words, so that its failure and ours are explained alike. */
  static final String NO_DRIVER = "No suitable driver";

  private static final int LONGEST_REASON = 400;

  /** How embedded databases, which give no SQL state, say that a name is wrong. */
  private static final Pattern ABSENT = Pattern.compile("does not exist|no such (table|column)");

  /** The packages that parse or decompress a file's bytes. */
  private static final Pattern DECODER =
      Pattern.compile(
          "\\.(orc|parquet|avro|jackson|protobuf|univocity|compress|zip|snappy|zstd|lz4)\\.");

  private final TableSource table;
  private final String name;
  private final Throwable thrown;

  private TableFailures(TableSource table, String name, Throwable thrown) {
    this.table = table;
    this.name = name;
    this.thrown = thrown;
  }

  static DwellException explain(TableSource table, String name, Throwable thrown) {
    DwellException known = ExceptionUtils.throwableOfType(thrown, DwellException.class);
    if (known != null) {
      return known;
    }
    return ExceptionUtils.hasCause(thrown, OutOfMemoryError.class)
        ? DwellException.outOfMemory(thrown)
        : new TableFailures(table, name, thrown).explain();
  }

  /** Returns whether a failed task shows the marks of reading such a table. */
  static boolean mayComeFrom(TableSource table, DwellException failure) {
    boolean database = ExceptionUtils.indexOfType(failure, SQLException.class) >= 0;
    return database
        ? table.is("jdbc") || table.format() == null
        : !table.is("jdbc") && unreadFile(failure).isPresent();
  }

  private DwellException explain() {
    SQLException sql = find(SQLException.class);
    if (sql != null) {
      return database(sql);
    }
    LinkageError mismatch = find(IncompatibleClassChangeError.class);
    if (mismatch == null) {
      mismatch = find(NoClassDefFoundError.class);
    }
    // Spark loads every connector on the class path, so one that does not fit stops any source.
    boolean anyConnector = find(ServiceConfigurationError.class) != null;
    if (mismatch != null && (anyConnector || !table.is("jdbc"))) {
      return failure(
          Kind.CONFIGURATION,
          "a connector on the class path is incomplete, or was built for another Spark than "
              + SparkBuildInfo.spark_version()
              + " ("
              + reason(mismatch)
              + ").",
          Connector.fix(anyConnector ? lakeInTrace().orElse(connector()) : connector()));
    }
    if (find(ClassNotFoundException.class) != null) {
      return missingConnector();
    }
    Optional<String> file = unreadFile(thrown);
    Throwable root = ExceptionUtils.getRootCause(thrown);
    IOException io = innermostIoFailure();
    if (isPassing(io, file.isPresent())) {
      return failure(
          Kind.FAILURE,
          "it cannot be read: " + reason(root) + ".",
          "Run again. If it keeps failing, check the connection to the store or the catalogue.");
    } else if (file.isPresent() || (io != null && isDamage(io))) {
      return failure(
          Kind.DATA,
          file.map(path -> "the file " + path).orElse("one of its files")
              + " cannot be read: "
              + reason(root)
              + ".",
          "Write that file again, or move it out of the source.");
    }
    Throwable refusal = Objects.requireNonNullElse(find(AnalysisException.class), root);
    return failure(
        Kind.CONFIGURATION, "Spark cannot open it: " + reason(refusal) + ".", openingFix());
  }

  /** The first two characters of an SQL state are its class, which the SQL standard defines. */
  private DwellException database(SQLException e) {
    if (String.valueOf(e.getMessage()).startsWith(NO_DRIVER)) {
      return failure(
          Kind.CONFIGURATION,
          "no JDBC driver on the class path accepts this URL.",
          Connector.fix(connector()) + " If the driver is there, check the URL's form.");
    }
    String state = Objects.requireNonNullElse(e.getSQLState(), "");
    if (e instanceof SparkThrowable spark
        && String.valueOf(spark.getCondition()).endsWith("_TYPE")) {
      return failure(
          Kind.CONFIGURATION,
          "Spark cannot read one of its columns: " + reason(e) + ".",
          "Give a view or the option query, and there leave that column out or cast it to text.");
    } else if (state.matches("28.*|08004")) {
      return failure(
          Kind.CONFIGURATION,
          "the database refused the login: " + reason(e) + ".",
          "Check the options user and password.");
    } else if (state.matches("(0A|22|3D|3F|42|S0).*")
        || (state.isEmpty() && ABSENT.matcher(reason(e)).find())) {
      return failure(
          Kind.CONFIGURATION,
          "the database refused the query: " + reason(e) + ".",
          "Check the names of the database and the table, and that this user may read them.");
    }
    return failure(
        Kind.FAILURE,
        "the database cannot be read: " + reason(e) + ".",
        "Run again. If it keeps failing, check the URL and that the database is up.");
  }

  private DwellException missingConnector() {
    String what =
        table.is("jdbc")
            ? "the driver " + table.options().get("driver")
            : table.format() == null ? "its catalogue" : "a connector for '" + table.format() + "'";
    return failure(
        Kind.CONFIGURATION, what + " is not on the class path.", Connector.fix(connector()));
  }

  /** Returns the name under which the table's driver or connector would be fetched. */
  private String connector() {
    for (String value : table.options().values()) {
      if (value.startsWith("jdbc:") && !table.is("iceberg")) {
        return value.split(":", 3)[1];
      }
    }
    return table.format() != null ? table.format() : lakeInTrace().orElse("this catalogue");
  }

  /** Returns the lake format whose code took part in the failure, if any did. */
  private Optional<String> lakeInTrace() {
    String trace = ExceptionUtils.getStackTrace(thrown);
    return Stream.of("iceberg", "delta")
        .filter(lake -> trace.contains("." + lake + "."))
        .findFirst();
  }

  private String openingFix() {
    if (table.is("jdbc")) {
      return "Check the source's table or query, and its options.";
    } else if (table.table() != null) {
      return "Check the table's name, and that its catalogue is set up, under options or in Spark.";
    }
    return table.is("iceberg")
        ? "Check the path. A table that a catalogue keeps is read by its name, with 'table:'."
        : "Check the source's path, format and options.";
  }

  /** Returns whether the failure is the store's, and says nothing about the table. */
  private boolean isPassing(@Nullable IOException io, boolean inFile) {
    if (find(SocketException.class) != null
        || find(InterruptedIOException.class) != null
        || find(UnknownHostException.class) != null) {
      return true;
    } else if (io instanceof FileNotFoundException) {
      return inFile; // It was listed a moment ago, so the table is being rewritten.
    }
    boolean denied = io instanceof AccessDeniedException || io instanceof AccessControlException;
    return io != null && !denied && !isDamage(io);
  }

  /** Decoders report damage as an IOException too, so what counts is whose code raised it. */
  private static boolean isDamage(IOException e) {
    StackTraceElement[] calls = e.getStackTrace();
    return e instanceof ChecksumException
        || (calls.length > 0 && DECODER.matcher(calls[0].getClassName()).find());
  }

  /** A store's connector wraps its client's exception, so the root cause need not be this one. */
  private @Nullable IOException innermostIoFailure() {
    IOException innermost = null;
    for (Throwable cause : ExceptionUtils.getThrowableList(thrown)) {
      innermost = cause instanceof IOException io ? io : innermost;
    }
    return innermost;
  }

  /** Returns the file that one of Spark's file sources failed to read. */
  private static Optional<String> unreadFile(Throwable thrown) {
    for (Throwable cause : ExceptionUtils.getThrowableList(thrown)) {
      if (cause instanceof SparkThrowable spark
          && String.valueOf(spark.getCondition())
              .matches("FAILED_READ_FILE.*|CANNOT_READ_FILE_F.*")) {
        return spark.getMessageParameters().entrySet().stream()
            .filter(parameter -> parameter.getKey().matches("path|file"))
            .map(Map.Entry::getValue)
            .findFirst();
      }
    }
    return Optional.empty();
  }

  private <T extends Throwable> @Nullable T find(Class<T> type) {
    return ExceptionUtils.throwableOfType(thrown, type);
  }

  private DwellException failure(Kind kind, String cause, String fix) {
    return DwellException.of(kind, List.of(new Fault(name, cause, fix)), thrown);
  }

  /** Returns the first line of a library's message, without its error codes or any password. */
  private static String reason(Throwable e) {
    String message = Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    String line =
        Secrets.scrub(message)
            .lines()
            .findFirst()
            .orElse("")
            .replaceAll("^\\[[A-Z_.]+] |^(ERROR|FATAL): | SQLSTATE: .*|; SQL statement:$", "")
            .replaceFirst("[.!]$", "");
    return StringUtils.abbreviate(line, LONGEST_REASON);
  }
}
