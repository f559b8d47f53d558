package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * The JVM passes over a name in bin/compiler.json that matches nothing, and the loop runs slowly.
 */
class CompilerListTest {
  private static final Pattern METHOD = Pattern.compile("\"(org/[\\w/$]+)\\.([\\w*]+)\"");

  @Test
  void everyListedMethodExists() throws Exception {
    List<MatchResult> listed =
        METHOD.matcher(Files.readString(Path.of("bin/compiler.json"))).results().toList();
    assertThat(listed).isNotEmpty();
    for (MatchResult name : listed) {
      Class<?> owner =
          Class.forName(name.group(1).replace('/', '.'), false, getClass().getClassLoader());
      assertThat(owner.getDeclaredMethods())
          .as(name.group())
          .extracting(Method::getName)
          .anyMatch(method -> method.matches(name.group(2).replace("*", ".*")));
    }
  }
}
