package dev.forerun.cli.internal.commands;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.cli.internal.options.OutputOptions;
import dev.forerun.cli.internal.options.RunOptions;
import dev.forerun.cli.internal.options.StudyOptions;
import dev.forerun.cli.internal.terminal.Console;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Run a study.", sortOptions = false, sortSynopsis = false)
public final class RunCommand implements Runnable {
  @Mixin StudyOptions study = new StudyOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Option(
      names = "--resume",
      description = "If the --out directory holds a run of this same study, carry it on.")
  boolean resume;

  @Mixin RunOptions run = new RunOptions();

  private final Console console;

  public RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Path earlier = resume ? output.earlierRun().orElse(null) : null;
    if (earlier != null) {
      run.execute(
          console,
          () -> study.loadAsBegunIn(earlier),
          loaded -> RunDirectory.reopen(earlier),
          context -> context.study().prepared().resume(context));
      return;
    }
    run.execute(
        console, study::load, output::create, context -> context.study().prepared().run(context));
  }
}
