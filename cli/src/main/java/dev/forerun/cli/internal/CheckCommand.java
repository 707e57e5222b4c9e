package dev.forerun.cli.internal;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Validate a study, run its model once, and say what a run would do.")
final class CheckCommand implements Runnable {
  @Mixin StudyOptions study = new StudyOptions();

  private final Console console;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    study.load().prepared().check(console);
  }
}
