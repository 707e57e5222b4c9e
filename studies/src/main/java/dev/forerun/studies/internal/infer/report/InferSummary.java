package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import org.jspecify.annotations.Nullable;

/** The fields of an inference's summary.json. */
final class InferSummary {
  private InferSummary() {}

  /** While the run is still going, {@code stopped_by} and the verdict are null. */
  static Summary of(Fit fit, MethodAccount account, @Nullable Verdict verdict) {
    Problem problem = fit.problem();
    Totals totals = fit.totals();
    StopReason reason = fit.stoppedBy();
    Summary summary =
        new Summary()
            .put("method", account.name())
            .put("verdict", verdict == null ? null : verdict.code())
            .put("stopped_by", reason == null ? null : reason.toString());
    account.addTo(summary);
    summary
        .put("simulations", totals.simulations())
        .put("failed_simulations", totals.failures())
        .put("first_failure", totals.firstFailure());
    if (problem.isMultifidelity()) {
      summary.put("costly_simulations", totals.costlySimulations());
    }
    summary
        .put("wall_seconds", totals.wallSeconds())
        .put("worker_utilisation", totals.utilisation());
    Posterior posterior = fit.posterior();
    Summary marginals = summary.object("posterior");
    posterior.names().forEach(name -> marginals.put(name, marginal(posterior.marginal(name))));
    if (problem.modelChoice()) {
      summary.put("model_probabilities", posterior.modelProbabilities());
      for (ModelSpec model : problem.models()) {
        Summary own = summary.object("posterior_by_model").object(model.name());
        model
            .space()
            .names()
            .forEach(name -> own.put(name, marginal(posterior.marginal(model.name(), name))));
      }
    }
    summary.put(
        "generations", fit.generations().stream().map(each -> generation(each, account)).toList());
    if (verdict != null) {
      summary
          .put("quotable", verdict.quotable())
          .put("findings", verdict.findings().stream().map(InferSummary::finding).toList());
    }
    return summary;
  }

  private static Summary finding(Finding finding) {
    return new Summary()
        .put("code", finding.code())
        .put("severity", finding.severity())
        .put("parameters", finding.parameters())
        .put("message", finding.words())
        .put("next", finding.next().isEmpty() ? null : finding.next());
  }

  private static Summary marginal(Posterior.Marginal marginal) {
    return new Summary()
        .put("mean", marginal.mean())
        .put("sd", marginal.sd())
        .put("median", marginal.median())
        .put("q025", marginal.quantile(0.025))
        .put("q975", marginal.quantile(0.975))
        .put("mean_error", marginal.meanError());
  }

  private static Summary generation(GenerationFigures figures, MethodAccount account) {
    Summary summary = new Summary().put("generation", figures.number());
    if (figures.temperature() > 0) {
      summary.put("threshold", null).put("temperature", figures.temperature());
    } else {
      summary.put("threshold", figures.threshold());
    }
    summary
        .put("population", figures.population())
        .put("ess", figures.ess())
        .put("simulations", figures.simulations());
    account.addTo(summary, figures);
    return summary.put("closed_at_seconds", figures.closedAtSeconds());
  }
}
