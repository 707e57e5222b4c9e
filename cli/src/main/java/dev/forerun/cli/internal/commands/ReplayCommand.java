package dev.forerun.cli.internal.commands;

import dev.forerun.cli.internal.options.OutputOptions;
import dev.forerun.cli.internal.options.RunOptions;
import dev.forerun.cli.internal.options.StudyKinds;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.studies.internal.infer.Replay;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Repeat an inference exactly, from its stored schedule.",
    sortOptions = false,
    sortSynopsis = false)
public final class ReplayCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "DIR", description = "The directory of the run to repeat.")
  Path original = Path.of("");

  @Mixin OutputOptions output = new OutputOptions();
  @Mixin RunOptions run = new RunOptions();

  private final Console console;

  public ReplayCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    output.requireOtherThan(original);
    Replay replay = new Replay(original);
    run.execute(
        console,
        () -> replay.checked(StudyKinds.load(original, List.of())),
        output::create,
        replay::run);
  }
}
