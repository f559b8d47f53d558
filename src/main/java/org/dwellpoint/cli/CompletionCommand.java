package org.dwellpoint.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the shell script that completes commands and options. */
@Command(
    name = "completion",
    description = "Print a tab-completion script for bash and zsh.",
    footer = {"", "Example, for ~/.bashrc or ~/.zshrc:", "  source <(dwell completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    CommandSpec dwell = spec.root();
    spec.commandLine().getOut().print(AutoComplete.bash(dwell.name(), dwell.commandLine()));
    return 0;
  }
}
