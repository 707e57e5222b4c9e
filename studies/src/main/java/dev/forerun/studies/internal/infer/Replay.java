package dev.forerun.studies.internal.infer;

import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.infer.abc.AbcRun;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Repeats an inference from its stored schedule, and checks that the result is the same. */
public final class Replay {
  private final Path original;
  private AbcHistory expected = AbcHistory.NONE;
  private Map<Integer, Start.Script> script = Map.of();
  private KernelScale kernelScale = KernelScale.SCORES;

  public Replay(Path original) {
    this.original = original;
  }

  public LoadedStudy checked(LoadedStudy study) {
    AbcStudy abc =
        PreparedInference.of(
                study, "only an inference has a schedule; run it again with the same seed")
            .abc();
    try (StoredRun stored = StoredRun.open(original)) {
      stored.requireSameFiles(FileHashes.of(study.file()));
      expected = stored.finishedHistory(abc);
      script = new HashMap<>(stored.script());
      kernelScale = stored.kernelScale();
    }
    // The original may still be running.
    script.keySet().removeIf(number -> number > expected.lastGeneration().number());
    return study;
  }

  public void run(RunContext context) {
    PreparedInference inference = (PreparedInference) context.study().prepared();
    inference.attach(context);
    AbcHistory replayed = AbcRun.replay(inference.abc().with(kernelScale), context, script);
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
