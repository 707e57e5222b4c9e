package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.internal.particles.KernelDensity;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.model.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The coordinates in which kernels work: those of the {@link ParameterSpace}, but with the normal
 * score of each parameter whose prior no mixture of normals can cover.
 *
 * <p>A spike can hold much of its mass closer to its bound than a double can tell. The value at the
 * bound then stands for a whole cell of scores, over which a kernel's density is averaged.
 */
final class KernelSpace {
  private static final int CELL_NODES = 32;
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private final ParameterSpace space;
  private final List<Scored> scored = new ArrayList<>();

  /** The lowest and highest are the extreme values that {@link NormalScores#value} gives. */
  private record Scored(
      int parameter, int coordinate, Distribution prior, double lowest, double highest) {
    double inside(double value) {
      return Math.max(lowest, Math.min(highest, value));
    }

    /** The quantile function is not sure of the last digit, so the cells are told by their mass. */
    double value(double z) {
      if (NormalScores.survival(z) <= prior.survival(highest)) {
        return highest;
      }
      return NormalScores.survival(-z) <= prior.cumulative(lowest)
          ? lowest
          : NormalScores.value(prior, z);
    }

    /** At a bound, the score this far into the cell's mass. */
    double score(double value, double share) {
      double mass =
          value <= lowest
              ? prior.cumulative(lowest)
              : value >= highest ? prior.survival(highest) : 0;
      return mass > Double.MIN_NORMAL
          ? (value <= lowest ? 1 : -1) * NormalScores.quantile(share * mass)
          : NormalScores.score(prior, inside(value));
    }
  }

  KernelSpace(ParameterSpace space, KernelScale scale) {
    this.space = space;
    int coordinate = space.integers();
    for (int i = 0; i < space.size(); i++) {
      Distribution prior = space.prior(i);
      if (scale == KernelScale.SCORES && KernelScale.matters(prior)) {
        double lowest =
            prior.lowerBound() == 0 ? Double.MIN_NORMAL : Math.nextUp(prior.lowerBound());
        scored.add(new Scored(i, coordinate, prior, lowest, Math.nextDown(prior.upperBound())));
      }
      coordinate += prior.isDiscrete() ? 0 : 1;
    }
  }

  boolean hasScores() {
    return !scored.isEmpty();
  }

  int integers() {
    return space.integers();
  }

  /** The prior's standard deviation along a coordinate. */
  double priorSpread(int coordinate) {
    return scored.stream().anyMatch(each -> each.coordinate == coordinate)
        ? 1
        : space.priorSpread(coordinate);
  }

  /** Values at a bound are spread over its cell as the node, any whole number, runs on. */
  double[] toPoint(double[] values, int node) {
    double[] point = space.toCoordinates(values);
    for (int s = 0; s < scored.size(); s++) {
      Scored each = scored.get(s);
      // Odd steps visit every node, in another order for each parameter.
      double share = (node % CELL_NODES * (14 * s + 1) % CELL_NODES + 0.5) / CELL_NODES;
      point[each.coordinate] = each.score(values[each.parameter], share);
    }
    return point;
  }

  double[] toValues(double[] point) {
    double[] values = space.toValues(point);
    for (Scored each : scored) {
      values[each.parameter] = each.value(point[each.coordinate]);
    }
    return values;
  }

  /** The prior's log density at the point that stands for these values. */
  double logPrior(double[] values, double[] point) {
    double[] inside = hasScores() ? values.clone() : values;
    double change = 0;
    for (Scored each : scored) {
      double z = point[each.coordinate];
      inside[each.parameter] = each.inside(values[each.parameter]);
      change -= z * z / 2 + LOG_ROOT_TWO_PI + each.prior.logDensity(inside[each.parameter]);
    }
    double logPrior = space.logPrior(inside);
    return Double.isFinite(logPrior) ? logPrior + change : logPrior;
  }

  /** log(kernel / prior) for each kernel; negative infinity outside the prior's support. */
  double[] logRatios(List<KernelDensity> kernels, double[] values) {
    boolean atBound = false;
    for (Scored each : scored) {
      atBound |= values[each.parameter] <= each.lowest || values[each.parameter] >= each.highest;
    }
    int nodes = atBound ? CELL_NODES : 1;
    double[] ratios = new double[kernels.size()];
    Arrays.fill(ratios, Double.NEGATIVE_INFINITY);
    for (int node = 0; node < nodes; node++) {
      double[] point = toPoint(values, node);
      double logPrior = logPrior(values, point);
      // A prior's sampler can round onto an edge at which its density is given as 0.
      for (int k = 0; k < ratios.length && logPrior > Double.NEGATIVE_INFINITY; k++) {
        double ratio = kernels.get(k).logDensity(point) - logPrior;
        ratios[k] = atBound ? LogSpace.sum(ratios[k], ratio - Math.log(nodes)) : ratio;
      }
    }
    return ratios;
  }
}
