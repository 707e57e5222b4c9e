package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.Distance;
import dev.forerun.core.internal.problem.Norm;

/** A built-in distance, as the public API shows it. */
public record NormDistance(Norm norm) implements Distance {
  @Override
  public double between(double[] simulated, double[] observed) {
    return norm.applyAsDouble(simulated, observed);
  }

  @Override
  public String toString() {
    return norm.name();
  }
}
