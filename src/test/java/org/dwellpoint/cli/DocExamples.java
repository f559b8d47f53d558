package org.dwellpoint.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The programs that the manual's page on the library shows. */
final class DocExamples {
  private static final Pattern JAVA_BLOCK =
      Pattern.compile("(?s)```java\n(.*?public class (\\w+).*?)```");

  private DocExamples() {}

  static List<String> names() throws IOException {
    return blocks().map(block -> block.group(2)).toList();
  }

  /** Compiles one example against a class path, and returns it as a jar. */
  static Path jar(String name, String classPath, Path folder)
      throws IOException, InterruptedException {
    Path source = Files.createDirectories(folder.resolve(name)).resolve(name + ".java");
    Files.writeString(
        source,
        blocks().filter(block -> block.group(2).equals(name)).findFirst().orElseThrow().group(1));
    Sandbox sandbox = new Sandbox(source.getParent());
    sandbox.set("LIBRARIES", classPath);
    sandbox.succeed(
        "\"$JAVA_HOME/bin/javac\" -proc:none -cp \"$LIBRARIES\" *.java && \"$JAVA_HOME/bin/jar\" cf example.jar *.class");
    return source.resolveSibling("example.jar");
  }

  private static Stream<MatchResult> blocks() throws IOException {
    return JAVA_BLOCK.matcher(Files.readString(Path.of("docs/library.md"))).results();
  }
}
