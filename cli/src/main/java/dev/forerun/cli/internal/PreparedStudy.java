package dev.forerun.cli.internal;

import dev.forerun.core.internal.work.Workload;
import java.util.Optional;

/**
 * A validated study. Its methods throw {@code InputException} for exit code 2, and {@code
 * RunFailedException} for 1.
 */
public interface PreparedStudy {
  /** Runs the model once, and prints what a run would do. It writes no file. */
  void check(Console console);

  /**
   * Runs to the end, or until asked to stop. It writes the summary and the result files, publishes
   * a report, and prints the answer.
   */
  void run(RunContext context);

  /** What a worker node runs for this study; empty for a study that has no tasks. */
  Optional<Workload<?, ?>> workload();
}
