package org.dwellpoint.compat;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dwellpoint.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Command;

/** The compiler does not follow a class's name into a string, a script or the build file. */
class NamesInStringsTest {
  private static final String OURS = "(org\\.dwellpoint(?:\\.[a-z]+)*\\.[A-Z]\\w*)";
  private static final String LITERAL =
      "\"(org[./](?:dwellpoint|apache[./]spark)(?:[./][a-z]+)*[./][A-Z][\\w$]*)\"";

  @Test
  void theManifestNamesTheReleasedMainClass() throws IOException {
    assertThat(names("<mainClass>(.*)</mainClass>", "pom.xml"))
        .containsExactly("org.dwellpoint.cli.Main")
        .containsExactly(Main.class.getName());
  }

  @ParameterizedTest
  @ValueSource(strings = {"pom.xml", "bin/dwell", "bin/benchmark"})
  void everyEntryPointHasAMainMethod(String file) throws Exception {
    List<String> names = names(file.endsWith(".xml") ? "<mainClass>" + OURS : OURS, file);
    assertThat(names).isNotEmpty();
    for (String name : names) {
      int modifiers = load(name).getMethod("main", String[].class).getModifiers();
      assertThat(Modifier.isStatic(modifiers)).as("%s.main is static", name).isTrue();
    }
  }

  @Test
  void everyClassInTheRecipesAndTheManualExists() throws IOException {
    assertThat(names(OURS, "jobs", "docs", "README.md", "src/main/resources"))
        .isNotEmpty()
        .allSatisfy(NamesInStringsTest::load);
  }

  /** Among them are the classes that a run must have loaded before its class archive is made. */
  @Test
  void everyClassInAStringLiteralExists() throws IOException {
    assertThat(names(LITERAL, "src/main/java"))
        // Delta Lake's classes come with its connector, and SourceLakeIT loads them.
        .filteredOn(name -> !name.startsWith("org.apache.spark.sql.delta."))
        .isNotEmpty()
        .allSatisfy(NamesInStringsTest::load);
  }

  /** Main finds a command by its class's name. Failing that, it slowly inspects all of them. */
  @Test
  void everyCommandClassIsNamedAfterItsCommand() {
    List<JavaClass> commands =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackagesOf(Main.class)
                .stream()
                .filter(type -> type.isAnnotatedWith(Command.class))
                .filter(type -> !type.isEquivalentTo(Main.class))
                .filter(type -> !name(type).equals("<main class>")) // Picocli's word for no name.
                .toList();
    assertThat(commands)
        .isNotEmpty()
        .allSatisfy(
            type -> assertThat(type.getSimpleName()).isEqualToIgnoringCase(name(type) + "Command"));
  }

  private static String name(JavaClass command) {
    return command.getAnnotationOfType(Command.class).name();
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name.replace('/', '.'), false, Main.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new AssertionError("There is no class " + name + ".", e);
    }
  }

  /** Returns the pattern's first group wherever it matches in these files and folders. */
  private static List<String> names(String regex, String... roots) throws IOException {
    Pattern pattern = Pattern.compile(regex);
    List<String> names = new ArrayList<>();
    for (String root : roots) {
      try (Stream<Path> files = Files.walk(Path.of(root))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String text = Files.readString(file, StandardCharsets.ISO_8859_1);
          pattern.matcher(text).results().forEach(match -> names.add(match.group(1)));
        }
      }
    }
    return names;
  }
}
