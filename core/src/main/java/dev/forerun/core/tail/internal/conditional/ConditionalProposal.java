package dev.forerun.core.tail.internal.conditional;

import dev.forerun.core.internal.particles.LogSpace;
import java.util.Comparator;
import java.util.List;

/**
 * All that a worker needs to draw for one level.
 *
 * @param strata rising; empty for plain sampling
 * @param logScale the probability is exp(logScale) times the mean weight
 */
public record ConditionalProposal(
    List<TabulatedTerm> terms, double level, List<Stratum> strata, double logScale) {
  public int termCount() {
    return terms.size();
  }

  /** About how many summands one sample has. */
  public long summands() {
    double mean = terms.stream().mapToDouble(TabulatedTerm::meanCount).sum();
    return (long) Math.ceil(mean) + strata.size();
  }

  public long cells() {
    return terms.stream()
        .mapToLong(term -> term.summand().mass().length + term.count().logMasses().length)
        .sum();
  }

  /** The tilt of the stratum that is drawn from most. */
  public double tilt() {
    return strata.stream()
        .max(Comparator.comparingDouble(stratum -> LogSpace.logSumExp(stratum.logShares())))
        .map(Stratum::tilt)
        .orElse(0.0);
  }

  /** The log of a bound on the probability. */
  public double logBound() {
    double reaching = LogSpace.logSumExp(strata.stream().mapToDouble(Stratum::logBound).toArray());
    return strata.isEmpty() ? 0 : Math.min(0, LogSpace.logSumExp(reaching, logReachedByNone()));
  }

  /** The log probability that there is no summand at all, if that reaches the level. */
  double logReachedByNone() {
    return level > 0
        ? Double.NEGATIVE_INFINITY
        : terms.stream().mapToDouble(term -> term.count().logMassOfNone()).sum();
  }
}
