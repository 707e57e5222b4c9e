package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.particles.OrderStatistics;
import dev.forerun.core.internal.particles.RidgeRegression;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.model.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A rising map from a prior's support onto the whole line, on which a parameter is adjusted. */
record UnboundedScale(
    DoubleUnaryOperator from, DoubleUnaryOperator back, DoubleUnaryOperator logSlope) {
  /** A later scale must explain the particles better by this much, in log likelihood a particle. */
  private static final double LEAST_GAIN = 0.004;

  /** A bend this many of its widths away from every particle changes nothing. */
  private static final double OUT_OF_REACH = 12;

  static final UnboundedScale IDENTITY = new UnboundedScale(x -> x, u -> u, x -> 0);

  /**
   * The scale on which the residuals depend least on the statistics. That is the one with the least
   * entropy of the residuals, counted in the parameter's own units.
   */
  static UnboundedScale best(Distribution prior, double[] values, RidgeRegression regression) {
    List<UnboundedScale> candidates = candidates(prior, values, regression.weights());
    UnboundedScale best = candidates.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (UnboundedScale scale : candidates.size() > 1 ? candidates : List.<UnboundedScale>of()) {
      double[] slopes = Arrays.stream(values).map(scale.logSlope).toArray();
      double entropy =
          entropy(regression.fit(scale.of(values)).residuals(), regression.weights())
              - new WeightedSample(slopes, regression.weights()).mean();
      if (entropy < least - LEAST_GAIN) {
        best = scale;
        least = entropy;
      }
    }
    return best;
  }

  double[] of(double[] values) {
    return Arrays.stream(values).map(from).toArray();
  }

  private static List<UnboundedScale> candidates(
      Distribution prior, double[] values, double[] weights) {
    double low = prior.lowerBound();
    double high = prior.upperBound();
    double sd = new WeightedSample(values, weights).sd();
    if (prior.isDiscrete() || !(sd > 0)) {
      return List.of(IDENTITY);
    }
    double smallest = Arrays.stream(values).min().orElseThrow();
    double room = Math.min(smallest - low, high - Arrays.stream(values).max().orElseThrow());
    List<UnboundedScale> scales = new ArrayList<>(List.of(bent(low, high, sd / 5)));
    if (room < OUT_OF_REACH * sd / 5) {
      scales.add(bent(low, high, sd));
    }
    if (low >= 0 && smallest > 0 && smallest < OUT_OF_REACH * sd) {
      double logSd =
          new WeightedSample(Arrays.stream(values).map(Math::log).toArray(), weights).sd();
      UnboundedScale inner = bent(Math.log(low), Math.log(high), logSd / 5);
      scales.add(
          new UnboundedScale(
              x -> inner.from.applyAsDouble(Math.log(x)),
              u -> Math.exp(inner.back.applyAsDouble(u)),
              x -> inner.logSlope.applyAsDouble(Math.log(x)) - Math.log(x)));
    }
    if (KernelScale.matters(prior)) {
      scales.add(
          new UnboundedScale(
              x -> NormalScores.score(prior, x),
              z -> NormalScores.value(prior, z),
              x ->
                  prior.logDensity(x)
                      + (Math.pow(NormalScores.score(prior, x), 2) + Math.log(2 * Math.PI)) / 2));
    }
    return scales;
  }

  /** The identity, which turns into a logarithm of the distance within this width of a bound. */
  private static UnboundedScale bent(double low, double high, double width) {
    DoubleUnaryOperator above = x -> Math.max(1e-6, (x - low) / width);
    DoubleUnaryOperator below = x -> Math.max(1e-6, (high - x) / width);
    return new UnboundedScale(
        x ->
            x
                + width
                    * Math.log(
                        Math.expm1(-above.applyAsDouble(x)) / Math.expm1(-below.applyAsDouble(x))),
        u ->
            Math.max(
                low,
                Math.min(
                    high,
                    u + width * (softplus((low - u) / width) - softplus((u - high) / width)))),
        x ->
            Math.log1p(
                1 / Math.expm1(above.applyAsDouble(x)) + 1 / Math.expm1(below.applyAsDouble(x))));
  }

  private static double softplus(double x) {
    return Math.max(0, x) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  /** From the spacings of the sorted values (Vasicek 1976). */
  private static double entropy(double[] values, double[] weights) {
    int[] order = OrderStatistics.ascending(values);
    double[] below = new double[order.length];
    for (int i = 1; i < order.length; i++) {
      below[i] = below[i - 1] + (weights[order[i - 1]] + weights[order[i]]) / 2;
    }
    int reach = (int) Math.ceil(Math.sqrt(order.length) / 2);
    double sum = 0;
    for (int i = 0; i < order.length; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(order.length - 1, i + reach);
      double gap = Math.max(Double.MIN_NORMAL, values[order[to]] - values[order[from]]);
      sum += weights[order[i]] * Math.log(gap / (below[to] - below[from]));
    }
    return sum;
  }
}
