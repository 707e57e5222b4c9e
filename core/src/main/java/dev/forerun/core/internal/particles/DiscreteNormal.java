package dev.forerun.core.internal.particles;

import dev.forerun.core.model.RandomStream;

/** Whole numbers k with probability proportional to exp(-k^2 / (2 width^2)). */
public final class DiscreteNormal {
  private DiscreteNormal() {}

  /** By rejection from a discrete Laplace (Canonne, Kamath and Steinke 2020). */
  public static double sample(double width, RandomStream random) {
    double scale = Math.floor(width) + 1;
    while (true) {
      double up = Math.floor(scale * random.nextExponential());
      double step = up - Math.floor(scale * random.nextExponential());
      double gap = (Math.abs(step) - width * width / scale) / width;
      if (random.nextExponential() >= gap * gap / 2) {
        return step;
      }
    }
  }

  public static double logNormaliser(double width) {
    // From a width of 2 the sum equals the integral to 1e-34.
    if (width >= 2) {
      return Math.log(width * Math.sqrt(2 * Math.PI));
    }
    double sum = 1;
    for (int k = 1; k <= 20; k++) {
      sum += 2 * Math.exp(-k * k / (2 * width * width));
    }
    return Math.log(sum);
  }
}
