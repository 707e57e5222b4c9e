package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.GenerationSummary;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.internal.posterior.Totals;
import java.util.List;
import java.util.Optional;

/** A run's history as the API shows it. */
public final class InferenceResultView implements InferenceResult {
  private final Posterior posterior;
  private final StopReason stoppedBy;
  private final List<GenerationSummary> generations;
  private final Totals totals;
  private final List<String> warnings;

  public InferenceResultView(AbcStudy abc, AbcHistory history, StopReason stoppedBy) {
    this.posterior = new PosteriorView(abc.problem(), history.presented(abc).lastGeneration());
    this.stoppedBy = stoppedBy;
    this.generations =
        history.generations().stream().<GenerationSummary>map(GenerationView::new).toList();
    this.totals = history.totals();
    this.warnings = AbcWarnings.about(abc, history, stoppedBy);
  }

  @Override
  public Posterior posterior() {
    return posterior;
  }

  @Override
  public StopReason stoppedBy() {
    return stoppedBy;
  }

  @Override
  public List<GenerationSummary> generations() {
    return generations;
  }

  @Override
  public long simulations() {
    return totals.simulations();
  }

  @Override
  public long costlySimulations() {
    return totals.costlySimulations();
  }

  @Override
  public long failedSimulations() {
    return totals.failures();
  }

  @Override
  public Optional<String> firstFailure() {
    return Optional.ofNullable(totals.firstFailure());
  }

  @Override
  public double wallSeconds() {
    return totals.wallSeconds();
  }

  @Override
  public double workerUtilisation() {
    return totals.utilisation();
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
