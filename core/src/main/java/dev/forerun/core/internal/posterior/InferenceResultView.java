package dev.forerun.core.internal.posterior;

import dev.forerun.core.abc.GenerationSummary;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A finished fit as the API shows it. */
public class InferenceResultView implements InferenceResult {
  private final Posterior posterior;
  private final StopReason stoppedBy;
  private final List<GenerationSummary> generations;
  private final Totals totals;
  private final Fit fit;
  private @Nullable List<String> warnings;

  protected InferenceResultView(Fit fit, StopReason stoppedBy) {
    this.posterior = fit.posterior();
    this.stoppedBy = stoppedBy;
    this.generations =
        fit.generations().stream().<GenerationSummary>map(GenerationView::new).toList();
    this.totals = fit.totals();
    this.fit = fit;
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
  public synchronized List<String> warnings() {
    // The checks run on the thread that asks, and only if one does.
    if (warnings == null) {
      warnings = fit.verdict().warnings();
    }
    return warnings;
  }
}
