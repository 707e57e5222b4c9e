package dev.forerun.core.abc.internal.result;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.RidgeRegression;
import dev.forerun.core.internal.particles.RidgeRegression.Line;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Regressions of several targets, by least squares unless their residuals have heavy tails. Then
 * the slopes are those of multivariate Student errors, which a narrow core pins far better.
 *
 * @param influences for each target, what each row's residual counts for in the slopes' errors
 */
record RobustFit(List<Line> lines, double[][] influences) {
  private static final double DEGREES = 2;
  private static final int SCALE_STEPS = 6;
  private static final int STEPS = 30;

  /** Student errors are used where they leave at most this share of the slopes' variance. */
  private static final double WORTH_IT = 0.8;

  static RobustFit of(RidgeRegression regression, List<double[]> targets) {
    List<Line> plain = targets.stream().map(regression::fit).toList();
    RobustFit squares =
        new RobustFit(plain, plain.stream().map(Line::residuals).toArray(double[][]::new));
    Student errors = new Student(regression.weights(), targets.size());
    for (int step = 0; step < SCALE_STEPS; step++) {
      errors.refit(plain);
    }
    if (!errors.beats(squares)) {
      return squares;
    }
    List<Line> lines = new ArrayList<>(plain);
    for (int step = 0; step < STEPS; step++) {
      // Dividing by the largest weight makes each step an improvement (majorisation).
      double largest = Arrays.stream(errors.trust).max().orElseThrow();
      for (int t = 0; t < lines.size(); t++) {
        lines.set(t, lines.get(t).movedAlong(errors.trusted(t, largest)));
      }
      errors.refit(lines);
    }
    return errors.beats(squares) ? new RobustFit(lines, errors.influences()) : squares;
  }

  /**
   * The errors' centres and scales, and the trust that each row gets, by expectation-maximisation.
   */
  private static final class Student {
    private final double[] weights;
    private final double[] trust;
    private final double[][] centred;

    Student(double[] weights, int targets) {
      this.weights = weights;
      trust = Vectors.ones(weights.length);
      centred = new double[targets][weights.length];
    }

    void refit(List<Line> lines) {
      double[] counted = new double[weights.length];
      Arrays.setAll(counted, i -> weights[i] * trust[i]);
      double[] squares = new double[weights.length];
      for (int t = 0; t < centred.length; t++) {
        double[] residuals = lines.get(t).residuals();
        WeightedSample sample = new WeightedSample(residuals, counted);
        double centre = sample.mean();
        double scale = sample.sd();
        for (int i = 0; i < squares.length; i++) {
          centred[t][i] = residuals[i] - centre;
          double score = scale > 0 ? centred[t][i] / scale : 0;
          squares[i] += score * score;
        }
      }
      Arrays.setAll(trust, i -> (DEGREES + centred.length) / (DEGREES + squares[i]));
    }

    double[] trusted(int target, double divisor) {
      double[] pseudo = new double[trust.length];
      Arrays.setAll(pseudo, i -> trust[i] * centred[target][i] / divisor);
      return pseudo;
    }

    /** Each trusted residual over the mean slope of that function. */
    double[][] influences() {
      double slope = 0;
      for (int i = 0; i < trust.length; i++) {
        double far = 1 - trust[i] * DEGREES / (DEGREES + centred.length);
        slope += weights[i] * trust[i] * (1 - 2 * far / centred.length);
      }
      double divisor = Math.max(1e-9, slope);
      return IntStream.range(0, centred.length)
          .mapToObj(t -> trusted(t, divisor))
          .toArray(double[][]::new);
    }

    boolean beats(RobustFit other) {
      double[][] own = influences();
      return IntStream.range(0, own.length)
          .allMatch(
              t ->
                  new WeightedSample(own[t], weights).sd()
                      < Math.sqrt(WORTH_IT)
                          * new WeightedSample(other.influences[t], weights).sd());
    }
  }
}
