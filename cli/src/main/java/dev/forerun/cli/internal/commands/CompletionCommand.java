package dev.forerun.cli.internal.commands;

import dev.forerun.cli.internal.terminal.Console;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print the completion script for bash and zsh.",
    footer = "%nUse it with: source <(forerun completion)")
public final class CompletionCommand implements Runnable {
  @Spec @Nullable CommandSpec command;

  private final Console console;

  public CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    console
        .out()
        .print(AutoComplete.bash("forerun", Objects.requireNonNull(command).root().commandLine()));
  }
}
