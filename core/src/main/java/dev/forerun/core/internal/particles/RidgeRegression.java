package dev.forerun.core.internal.particles;

import dev.forerun.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Weighted ridge regressions of any number of targets on one set of standardised predictors. The
 * weights are those of an importance sample, so errors come from the sandwich formula.
 */
public final class RidgeRegression {
  /** Next to none: it only keeps a singular design solvable. */
  public static final double LEAST_PENALTY = 1e-9;

  /** The penalty that suits predictors which explain a fiftieth of the variance, times ESS / p. */
  private static final double LARGEST_PENALTY = 50;

  private static final double LARGEST_LEVERAGE = 0.9;

  private final PrincipalComponents components;
  private final double[][] scores;
  private final double[] weights;
  private final double[] leverages;
  private final double penalty;

  /** With the least penalty. The weights are positive. */
  public RidgeRegression(double[][] predictors, double[] weights) {
    this(new PrincipalComponents(predictors, weights), Vectors.normalised(weights), LEAST_PENALTY);
  }

  private RidgeRegression(PrincipalComponents components, double[] weights, double penalty) {
    this.components = components;
    this.weights = weights;
    this.penalty = penalty;
    scores = components.scores.toArray(double[][]::new);
    leverages = new double[weights.length];
    for (int c = 0; c < scores.length; c++) {
      double shrunk = 1 / penalised(c);
      for (int i = 0; i < weights.length; i++) {
        leverages[i] += weights[i] * scores[c][i] * scores[c][i] * shrunk;
      }
    }
    Arrays.setAll(leverages, i -> Math.min(LARGEST_LEVERAGE, leverages[i]));
  }

  /**
   * The same design, with the penalty that predicts these targets best when each row is held out.
   */
  public RidgeRegression tunedTo(List<double[]> targets) {
    RidgeRegression best = this;
    double least = Double.POSITIVE_INFINITY;
    int worse = 0;
    double largest = LARGEST_PENALTY * scores.length / WeightedSample.ess(weights);
    for (double next = largest; next > LEAST_PENALTY && worse < 2; next /= 4) {
      RidgeRegression tried = new RidgeRegression(components, weights, next);
      double loss = 0;
      for (double[] target : targets) {
        loss += Math.log(Double.MIN_NORMAL + tried.fit(target).heldOutVariance());
      }
      worse = loss < least - 1e-5 ? 0 : worse + 1;
      if (worse == 0) {
        best = tried;
        least = loss;
      }
    }
    return best;
  }

  public double[] weights() {
    return weights;
  }

  /**
   * How unsure a fit is at this point, in deviations of the residuals: by chance, and because the
   * penalty hides what the rows say little about. It grows with the point's distance from the rows.
   */
  public double doubtAt(double[] point) {
    double[] at = components.scoresOf(point);
    double sum = 0;
    for (int c = 0; c < at.length; c++) {
      sum += at[c] * at[c] / penalised(c);
    }
    return Math.sqrt(sum / WeightedSample.ess(weights));
  }

  /** Each row's say in the fit at this point, beyond its say in the mean, for a unit of weight. */
  public double[] pullsAt(double[] point) {
    double[] at = components.scoresOf(point);
    double[] pulls = new double[weights.length];
    for (int c = 0; c < at.length; c++) {
      Vectors.add(pulls, at[c] / penalised(c), scores[c], weights.length);
    }
    return pulls;
  }

  public Line fit(double[] target) {
    double mean = new WeightedSample(target, weights).mean();
    double[] centred = Arrays.stream(target).map(value -> value - mean).toArray();
    return new Line(mean, new double[scores.length], centred).movedAlong(centred);
  }

  private double penalised(int component) {
    return components.variances.get(component) + penalty;
  }

  /** One target's fit. */
  public final class Line {
    private final double mean;
    private final double[] slopes;
    private final double[] residuals;

    private Line(double mean, double[] slopes, double[] residuals) {
      this.mean = mean;
      this.slopes = slopes;
      this.residuals = residuals;
    }

    /** With the fit of these pseudo-residuals added: one step of a robust regression. */
    public Line movedAlong(double[] pseudoResiduals) {
      double[] moved = slopes.clone();
      double[] left = residuals.clone();
      double[] weighted = new double[weights.length];
      Arrays.setAll(weighted, i -> weights[i] * pseudoResiduals[i]);
      for (int c = 0; c < moved.length; c++) {
        double product = -penalty * slopes[c];
        for (int i = 0; i < weighted.length; i++) {
          product += weighted[i] * scores[c][i];
        }
        moved[c] += product / penalised(c);
        Vectors.add(left, -product / penalised(c), scores[c], weights.length);
      }
      return new Line(mean, moved, left);
    }

    /** Their weighted mean is 0. */
    public double[] residuals() {
      return residuals;
    }

    /** The residuals, with the spread given back that fitting the slopes took from them. */
    public double[] restoredResiduals() {
      double[] restored = new double[residuals.length];
      Arrays.setAll(restored, i -> residuals[i] / Math.sqrt(1 - leverages[i]));
      return restored;
    }

    /** The mean square error in predicting each row from the others. */
    public double heldOutVariance() {
      double sum = 0;
      for (int i = 0; i < residuals.length; i++) {
        double heldOut = residuals[i] / (1 - leverages[i]);
        sum += weights[i] * heldOut * heldOut;
      }
      return sum;
    }

    /** The fit at this point, less the target's mean. */
    public double shiftAt(double[] point) {
      double[] at = components.scoresOf(point);
      double sum = 0;
      for (int c = 0; c < at.length; c++) {
        sum += slopes[c] * at[c];
      }
      return sum;
    }

    public double at(double[] point) {
      return mean + shiftAt(point);
    }

    /** The change for one standard deviation of a predictor. */
    public double slope(int predictor) {
      double sum = 0;
      for (int c = 0; c < slopes.length; c++) {
        sum += slopes[c] * components.axes.get(c)[predictor];
      }
      return sum;
    }

    /** The standard error of a shift, from {@link #pullsAt} its point and each row's influence. */
    public double shiftError(double[] pulls, double[] influences) {
      double sum = 0;
      for (int i = 0; i < pulls.length; i++) {
        double term = weights[i] * pulls[i] * influences[i];
        sum += term * term / (1 - leverages[i]);
      }
      return Math.sqrt(sum);
    }
  }
}
