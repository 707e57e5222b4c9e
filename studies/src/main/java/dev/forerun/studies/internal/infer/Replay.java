package dev.forerun.studies.internal.infer;

import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Repeats an inference from its stored schedule, and checks that the result is the same. */
public final class Replay {
  private final Path original;

  /** Repeats the run, and says whether it came out the same. */
  private Predicate<RunContext> repeats = context -> false;

  public Replay(Path original) {
    this.original = original;
  }

  public LoadedStudy checked(LoadedStudy study) {
    PreparedInference inference =
        PreparedInference.of(
            study, "only an inference has a schedule; run it again with the same seed");
    try (StoredRun stored = StoredRun.open(original)) {
      stored.requireSameFiles(FileHashes.of(study.file()));
      repeats = inference.method.replayOf(stored);
    }
    return study;
  }

  public void run(RunContext context) {
    PreparedInference inference = (PreparedInference) context.study().prepared();
    inference.attach(context);
    boolean same = repeats.test(context);
    if (context.isStopRequested()) {
      return;
    }
    if (!same) {
      throw new RunFailedException(
          "the replay differs from the original. Either the model draws random numbers that do not come"
              + " from its seed, or Forerun, Java or the kind of processor is not the original's");
    }
    context.note("The replay is identical to the original.");
  }
}
