package dev.forerun.core.abc;

import java.util.List;
import java.util.Optional;

/** A finished inference: the posterior, how it was reached, and what to beware of. */
public interface InferenceResult {
  /** The last closed generation. */
  Posterior posterior();

  StopReason stoppedBy();

  List<GenerationSummary> generations();

  /** Every simulation, with those for calibration, the surplus and the cancelled. */
  long simulations();

  /** The simulations in which the costly model ran: all of them, unless a cheap model screens. */
  long costlySimulations();

  long failedSimulations();

  Optional<String> firstFailure();

  double wallSeconds();

  /** The share of the workers' time that they spent on tickets. */
  double workerUtilisation();

  /** Reasons to doubt the posterior, in plain words. */
  List<String> warnings();
}
