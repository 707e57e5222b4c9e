package dev.forerun.core.tail.internal.summand;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Distribution.Family;
import dev.forerun.core.tail.internal.table.ListedValues;
import dev.forerun.core.tail.internal.table.UniformMixture;

/** A summand's random copy number, as a multiple of its mean. */
public record Copies(ListedValues outcomes) {
  private static final double DEPTH = 800;

  static Copies of(Distribution law) {
    return new Copies(ListedValues.of(law, DEPTH, x -> true));
  }

  public Distribution law() {
    return outcomes.variable();
  }

  double multiple(int index) {
    return outcomes.at(index) / law().mean();
  }

  public UniformMixture cells() {
    return outcomes.cells(law().mean());
  }

  /** The log of the mean of exp(tilt * multiple). */
  public double logMgf(double tilt) {
    return logMgf(law(), tilt / law().mean());
  }

  /** The log of the mean of exp(s * a count); infinite where there is none. */
  static double logMgf(Distribution law, double s) {
    if (law.family() == Family.NEGATIVE_BINOMIAL) {
      double odds = (1 - law.argument(1)) / law.argument(1);
      return -law.argument(0) * Math.log1p(Math.max(-1, -odds * Math.expm1(s)));
    }
    if (law.family() == Family.BINOMIAL) {
      return law.argument(0) * Math.log1p(law.argument(1) * Math.expm1(s));
    }
    if (law.family() == Family.POISSON) {
      return law.mean() * Math.expm1(s);
    }
    double size = law.upperBound() - law.lowerBound() + 1;
    return s == 0
        ? 0
        : s * law.lowerBound() + Math.log(Math.expm1(size * s) / (size * Math.expm1(s)));
  }
}
