package dev.forerun.studies.internal.infer.method;

import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.util.function.Predicate;

/** One value of an inference's {@code method} key, with the study that it is to answer. */
public interface InferenceMethod {
  /** Runs the model once, and prints what a run would do. */
  void check(Terminal terminal);

  /** Fits the data, going on from whatever the directory already holds. */
  void fit(RunContext context);

  /** Hands a {@link CalibrationRun} this method's part in it. */
  void calibrate(RunContext context);

  /** Refuses settings that contradict what the run has stored. */
  default void requireResumable(StoredRun stored) {}

  /**
   * Reads what timing decided in a run. The result repeats it, and says if it came out the same.
   */
  Predicate<RunContext> replayOf(StoredRun original);

  /** What a worker node runs. */
  Workload<?, ?> workload();
}
