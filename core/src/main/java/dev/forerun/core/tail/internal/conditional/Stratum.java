package dev.forerun.core.tail.internal.conditional;

import dev.forerun.core.internal.particles.LogSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The outcomes whose largest summand lies above the last stratum's cap and at or below this one's.
 *
 * @param tilt that of the other summands
 * @param logShares for each term that may hold the largest, how often to draw from here; not scaled
 * @param logBound a Chernoff bound on the probability of reaching the level in this way
 */
public record Stratum(double cap, double tilt, double[] logShares, double logBound) {
  private static final int MOST_STEPS = 200;
  private static final double LOG_IMPOSSIBLE = -2000;

  /** How far the log bound may stay above its least value. */
  private static final double TOLERANCE = 0.02;

  /** Everything above a cap, with the rest drawn as it is. */
  static Stratum above(List<TabulatedTerm> terms, double floor) {
    double[] logs = logExpected(terms, floor, Double.POSITIVE_INFINITY);
    return new Stratum(Double.POSITIVE_INFINITY, 0, logs, LogSpace.logSumExp(logs));
  }

  /** With the tilt that makes the bound least. Its log is convex, so the slope is bisected. */
  static Stratum between(List<TabulatedTerm> terms, double floor, double cap, double level) {
    Search search = new Search(terms, logExpected(terms, floor, cap), cap, level);
    Trial best = search.at(0);
    double below = 0;
    double above = Double.POSITIVE_INFINITY;
    double tilt = -1 / best.slope();
    for (int step = 0; tilt > 0 && tilt < 1e290 && step < MOST_STEPS; step++) {
      Trial trial = search.at(tilt);
      best = trial.stratum().logBound < best.stratum().logBound ? trial : best;
      below = trial.slope() < 0 ? tilt : below;
      above = trial.slope() < 0 ? above : tilt;
      double room = Double.isInfinite(above) ? 16 * tilt : above - below;
      // After a far negative cell has given way, the slope is flat at a tilt that is still too
      // small.
      boolean settled = Double.isFinite(above) || tilt * search.scale() > 1;
      if (trial.stratum().logBound < LOG_IMPOSSIBLE
          || (settled && Math.abs(trial.slope()) * room < TOLERANCE)) {
        break;
      }
      tilt =
          Double.isInfinite(above) ? Math.max(4 * tilt, -1 / trial.slope()) : (below + above) / 2;
    }
    return best.stratum();
  }

  /** The log of how many summands of each term are expected between two values. */
  private static double[] logExpected(List<TabulatedTerm> terms, double floor, double cap) {
    return terms.stream()
        .mapToDouble(
            term ->
                term.meanCount()
                    * (term.summand().greaterThan(floor) - term.summand().greaterThan(cap)))
        .map(expected -> Math.log(Math.max(0, expected)))
        .toArray();
  }

  private record Trial(Stratum stratum, double slope) {}

  private record Search(List<TabulatedTerm> terms, double[] logExpected, double cap, double level) {
    double scale() {
      return Math.abs(cap) + Math.abs(level) + Double.MIN_NORMAL;
    }

    Trial at(double tilt) {
      TiltedRest rest = new TiltedRest(terms, cap, tilt);
      double[] bounds = new double[terms.size()];
      Arrays.setAll(bounds, j -> logExpected[j] + rest.logMgf(j) - tilt * need(j));
      double logBound = LogSpace.logSumExp(bounds);
      double slope = 0;
      double logTies = Math.log1p(ties(rest, argmax(bounds)));
      for (int j = 0; j < bounds.length; j++) {
        if (bounds[j] > Double.NEGATIVE_INFINITY) {
          slope += Math.exp(bounds[j] - logBound) * (rest.mean(j) - need(j));
        }
        bounds[j] -= logTies;
      }
      return new Trial(new Stratum(cap, tilt, bounds, logBound), slope);
    }

    private double need(int largest) {
      return level - cap - terms.get(largest).summand().centre();
    }

    /**
     * The bound counts an outcome once for each summand at the cap, of which one is the largest.
     */
    private double ties(TiltedRest rest, int largest) {
      double ties = 0;
      for (int j = 0; j < terms.size(); j++) {
        QuantileTable summand = terms.get(j).summand();
        double[] weights = rest.summand(j).weights();
        for (int i = weights.length - 1; i >= 0 && summand.low()[i] == cap; i--) {
          double share = summand.high()[i] == cap ? weights[i] / Arrays.stream(weights).sum() : 0;
          ties += share * rest.count(j, largest).mean();
        }
      }
      return ties;
    }

    private static int argmax(double[] values) {
      return IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] > values[a] ? b : a);
    }
  }
}
