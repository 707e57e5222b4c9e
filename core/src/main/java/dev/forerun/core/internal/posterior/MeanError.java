package dev.forerun.core.internal.posterior;

import java.util.Arrays;

/** The Monte Carlo standard error of a posterior mean, which only the method can know. */
@FunctionalInterface
public interface MeanError {
  /** For draws that are independent, by the delta method. */
  MeanError INDEPENDENT = (draws, columnByModel) -> draws.sampleOf(columnByModel).meanError();

  /** The parameter is given by its place in each model; -1 leaves a model out. */
  double of(Draws draws, int[] columnByModel);

  /**
   * For draws that depend on each other within a group, such as a chain or a family of chains, and
   * not between groups.
   *
   * @param groups each draw's group, counted from 0
   */
  static MeanError byGroups(int[] groups) {
    int count = Arrays.stream(groups).max().orElse(0) + 1;
    long used = Arrays.stream(groups).distinct().count();
    return (draws, columnByModel) -> {
      double mean = draws.sampleOf(columnByModel).mean();
      double[] sums = new double[count];
      double total = 0;
      for (int i = 0; i < groups.length; i++) {
        int column = columnByModel[draws.models()[i]];
        if (column >= 0) {
          sums[groups[i]] += draws.weights()[i] * (draws.values()[i][column] - mean);
          total += draws.weights()[i];
        }
      }
      double squares = Arrays.stream(sums).map(sum -> sum * sum).sum();
      return used < 2 ? Double.NaN : Math.sqrt(squares * used / (used - 1)) / total;
    };
  }

  /**
   * With a further, independent error, such as that of a regression or of a learned likelihood.
   *
   * @param errors for each model and each of its parameters
   */
  default MeanError plus(double[][] errors) {
    return (draws, columnByModel) -> {
      double[] shares = draws.modelShares(errors.length);
      double squares = 0;
      double total = 0;
      for (int model = 0; model < errors.length; model++) {
        if (columnByModel[model] >= 0 && shares[model] > 0) {
          squares += Math.pow(shares[model] * errors[model][columnByModel[model]], 2);
          total += shares[model];
        }
      }
      return Math.hypot(of(draws, columnByModel), Math.sqrt(squares) / total);
    };
  }
}
