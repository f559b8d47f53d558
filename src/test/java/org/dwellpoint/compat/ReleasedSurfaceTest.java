package org.dwellpoint.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Everything that was recorded of a release still holds. See docs/compatibility.md. */
class ReleasedSurfaceTest {
  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/released"))) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void keepsEveryFactOfTheRelease(Path release, @TempDir Path work) throws IOException {
    List<String> recorded = Files.readAllLines(release.resolve("surface.txt"));
    assertThat(recorded).isNotEmpty();

    Surface now = Surface.observe(release, work);

    List<String> lost =
        recorded.stream()
            .filter(fact -> !now.facts().contains(fact))
            .map(fact -> fact + now.explain(fact))
            .toList();
    assertThat(lost)
        .withFailMessage(
            "This build breaks release %s (see docs/compatibility.md). No longer true:%n  %s",
            release.getFileName(), String.join("\n  ", lost))
        .isEmpty();
  }
}
