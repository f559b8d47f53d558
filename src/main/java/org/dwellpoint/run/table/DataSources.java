package org.dwellpoint.run.table;

import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.lang3.ClassUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.dwellpoint.io.Connector;
import org.dwellpoint.io.Locations;
import org.dwellpoint.job.TableSource;
import scala.Function1;
import scala.runtime.BoxedUnit;

/** Loads a table through Spark, with the settings that its format needs to be read faithfully. */
final class DataSources {
  /** An option with this prefix is a setting of the source's session, such as a catalogue. */
  private static final String SESSION_PREFIX = "spark.";

  private static final String CATALOG_PREFIX = "spark.sql.catalog.";
  private static final String DELTA_EXTENSION = "io.delta.sql.DeltaSparkSessionExtension";

  /** The formats whose table is simply all the files in a folder. */
  private static final Set<String> FILE_FORMATS = Set.of("json", "orc", "csv", "parquet", "avro");

  private DataSources() {}

  /**
   * Loads a source.
   *
   * @param path empty if the source has none
   * @param output the job's output folder, whose files are never logs
   */
  static DatasetRows load(JavaSparkContext spark, TableSource source, String path, String output)
      throws IOException, SQLException, ReflectiveOperationException {
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, String> settings = new HashMap<>();
    source
        .options()
        .forEach(
            (name, value) ->
                (name.startsWith(SESSION_PREFIX) ? settings : options).put(name, value));
    // As in Spark, an option is also a Hadoop setting for this source, such as a store's key.
    Configuration hadoop = new Configuration(spark.hadoopConfiguration());
    options.forEach(hadoop::set);
    if (!path.isEmpty()) {
      // A store's missing connector is named here, before it can be taken for the format's.
      Connector.fileSystem(Locations.hadoop(path), hadoop);
    }
    SparkSession session = session(spark, source, settings);
    if (source.is("jdbc")) {
      return JdbcTables.load(session, new TableSource("jdbc", options, source.table()));
    } else if (source.table() != null) {
      return DatasetRows.flattened(session.read().options(options).table(source.table()));
    }
    String format = Objects.requireNonNull(source.format());
    // Text stays text: Spark's guesses would turn 01 into 1, and place times in the JVM's zone.
    switch (format) {
      case "json" ->
          options.putAll(Map.of("primitivesAsString", "true", "inferTimestamp", "false"));
      case "csv" -> {
        options.put("inferSchema", "false");
        options.putIfAbsent("header", "true");
        options.putIfAbsent("enforceSchema", "false"); // Else files are matched by position.
      }
      case "orc", "parquet" -> options.putIfAbsent("mergeSchema", "true");
      default -> {}
    }
    String[] paths =
        path.isEmpty() ? new String[0] : new String[] {Locations.hadoop(path).toString()};
    if (!path.isEmpty() && FILE_FORMATS.contains(format)) {
      SourceFiles files = SourceFiles.list(path, output, hadoop);
      if (source.is("json")) {
        JsonShape.check(files.files(), options, hadoop);
      }
      paths = files.paths();
      files.options().forEach(options::putIfAbsent);
      options.forEach(hadoop::set);
    }
    DatasetRows rows =
        DatasetRows.flattened(session.read().format(format).options(options).load(paths));
    return source.is("orc") ? OrcTimes.mend(rows, hadoop) : rows;
  }

  /** Gives each source a session of its own, in which the user's settings beat our defaults. */
  private static SparkSession session(
      JavaSparkContext spark, TableSource source, Map<String, String> own)
      throws ReflectiveOperationException {
    SparkConf given = spark.getConf();
    own.forEach(given::set);
    SparkSession.Builder builder = SparkSession.builder();
    Map<String, String> defaults = new HashMap<>();
    // Otherwise Spark leaves a folder spark-warehouse in the working directory.
    String scratch = Locations.hadoop(SparkFiles.getRootDirectory() + "/warehouse").toString();
    defaults.put("spark.sql.warehouse.dir", scratch);
    defaults.put("spark.sql.artifact.isolation.enabled", "false");
    defaults.put("spark.sql.sources.partitionColumnTypeInference.enabled", "false");
    // Otherwise Spark starts a task for each file that it is given, only to ask for its size.
    defaults.put("spark.sql.sources.parallelPartitionDiscovery.parallelism", "32");
    if (source.is("iceberg")) {
      // Iceberg loads even a path through this catalogue, which by default needs Hive.
      String catalog = CATALOG_PREFIX + "default_iceberg";
      if (source.isAtPath() && !given.contains(catalog)) {
        defaults.put(catalog, "org.apache.iceberg.spark.SparkCatalog");
        defaults.put(catalog + ".type", "hadoop");
        defaults.put(catalog + ".warehouse", scratch);
      }
    } else if (source.is("delta") || (source.format() == null && isPresent(DELTA_EXTENSION))) {
      if (!spark.getConf().get("spark.sql.extensions", "").contains(DELTA_EXTENSION)) {
        builder.withExtensions(extension(DELTA_EXTENSION));
      }
      defaults.put(
          CATALOG_PREFIX + "spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");
      if (spark.isLocal()) {
        defaults.put("spark.databricks.delta.snapshotPartitions", "1");
      }
    }
    if (source.table() != null) {
      String catalog = CATALOG_PREFIX + source.table().replaceFirst("\\..*", "").replace("`", "");
      if (given.get(catalog, "").endsWith("JDBCTableCatalog")) {
        defaults.put(catalog + ".preferTimestampNTZ", "true");
      }
    }
    defaults.keySet().removeIf(given::contains);
    defaults.forEach(builder::config);
    own.forEach(builder::config);
    SparkSession session = builder.create();
    SparkSession.setActiveSession(session); // Connectors look it up.
    return session;
  }

  private static boolean isPresent(String className) {
    return Thread.currentThread()
            .getContextClassLoader()
            .getResource(className.replace('.', '/') + ".class")
        != null;
  }

  @SuppressWarnings("unchecked") // Spark requires this type of every extension.
  private static Function1<SparkSessionExtensions, BoxedUnit> extension(String className)
      throws ReflectiveOperationException {
    return (Function1<SparkSessionExtensions, BoxedUnit>)
        ClassUtils.getClass(className).getConstructor().newInstance();
  }
}
