package dev.forerun.core.tail.internal;

/**
 * The tilt that centres the sum on the level, the rate function there, and the tilted deviation.
 */
record Saddle(double tilt, double rate, double sd) {
  /** The exact asymptotics of Bahadur and Rao, in their lattice form if the span is above 0. */
  double logProbability(double span) {
    if (tilt == 0) {
      return Double.NaN;
    }
    double steepness = span > 0 ? -Math.expm1(-tilt * span) / span : tilt;
    return Math.min(0, -rate - Math.log(steepness * sd * Math.sqrt(2 * Math.PI)));
  }
}
