package dev.forerun.cli.internal.commands;

import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.studies.internal.infer.Export;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Print any generation of an inference as CSV.")
public final class ExportCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "DIR", description = "The run's directory.")
  Path directory = Path.of("");

  @Option(
      names = "--generation",
      paramLabel = "G",
      description =
          "A number from 1, 0 for the calibration sample, or 'all'. The default is the last.")
  String generation = "last";

  private final Console console;

  public ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    new Export(directory, generation).printTo(console.out());
  }
}
