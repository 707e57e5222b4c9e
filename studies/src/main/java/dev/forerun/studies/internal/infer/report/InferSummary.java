package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.result.PosteriorView;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.problem.ModelSpec;
import org.jspecify.annotations.Nullable;

/** The fields of an inference's summary.json. */
public final class InferSummary {
  private InferSummary() {}

  /** While the run is still going, {@code stopped_by} is null. */
  public static Summary of(AbcStudy abc, AbcHistory history, @Nullable StopReason reason) {
    Totals totals = history.totals();
    Summary summary =
        new Summary()
            .put("stopped_by", reason == null ? null : reason.toString())
            .put("scheduling", abc.scheduling())
            .put("simulations", totals.simulations())
            .put("failed_simulations", totals.failures())
            .put("first_failure", totals.firstFailure());
    if (abc.problem().isMultifidelity()) {
      summary.put("costly_simulations", totals.costlySimulations());
    }
    summary
        .put("wall_seconds", totals.wallSeconds())
        .put("worker_utilisation", totals.utilisation());
    Posterior posterior = new PosteriorView(abc.problem(), history.lastGeneration());
    Summary marginals = summary.object("posterior");
    posterior.names().forEach(name -> marginals.put(name, marginal(posterior.marginal(name))));
    if (abc.problem().modelChoice()) {
      summary.put("model_probabilities", posterior.modelProbabilities());
      for (ModelSpec model : abc.problem().models()) {
        Summary own = summary.object("posterior_by_model").object(model.name());
        model
            .space()
            .names()
            .forEach(name -> own.put(name, marginal(posterior.marginal(model.name(), name))));
      }
    }
    return summary.put(
        "generations", history.generations().stream().map(InferSummary::generation).toList());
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

  private static Summary generation(GenerationFigures figures) {
    Summary summary = new Summary().put("generation", figures.number());
    if (figures.temperature() > 0) {
      summary.put("threshold", null).put("temperature", figures.temperature());
    } else {
      summary.put("threshold", figures.threshold());
    }
    return summary
        .put("population", figures.population())
        .put("ess", figures.ess())
        .put("simulations", figures.simulations())
        .put("acceptance_rate", figures.acceptanceRate())
        .put("preliminary_share", figures.preliminaryShare())
        .put("closed_at_seconds", figures.closedAtSeconds());
  }
}
