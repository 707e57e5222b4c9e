package dev.forerun.core.internal.smc;

import java.util.Arrays;

/**
 * How well one step's chains moved.
 *
 * @param correlation between where chains began and ended, in the directions that are slowest
 * @param unmoved the share of chains that accepted nothing
 */
public record Mixing(int chains, int steps, double acceptance, double correlation, double unmoved) {
  /** The slowest quarter of the coordinates, or the scores' ranks if they are slower still. */
  static double correlation(
      double[][] starts, double[] startScores, double[][] points, double[] scores) {
    int dimension = points[0].length;
    double[] each = new double[dimension];
    double[] before = new double[points.length];
    double[] after = new double[points.length];
    for (int j = 0; j < dimension; j++) {
      for (int c = 0; c < points.length; c++) {
        before[c] = starts[c][j];
        after[c] = points[c][j];
      }
      each[j] = pearson(before, after);
    }
    Arrays.sort(each);
    double slowest =
        Arrays.stream(each, dimension - (dimension + 3) / 4, dimension).average().orElse(0);
    // The top quarter of pure noise averages 1.27 standard errors.
    double noise = dimension < 4 ? 0 : 1.27 * (1 - slowest * slowest) / Math.sqrt(points.length);
    double ranks =
        Arrays.stream(scores).allMatch(s -> s == scores[0])
            ? 0
            : pearson(ranks(startScores), ranks(scores));
    return Math.max(0, Math.max(slowest - noise, ranks));
  }

  private static double[] ranks(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return Arrays.stream(values).map(value -> Arrays.binarySearch(sorted, value)).toArray();
  }

  private static double pearson(double[] a, double[] b) {
    double meanA = Arrays.stream(a).sum() / a.length;
    double meanB = Arrays.stream(b).sum() / b.length;
    double cross = 0;
    double squaresA = 0;
    double squaresB = 0;
    for (int i = 0; i < a.length; i++) {
      cross += (a[i] - meanA) * (b[i] - meanB);
      squaresA += (a[i] - meanA) * (a[i] - meanA);
      squaresB += (b[i] - meanB) * (b[i] - meanB);
    }
    return squaresB == 0 ? 1 : squaresA == 0 ? 0 : cross / Math.sqrt(squaresA * squaresB);
  }

  /** The steps that would bring the correlation to this, were it to keep falling as it has. */
  public int stepsFor(double wanted) {
    double fallen = Math.log(Math.max(0.02, Math.min(0.99, correlation)));
    return (int) Math.ceil(steps * Math.log(wanted) / fallen);
  }

  /**
   * The share that is independent, of this many evenly spaced states of each chain.
   *
   * @param neighbours the correlation between one such state and the next
   */
  double efficiency(int kept, double neighbours) {
    // Below 0.15 the correlation over the whole chain is mostly noise.
    double each = Math.max(neighbours, correlation < 0.15 ? 0 : Math.pow(correlation, 1.0 / kept));
    double inflation = 1;
    for (int lag = 1; lag < kept; lag++) {
      inflation += 2 * (1 - (double) lag / kept) * Math.pow(each, lag);
    }
    return Math.max(0.4, 1 - correlation * correlation) / inflation;
  }
}
