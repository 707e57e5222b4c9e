package dev.forerun.cli.internal.infer;

import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.cli.internal.Console;
import dev.forerun.cli.internal.LoadedStudy;
import dev.forerun.cli.internal.OutputOptions;
import dev.forerun.cli.internal.RunOptions;
import dev.forerun.cli.internal.StudyOptions;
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
    return LoadedStudy.of(
        StudyFile.of(fit.file().source().with(List.of("calibration.runs=" + runs))));
  }
}
