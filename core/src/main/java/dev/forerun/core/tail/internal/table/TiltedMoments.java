package dev.forerun.core.tail.internal.table;

import java.util.function.IntToDoubleFunction;

/** The log moment generating function at some tilt, and the tilted mean and deviation. */
public record TiltedMoments(double logMgf, double mean, double sd) {
  /** Tilted masses this far below the largest change no digit. */
  private static final double LOG_NEGLIGIBLE = -90;

  /** Of point masses. NaN where the tilt overflows. */
  public static TiltedMoments of(double[] values, double[] logMasses, double tilt) {
    return mixture(values, i -> logMasses[i] + tilt * values[i], i -> 0);
  }

  /** Of parts that each have a tilted log mass, a mean and a deviation. */
  public static TiltedMoments mixture(
      double[] means, IntToDoubleFunction logMass, IntToDoubleFunction sd) {
    double[] weights = new double[means.length];
    int peak = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = logMass.applyAsDouble(i);
      peak = weights[i] > weights[peak] ? i : peak;
    }
    double top = weights[peak];
    double total = 0;
    double shift = 0;
    double unit = Double.MIN_NORMAL;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] - top < LOG_NEGLIGIBLE) {
        weights[i] = 0;
      } else {
        weights[i] = Math.exp(weights[i] - top);
        total += weights[i];
        shift += weights[i] * (means[i] - means[peak]);
        unit = Math.max(unit, Math.abs(means[i] - means[peak]) + sd.applyAsDouble(i));
      }
    }
    double mean = means[peak] + shift / total;
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        double between = (means[i] - mean) / unit;
        double within = sd.applyAsDouble(i) / unit;
        squares += weights[i] * (between * between + within * within);
      }
    }
    return new TiltedMoments(top + Math.log(total), mean, unit * Math.sqrt(squares / total));
  }

  /** Of this variable plus count independent copies of another. */
  public TiltedMoments plus(int count, TiltedMoments other) {
    return new TiltedMoments(
        logMgf + count * other.logMgf,
        mean + count * other.mean,
        Math.hypot(sd, Math.sqrt(count) * other.sd));
  }
}
