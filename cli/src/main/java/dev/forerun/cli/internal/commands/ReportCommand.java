package dev.forerun.cli.internal.commands;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.report.ReportFiles;
import dev.forerun.cli.internal.terminal.Console;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Write a run's report.html again, and print its path.")
public final class ReportCommand implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The run's directory.")
  Path directory = Path.of("");

  private final Console console;

  public ReportCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    console.out().println(FileProblem.shown(ReportFiles.rewrite(directory)));
  }
}
