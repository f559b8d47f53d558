package org.dwellpoint.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives each fuzzer its seeds, among which are the inputs that it once failed on. */
class FuzzSeedsTest {
  private static final Path SEEDS = Path.of("src/test/resources/org/dwellpoint/fuzz");

  static List<Path> seeds() throws IOException {
    try (Stream<Path> files = Files.walk(SEEDS)) {
      List<Path> seeds =
          files.filter(Files::isRegularFile).map(SEEDS::relativize).sorted().toList();
      assertThat(seeds).isNotEmpty();
      return seeds;
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSeedEndsInRowsOrAClearError(Path seed) throws IOException, ReflectiveOperationException {
    String target = StringUtils.capitalize(seed.getName(0).toString()) + "Fuzzer";
    MethodHandle fuzzer =
        MethodHandles.lookup()
            .findStatic(
                Class.forName(getClass().getPackageName() + "." + target),
                "fuzzerTestOneInput",
                MethodType.methodType(void.class, byte[].class));
    byte[] input = Files.readAllBytes(SEEDS.resolve(seed));
    assertThatCode(() -> fuzzer.invokeWithArguments(List.of(input))).doesNotThrowAnyException();
  }
}
