package dev.forerun.cli.internal.commands;

import dev.forerun.cli.internal.options.OutputOptions;
import dev.forerun.cli.internal.options.RunOptions;
import dev.forerun.cli.internal.options.StudyOptions;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.studies.internal.infer.PreparedInference;
import dev.forerun.studies.internal.kind.LoadedStudy;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "calibrate",
    description = "Check an inference by fitting data simulated from its own prior, many times.",
    sortOptions = false,
    sortSynopsis = false)
public final class CalibrateCommand implements Runnable {
  @Mixin StudyOptions study = new StudyOptions();

  @Option(names = "--runs", paramLabel = "N", description = "How many fits. The default is 100.")
  int runs = 100;

  @Mixin OutputOptions output = new OutputOptions();
  @Mixin RunOptions run = new RunOptions();

  private final Console console;

  public CalibrateCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    run.execute(
        console, this::load, output::create, context -> context.study().prepared().run(context));
  }

  private LoadedStudy load() {
    LoadedStudy fit = study.load();
    PreparedInference.of(fit, "only an inference can be calibrated");
    return fit.with(List.of("calibration.runs=" + runs));
  }
}
