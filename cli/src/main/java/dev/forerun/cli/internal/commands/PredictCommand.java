package dev.forerun.cli.internal.commands;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.cli.internal.options.RunOptions;
import dev.forerun.cli.internal.options.StudyKinds;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.studies.internal.infer.Forecast;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    description = "Simulate new data from an inference's posterior, into predictive.csv.",
    sortOptions = false,
    sortSynopsis = false)
public final class PredictCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "DIR", description = "The run's directory.")
  Path directory = Path.of("");

  @Option(names = "--draws", paramLabel = "N", description = "How many. The default is 1000.")
  int draws = 1000;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Forecast with other times, conditions or fixed values, as in times=[10,20].")
  List<String> settings = new ArrayList<>();

  @Mixin RunOptions run = new RunOptions();

  private final Console console;

  public PredictCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Forecast forecast = new Forecast(draws, settings);
    run.execute(
        console,
        () -> forecast.checked(StudyKinds.load(directory, List.of())),
        study -> RunDirectory.reopen(directory),
        forecast::run);
  }
}
