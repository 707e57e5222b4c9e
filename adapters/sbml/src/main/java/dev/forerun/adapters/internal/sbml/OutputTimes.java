package dev.forerun.adapters.internal.sbml;

import java.math.BigDecimal;
import java.math.MathContext;

/** Grids of times to report. */
public final class OutputTimes {
  private OutputTimes() {}

  /**
   * Both ends and the points between, worked out in decimal: a row at 0.3 must be at the same
   * double as an event at 0.3, which 3 * 0.1 is not.
   */
  public static double[] evenly(double from, double until, int steps) {
    BigDecimal start = BigDecimal.valueOf(from);
    BigDecimal span = BigDecimal.valueOf(until).subtract(start);
    double[] times = new double[steps + 1];
    for (int i = 0; i <= steps; i++) {
      BigDecimal offset =
          span.multiply(BigDecimal.valueOf(i))
              .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL128);
      times[i] = start.add(offset).doubleValue();
    }
    return times;
  }
}
