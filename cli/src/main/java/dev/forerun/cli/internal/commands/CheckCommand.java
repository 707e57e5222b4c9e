package dev.forerun.cli.internal.commands;

import dev.forerun.cli.internal.options.StudyOptions;
import dev.forerun.cli.internal.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Validate a study, run its model once, and say what a run would do.")
public final class CheckCommand implements Runnable {
  @Mixin StudyOptions study = new StudyOptions();

  private final Console console;

  public CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    study.load().prepared().check(console);
  }
}
