package dev.forerun.cli.internal.infer;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.cli.internal.Console;
import dev.forerun.cli.internal.LoadedStudy;
import dev.forerun.cli.internal.RunContext;
import dev.forerun.cli.internal.RunOptions;
import dev.forerun.core.abc.internal.GenerationFigures;
import dev.forerun.core.abc.internal.Problem;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "resume",
    description = "Carry on an inference that was stopped or killed, or extend a finished one.",
    sortOptions = false,
    sortSynopsis = false)
public final class ResumeCommand implements Runnable {
  /** The keys that leave the closed generations valid. */
  private static final List<String> CHANGEABLE =
      List.of("stop", "thresholds", "temperatures", "population", "timeout", "adjust");

  @Parameters(index = "0", paramLabel = "DIR", description = "The run's directory.")
  Path directory = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change stop, thresholds, population or timeout, as in stop.generations=12.")
  List<String> settings = new ArrayList<>();

  @Mixin RunOptions run = new RunOptions();

  private final Console console;

  public ResumeCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    run.execute(console, this::load, study -> RunDirectory.reopen(directory), this::carryOn);
  }

  private LoadedStudy load() {
    StudySource source = RunDirectory.studyOf(directory);
    // Ranks from different settings must not be pooled.
    List<String> changeable =
        StudyFile.of(source).top().has("calibration") ? List.of("calibration") : CHANGEABLE;
    for (String setting : settings) {
      String key = setting.split("[.=\\[]", -1)[0].strip();
      if (!changeable.contains(key)) {
        throw new InputException(
            "--set %s: a run that has begun can change only %s; start a new run instead"
                .formatted(setting, String.join(", ", changeable)));
      }
    }
    LoadedStudy study = LoadedStudy.of(StudyFile.of(source.with(settings)));
    PreparedInference.of(
        study, "only an inference can be resumed; run it again with the same seed");
    return study;
  }

  private void carryOn(RunContext context) {
    PreparedInference inference = (PreparedInference) context.study().prepared();
    if (StoredRun.existsIn(directory)) {
      try (StoredRun stored = StoredRun.open(directory)) {
        stored.requireSameFiles(FileHashes.of(context.study().file()));
        requireSameLevels(inference.problem(), stored.generations());
      }
    }
    context.directory().recordOverrides(context.study().file().source().overrides());
    inference.run(context);
  }

  private static void requireSameLevels(Problem problem, List<GenerationFigures> closed) {
    double[] listed = problem.sampler().thresholds();
    double[] used =
        closed.stream()
            .filter(figures -> figures.number() > 0)
            .mapToDouble(
                figures -> figures.temperature() > 0 ? figures.temperature() : figures.threshold())
            .toArray();
    if (listed.length > 0
        && !Arrays.equals(used, Arrays.copyOf(listed, Math.min(listed.length, used.length)))) {
      throw new InputException(
          "the list must begin with the values of the generations that have closed, "
              + Arrays.toString(used)
              + "; add the new ones after those");
    }
  }
}
