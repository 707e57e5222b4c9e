package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.internal.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A simulated ticket.
 *
 * @param acceptanceVariate the exponential variate of stochastic acceptance
 * @param logRatios log(proposal / prior) for the generation's segments up to this ticket's own; NaN
 *     where it was not needed
 * @param statistics empty where they are too large to keep
 * @param simulationsInBatch how many its batch had run, this one included
 */
public record Particle(
    long ticket,
    int model,
    double[] values,
    double distance,
    double acceptanceVariate,
    double[] logRatios,
    double[] statistics,
    @Nullable Screening screening,
    int simulationsInBatch) {
  public static final double[] NONE = {};

  /** A particle of a closed generation, which needs no more than this. */
  public static Particle stored(
      long ticket,
      int model,
      double[] values,
      double distance,
      double[] statistics,
      @Nullable Screening screening) {
    return new Particle(ticket, model, values, distance, 0, NONE, statistics, screening, 0);
  }

  /** A ticket of which only the parameters are known. */
  public static Particle unfinished(long ticket, int model, double[] values) {
    return new Particle(ticket, model, values, Double.NaN, 0, NONE, NONE, null, 0);
  }

  /** The same particle with its distances taken under another scaling. */
  public Particle rescaled(Problem problem, @Nullable Scaling scaling) {
    Screening rescaled =
        screening == null
            ? null
            : new Screening(
                distanceOf(screening.cheapStatistics(), problem, scaling),
                screening.cheapStatistics(),
                screening.probability(),
                screening.costlyRan());
    double own = distanceOf(statistics, problem, scaling);
    return new Particle(
        ticket,
        model,
        values,
        own,
        acceptanceVariate,
        logRatios,
        statistics,
        rescaled,
        simulationsInBatch);
  }

  private double distanceOf(double[] simulated, Problem problem, @Nullable Scaling scaling) {
    return simulated.length == 0
        ? Double.POSITIVE_INFINITY
        : problem.comparison().distance(simulated, scaling);
  }
}
