package dev.forerun.studies.internal.infer.method;

import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.RunStore;
import dev.forerun.core.internal.Release;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.function.BooleanSupplier;

/** The run.db of an inference, under any method. */
public final class InferenceStore {
  private InferenceStore() {}

  public static RunStore open(RunContext context, Problem problem) {
    return open(context, problem, Release.version());
  }

  /** The journal of open generations is dropped if it was written under other settings. */
  public static RunStore open(RunContext context, Problem problem, String journalSettings) {
    return RunStore.open(
        context.directory().file(RunStore.FILE),
        problem,
        FileHashes.of(context.study().file()),
        journalSettings);
  }

  /**
   * After a failure, saves what is worth keeping. Where {@code save} finds nothing, the results are
   * removed, so that they do not block the next try.
   *
   * @return the failure, to be thrown on
   */
  public static RuntimeException keepOrDiscard(
      RunContext context, RunStore store, RuntimeException failure, BooleanSupplier save) {
    try {
      if (!save.getAsBoolean()) {
        store.close();
        context.directory().discardResults();
      }
    } catch (RuntimeException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
    return failure;
  }
}
