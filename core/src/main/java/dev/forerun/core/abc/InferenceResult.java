package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.History;
import dev.forerun.core.abc.internal.Problem;
import dev.forerun.core.abc.internal.Totals;
import dev.forerun.core.abc.internal.Warnings;
import java.util.List;
import java.util.Optional;

/** A finished inference: the posterior, how it was reached, and what to beware of. */
public final class InferenceResult {
  private final Posterior posterior;
  private final StopReason stoppedBy;
  private final List<GenerationSummary> generations;
  private final Totals totals;
  private final List<String> warnings;

  /** For Forerun's own modules; not part of the API. */
  public InferenceResult(Problem problem, History history, StopReason stoppedBy) {
    this.posterior = new Posterior(problem, history.presented(problem).lastGeneration());
    this.stoppedBy = stoppedBy;
    this.generations = history.generations().stream().map(GenerationSummary::new).toList();
    this.totals = history.totals();
    this.warnings = Warnings.about(problem, history, stoppedBy);
  }

  /** The last closed generation. */
  public Posterior posterior() {
    return posterior;
  }

  public StopReason stoppedBy() {
    return stoppedBy;
  }

  public List<GenerationSummary> generations() {
    return generations;
  }

  /** Every simulation, with those for calibration, the surplus and the cancelled. */
  public long simulations() {
    return totals.simulations();
  }

  /** The simulations in which the costly model ran: all of them, unless a cheap model screens. */
  public long costlySimulations() {
    return totals.costlySimulations();
  }

  public long failedSimulations() {
    return totals.failures();
  }

  public Optional<String> firstFailure() {
    return Optional.ofNullable(totals.firstFailure());
  }

  public double wallSeconds() {
    return totals.wallSeconds();
  }

  /** The share of the workers' time that they spent on tickets. */
  public double workerUtilisation() {
    return totals.utilisation();
  }

  /** Reasons to doubt the posterior, in plain words. */
  public List<String> warnings() {
    return warnings;
  }
}
