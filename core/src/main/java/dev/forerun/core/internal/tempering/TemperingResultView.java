package dev.forerun.core.internal.tempering;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.TemperingResult;
import dev.forerun.core.internal.posterior.InferenceResultView;
import dev.forerun.core.model.Parameters;

/** A finished tempering run as the API shows it. */
final class TemperingResultView extends InferenceResultView implements TemperingResult {
  private final TemperedFit run;

  TemperingResultView(TemperedFit run) {
    super(run.fit(), requireNonNull(run.fit().stoppedBy()));
    this.run = run;
  }

  @Override
  public double logEvidence() {
    return run.evidence().log();
  }

  @Override
  public double logEvidenceError() {
    return run.evidence().error();
  }

  @Override
  public double bestLogLikelihood() {
    return run.best().bestLogLikelihood();
  }

  @Override
  public Parameters bestParameters() {
    return run.fit().problem().space(run.best().model()).named(run.best().best());
  }

  @Override
  public String bestModel() {
    return run.fit().problem().models().get(run.best().model()).name();
  }
}
