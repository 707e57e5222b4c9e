package dev.forerun.core.internal.tempering;

import dev.forerun.core.abc.TemperingResult;
import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.MeanError;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.LogEstimate;
import dev.forerun.core.internal.smc.Mixing;
import dev.forerun.core.internal.smc.Particles;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tempering run, finished or under way.
 *
 * @param models those with a likelihood above zero somewhere
 * @param steps how the slowest model's chains moved in each generation
 */
public record TemperedFit(Fit fit, List<ModelOutcome> models, List<Mixing> steps) {
  public boolean reachedPosterior() {
    return fit.hasPosterior() && fit.last().temperature() == 1;
  }

  /** The log of each model's prior probability times its evidence. */
  static double[] logMasses(Problem problem, List<ModelOutcome> models) {
    return models.stream()
        .mapToDouble(
            m -> m.evidence().log() + Math.log(problem.models().get(m.model()).priorProbability()))
        .toArray();
  }

  static double[] probabilities(Problem problem, List<ModelOutcome> models) {
    return Vectors.normalised(LogSpace.weights(logMasses(problem, models)));
  }

  /** Over all the models; NaN before temperature 1, where it would be another quantity. */
  public LogEstimate evidence() {
    if (!reachedPosterior()) {
      return new LogEstimate(Double.NaN, Double.NaN);
    }
    double[] shares = probabilities(fit.problem(), models);
    return new LogEstimate(
        Arrays.stream(logMasses(fit.problem(), models)).reduce(LogSpace::sum).orElseThrow(),
        Math.sqrt(
            IntStream.range(0, shares.length)
                .filter(m -> shares[m] > 0)
                .mapToDouble(m -> Math.pow(shares[m] * models.get(m).evidence().error(), 2))
                .sum()));
  }

  /** The standard error of each model's probability, in the order of {@link #models}. */
  public double[] probabilityErrors() {
    double[] shares = probabilities(fit.problem(), models);
    double[] errors = new double[shares.length];
    for (int m = 0; m < shares.length; m++) {
      for (int k = 0; k < shares.length; k++) {
        errors[m] =
            Math.hypot(
                errors[m],
                shares[m] * ((m == k ? 1 : 0) - shares[k]) * models.get(k).evidence().error());
      }
    }
    return errors;
  }

  /** The model that holds the highest likelihood met. */
  public ModelOutcome best() {
    return Collections.max(models, Comparator.comparingDouble(ModelOutcome::bestLogLikelihood));
  }

  /** Only once the run has stopped. */
  public TemperingResult result() {
    return new TemperingResultView(this);
  }

  static Draws draws(Problem problem, List<ModelOutcome> models) {
    double[] shares = probabilities(problem, models);
    int size = models.stream().mapToInt(m -> m.particles().size()).sum();
    Draws draws = Draws.of(new int[size], new double[size][], new double[size], new double[size]);
    for (int m = 0, at = 0; m < shares.length; m++) {
      ModelOutcome model = models.get(m);
      Particles particles = model.particles();
      for (int i = 0; i < model.predictions().length; i++) {
        draws.statistics()[at + (int) ((long) i * particles.size() / model.predictions().length)] =
            model.predictions()[i];
      }
      for (int i = 0; i < particles.size(); i++, at++) {
        draws.models()[at] = model.model();
        draws.values()[at] =
            SmcWorkload.values(problem.space(model.model()), particles.points()[i]);
        // A hopeless model keeps a trace of weight, so that its own posterior can still be shown.
        draws.weights()[at] = Math.max(1e-100, shares[m]) / particles.size();
        draws.distances()[at] = 0 - particles.scores()[i];
      }
    }
    return draws;
  }

  /** The spread between groups, and never less than that of independent draws. */
  static MeanError meanError(List<ModelOutcome> models) {
    MeanError grouped =
        MeanError.byGroups(
            models.stream()
                .flatMapToInt(
                    m -> IntStream.range(0, m.particles().size()).map(m.particles()::group))
                .toArray());
    return (draws, columns) -> {
      double[] shares = draws.modelShares(columns.length);
      double mean = draws.sampleOf(columns).mean();
      double total =
          models.stream()
              .filter(m -> columns[m.model()] >= 0)
              .mapToDouble(m -> shares[m.model()])
              .sum();
      double error = Math.max(grouped.of(draws, columns), MeanError.INDEPENDENT.of(draws, columns));
      for (ModelOutcome m : models) {
        if (columns[m.model()] >= 0 && shares[m.model()] < total) {
          // The models' weights have errors of their own.
          double apart = draws.sampleOf(m.model(), columns[m.model()]).mean() - mean;
          error = Math.hypot(error, shares[m.model()] / total * apart * m.evidence().error());
        }
      }
      return error;
    };
  }
}
