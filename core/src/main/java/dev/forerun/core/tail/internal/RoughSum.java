package dev.forerun.core.tail.internal;

import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.Arrays;

/**
 * The tilted sum's distribution on a coarse grid, by direct convolution. It is far too rough for an
 * answer, but it shows mass that is too rare to have been sampled. Rounding to the grid only
 * spreads mass, so it errs towards showing too much.
 */
record RoughSum(double from, double step, double[] masses) {
  private static final int POINTS = 768;

  /** Covers the mass that the tables and the grid leave out. */
  private static final double UNKNOWN_MASS = 1e-28;

  /** The mean of the squared weight, for a proposal without untilted copies. */
  static double meanSquare(TiltedProposal proposal) {
    RoughSum sum = new RoughSum(0, 0, new double[] {1});
    for (TiltedProposal.Part part : proposal.parts()) {
      RoughSum power = of(part.values());
      for (int rest = part.count(); rest > 0; rest /= 2) {
        sum = rest % 2 == 1 ? sum.plus(power) : sum;
        power = rest > 1 ? power.plus(power) : power;
      }
    }
    double meanSquare = UNKNOWN_MASS;
    for (int i = 0; i < sum.masses.length; i++) {
      double excess = sum.from + i * sum.step - proposal.level();
      if (excess >= -sum.step - proposal.slack()) {
        meanSquare += sum.masses[i] * Math.exp(-2 * proposal.tilt() * Math.max(0, excess));
      }
    }
    return meanSquare;
  }

  private static RoughSum of(UniformMixture cells) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < cells.size(); i++) {
      low = Math.min(low, cells.middle()[i] - cells.halfWidth()[i]);
      high = Math.max(high, cells.middle()[i] + cells.halfWidth()[i]);
    }
    RoughSum grid = new RoughSum(low, (high - low) / POINTS, new double[POINTS + 2]);
    for (int i = 0; i < cells.size(); i++) {
      for (int side = -1; side <= 1; side++) {
        grid.add(cells.middle()[i] + side * cells.halfWidth()[i], cells.mass()[i] / 3);
      }
    }
    return grid.trimmed();
  }

  private void add(double value, double mass) {
    double place = step == 0 ? 0 : (value - from) / step;
    int below = Math.max(0, Math.min(masses.length - 2, (int) place));
    double part = Math.max(0, Math.min(1, place - below));
    masses[below] += mass * (1 - part);
    masses[below + 1] += mass * part;
  }

  private RoughSum plus(RoughSum other) {
    double common = Math.max(width(), other.width()) / POINTS;
    double[] first = onStep(common);
    double[] second = other.onStep(common);
    double[] both = new double[first.length + second.length];
    for (int i = 0; i < first.length; i++) {
      for (int k = 0; first[i] > 0 && k < second.length; k++) {
        both[i + k] += first[i] * second[k];
      }
    }
    return new RoughSum(from + other.from, common, both).trimmed();
  }

  private double width() {
    return step * (masses.length - 1);
  }

  private double[] onStep(double other) {
    int size = other == 0 ? 2 : (int) (width() / other) + 2;
    RoughSum grid = new RoughSum(0, other, new double[size]);
    for (int i = 0; i < masses.length; i++) {
      grid.add(i * step, masses[i] < UniformMixture.LEAST_MASS ? 0 : masses[i]);
    }
    return grid.masses;
  }

  private RoughSum trimmed() {
    int first = 0;
    int last = masses.length - 1;
    while (masses[first] < UniformMixture.LEAST_MASS) {
      first++;
    }
    while (masses[last] < UniformMixture.LEAST_MASS) {
      last--;
    }
    return new RoughSum(from + first * step, step, Arrays.copyOfRange(masses, first, last + 1));
  }
}
