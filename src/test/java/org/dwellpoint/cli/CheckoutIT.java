package org.dwellpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.dwellpoint.Version;
import org.dwellpoint.cli.Sandbox.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** bin/dwell in a checkout, where it builds. */
@Tag("slow")
class CheckoutIT {
  @Test
  void buildsOnceAndAgainOnlyAfterAChange(@TempDir Path folder) throws Exception {
    Sandbox shell = new Sandbox(folder);
    String version = "dwell " + Version.current() + "\n";
    shell.quietly(
        """
        mkdir -p 'my clone/src' 'my clone/target/launcher' links fake
        cp -R "$PROJECT"/{bin,pom.xml,.mvn,LICENSE,NOTICE} 'my clone'
        cp -R "$PROJECT/src/main" 'my clone/src'
        ln -s '../my clone/bin/dwell' links/dwell
        ln -s links/dwell dwell
        printf '#!/bin/sh\\necho the compiler objects; exit 1\\n' >fake/mvn
        chmod +x fake/mvn
        ln -s "$(sh -c 'echo $$')" 'my clone/target/launcher/lock' # of a build that died
        """);
    String withBrokenMaven = "PATH=$PWD/fake:$PATH ./dwell --version";

    assertThat(shell.quietly("./dwell --version 2>/dev/null; ls 'my clone/target'"))
        .isEqualTo(version + "launcher\n");
    assertThat(shell.quietly(withBrokenMaven)).isEqualTo(version);

    shell.quietly("rm 'my clone/src/main/java/org/dwellpoint/cli/CompletionCommand.java'");
    Result failed = shell.run(withBrokenMaven);
    assertThat(failed.exitCode()).isOne();
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("the compiler objects", "error: The build failed.");

    Result both =
        shell.succeed(
            """
            cp "$PROJECT/src/main/java/org/dwellpoint/cli/CompletionCommand.java" 'my clone/src/main/java/org/dwellpoint/cli'
            echo 9.9.9 >'my clone/src/main/resources/org/dwellpoint/version.txt'
            ./dwell --version & ./dwell --version; wait $!
            """);
    assertThat(both.out()).isEqualTo("dwell 9.9.9\ndwell 9.9.9\n");
    assertThat(both.err()).containsOnlyOnce("Building Dwellpoint");

    String plan = "DWELL_CACHE_DIR= ./dwell plan \"$PROJECT/jobs/example.yaml\"";
    assertThat(shell.succeed(plan).out()).contains("vector kernel");
  }
}
