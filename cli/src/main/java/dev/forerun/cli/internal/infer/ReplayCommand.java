package dev.forerun.cli.internal.infer;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.cli.internal.Console;
import dev.forerun.cli.internal.LoadedStudy;
import dev.forerun.cli.internal.OutputOptions;
import dev.forerun.cli.internal.RunContext;
import dev.forerun.cli.internal.RunOptions;
import dev.forerun.core.abc.internal.History;
import dev.forerun.core.abc.internal.Problem;
import dev.forerun.core.abc.internal.Start;
import dev.forerun.core.model.RunFailedException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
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
  private History expected = History.NONE;
  private Map<Integer, Start.Script> script = Map.of();

  public ReplayCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    run.execute(console, this::load, output::create, this::replay);
  }

  private LoadedStudy load() {
    output.requireOtherThan(original);
    LoadedStudy study = LoadedStudy.of(StudyFile.of(RunDirectory.studyOf(original)));
    Problem problem =
        PreparedInference.of(
                study, "only an inference has a schedule; run it again with the same seed")
            .problem();
    try (StoredRun stored = StoredRun.open(original)) {
      stored.requireSameFiles(FileHashes.of(study.file()));
      expected = stored.finishedHistory(problem);
      script = new HashMap<>(stored.script());
    }
    // The original may still be running.
    script.keySet().removeIf(number -> number > expected.lastGeneration().number());
    return study;
  }

  private void replay(RunContext context) {
    PreparedInference inference = (PreparedInference) context.study().prepared();
    inference.attach(context);
    History replayed = InferRun.replay(inference.definition, context, script);
    if (context.isStopRequested()) {
      return;
    }
    if (!replayed.hasPosterior()
        || !replayed.lastGeneration().hasSameParticles(expected.lastGeneration())) {
      throw new RunFailedException(
          "the replay differs from the original. Either the model draws random numbers that do not come"
              + " from its seed, or Forerun, Java or the kind of processor is not the original's");
    }
    context.note("The replay is identical to the original.");
  }
}
