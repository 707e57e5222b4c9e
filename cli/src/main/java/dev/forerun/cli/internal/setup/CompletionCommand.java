package dev.forerun.cli.internal.setup;

import dev.forerun.cli.internal.Console;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print the completion script for bash and zsh.",
    footer = "%nUse it with: source <(forerun completion)")
public final class CompletionCommand implements Runnable {
  @Spec CommandSpec command = CommandSpec.create();

  private final Console console;

  public CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    console.out().print(AutoComplete.bash("forerun", command.root().commandLine()));
  }
}
