package dev.forerun.cli.internal.commands;

import dev.forerun.cli.internal.options.OutputOptions;
import dev.forerun.cli.internal.options.RunOptions;
import dev.forerun.cli.internal.options.StudyOptions;
import dev.forerun.cli.internal.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Run a study.", sortOptions = false, sortSynopsis = false)
public final class RunCommand implements Runnable {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin RunOptions run = new RunOptions();

  private final Console console;

  public RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    run.execute(
        console, study::load, output::create, context -> context.study().prepared().run(context));
  }
}
