package org.dwellpoint;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.dwellpoint");

  /** Each package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "site",
          "estimate",
          "estimate.cells",
          "estimate.shares",
          "solve.kernel",
          "solve.travel",
          "solve",
          "rules",
          "text",
          "io",
          "io.csv",
          "io.parquet",
          "io.sheet",
          "job",
          "scope",
          "ingest",
          "ingest.time",
          "job.tables",
          "ingest.row",
          "ingest.rules",
          "ingest.csv",
          "ingest.parquet",
          "ingest.source",
          "ingest.count",
          "diagnose",
          "output.table",
          "output.store",
          "output.commit",
          "score",
          "generate",
          "export",
          "draft.source",
          "draft",
          "run.spark",
          "run.table",
          "run",
          "schedule",
          "backtest",
          "sweep",
          "report",
          "api",
          "cli.console",
          "cli");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "org.dwellpoint." + name).toArray(String[]::new);
  }

  @Test
  void packagesDependOneWay() {
    classes()
        .that()
        .resideOutsideOfPackage("org.dwellpoint")
        .should()
        .resideInAnyPackage(packages(ORDER))
        .check(MAIN);
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(i, i + 1)))
          .check(MAIN);
    }
  }

  @Test
  void theModelKnowsNothingOfSparkFilesOrTheCommandLine() {
    classes()
        .that()
        .resideInAnyPackage(packages(List.of("site", "estimate..", "solve..", "rules..")))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "",
            "java.lang..",
            "java.util..",
            "java.time..",
            "java.io",
            "jdk.incubator.vector",
            "com.sun.management",
            "org.dwellpoint..",
            "org.jspecify..",
            "org.apache.commons.math3..")
        .check(MAIN);
  }

  @Test
  void sparkOnlyMovesData() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of("run..", "schedule", "backtest", "sweep", "api")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(MAIN);
  }

  @Test
  void nothingUsesSparksInternals() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark.sql.catalyst..",
            "org.apache.spark.sql.execution..",
            "org.apache.spark..internal..",
            "org.apache.spark.unsafe..",
            "org.apache.spark.sql.classic..")
        .check(MAIN);
  }
}
