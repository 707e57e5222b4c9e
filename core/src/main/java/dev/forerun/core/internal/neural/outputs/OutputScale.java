package dev.forerun.core.internal.neural.outputs;

import dev.forerun.core.internal.linear.Ridge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A rising map of one output that leaves the simulations near the posterior with a spread of about
 * 1, and draws far ones in. It is the output itself, its root or its logarithm, whichever a
 * regression on the parameters finds likeliest (Box and Cox 1964).
 */
public final class OutputScale {
  /** The map is linear for this many spreads about the centre, and logarithmic beyond. */
  private static final double LINEAR = 4;

  /** An output of both signs gets a logarithm only if its sizes differ by this much. */
  private static final double WIDE_RANGE = 300;

  private final Warp warp;
  private final double centre;
  private final double spread;

  /** A power of 1, 0.5 or 0. The logarithm turns linear below {@code unit}, so it takes zeros. */
  private record Warp(double power, double unit) {
    double of(double x) {
      if (power > 0) {
        return power == 1 ? x : Math.copySign(Math.sqrt(Math.abs(x)), x);
      }
      double size = Math.abs(x);
      return Math.copySign(Math.log(size / 2 + Math.hypot(size, unit) / 2) - Math.log(unit / 2), x);
    }

    double logSlope(double x, double step) {
      if (power == 1) {
        return 0;
      }
      if (step > 1e-6 * Math.abs(x)) {
        return Math.log((of(x + step / 2) - of(x - step / 2)) / step);
      }
      return -Math.log(power == 0 ? Math.hypot(x, unit) : 2 * Math.sqrt(Math.max(x, unit)));
    }
  }

  /**
   * @param values the output in each row of the regression's design
   * @param step between the values that the output can take, or 0 if it is continuous
   */
  OutputScale(double[] values, double step, Ridge onParameters) {
    warp =
        candidates(values, step).stream()
            .map(each -> new Scored(each, score(each, values, step, onParameters)))
            .max(Comparator.comparingDouble(Scored::score))
            .orElseThrow()
            .warp();
    double[] sorted = Arrays.stream(values).map(warp::of).sorted().toArray();
    centre = quantile(sorted, 0.5);
    double middle = quantile(values.clone(), 0.5);
    double robust =
        Math.max(
            (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 1.35,
            (quantile(sorted, 0.975) - quantile(sorted, 0.025)) / 3.92);
    double least = (warp.of(middle + step) - warp.of(middle)) / 2;
    double range = sorted[sorted.length - 1] - sorted[0];
    spread = robust > 0 || least > 0 ? Math.max(robust, least) : range > 0 ? range / 4 : 1;
  }

  private record Scored(Warp warp, double score) {}

  private static List<Warp> candidates(double[] values, double step) {
    List<Warp> warps = new ArrayList<>(List.of(new Warp(1, 0)));
    double[] sizes = Arrays.stream(values).map(Math::abs).filter(x -> x > 0).sorted().toArray();
    if (sizes.length < 2 || sizes[0] < 1e-300) {
      return warps;
    }
    if (Arrays.stream(values).allMatch(x -> x >= 0)) {
      boolean hasZeros = sizes.length < values.length;
      double unit = step > 0 ? step : hasZeros ? quantile(sizes, 0.05) : sizes[0] / 100;
      warps.add(new Warp(0.5, unit));
      warps.add(new Warp(0, unit));
    } else if (quantile(sizes, 0.9) > WIDE_RANGE * quantile(sizes, 0.1)) {
      warps.add(new Warp(0, Math.max(step, quantile(sizes, 0.05))));
    }
    return warps;
  }

  private static double score(Warp warp, double[] values, double step, Ridge onParameters) {
    double[] warped = Arrays.stream(values).map(x -> warp.of(x) - warp.of(values[0])).toArray();
    double slope = Arrays.stream(values).map(x -> warp.logSlope(x, step)).average().orElseThrow();
    double rounding = step * step * Math.exp(2 * slope) / 12;
    double score = slope - 0.5 * Math.log(onParameters.meanSquaredResidual(warped) + rounding);
    return Double.isNaN(score) ? Double.NEGATIVE_INFINITY : score;
  }

  double of(double value) {
    return drawnIn((warp.of(value) - centre) / spread);
  }

  /** Leaves a standardised value alone unless it is far out, and keeps even the largest modest. */
  public static double drawnIn(double standard) {
    double beyond = Math.abs(standard) - LINEAR;
    return beyond <= 0
        ? standard
        : Math.copySign(LINEAR + Math.min(710, Math.log1p(beyond)), standard);
  }

  /** Sorts the values if they are not yet in order. */
  static double quantile(double[] values, double share) {
    Arrays.sort(values);
    return values[(int) Math.round(share * (values.length - 1))];
  }
}
