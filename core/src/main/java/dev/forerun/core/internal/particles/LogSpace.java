package dev.forerun.core.internal.particles;

/** Arithmetic on logarithms. */
public final class LogSpace {
  private LogSpace() {}

  public static double sum(double a, double b) {
    double larger = Math.max(a, b);
    return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
