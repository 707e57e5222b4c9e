package dev.forerun.studies.internal.kind;

import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.internal.work.Workload;
import java.util.Optional;

/**
 * A validated study. Its methods throw {@code InputException} for exit code 2, and {@code
 * RunFailedException} for 1.
 */
public interface PreparedStudy {
  /** Runs the model once, and prints what a run would do. It writes no file. */
  void check(Terminal terminal);

  /** The same, and notes what a script may want of it. */
  default void check(Terminal terminal, Summary facts) {
    check(terminal);
  }

  /**
   * Runs to the end, or until asked to stop. It writes the summary and the result files, publishes
   * a report, and prints the answer.
   */
  void run(RunContext context);

  /** Carries on what the directory holds. On {@link RunContext#openPool}, that is to run again. */
  default void resume(RunContext context) {
    context.markResumed();
    run(context);
  }

  /** What a worker node runs for this study; empty for a study that has no tasks. */
  Optional<Workload<?, ?>> workload();
}
