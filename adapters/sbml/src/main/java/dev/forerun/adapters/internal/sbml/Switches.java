package dev.forerun.adapters.internal.sbml;

import java.util.function.DoubleFunction;

/** Finds the first moment at which one of a model's {@link Discontinuities} jumps. */
final class Switches {
  private final Machine machine;
  private final int block;
  private final double[] remembered;
  private final double[] current;

  Switches(Machine machine) {
    this.machine = machine;
    block = machine.program.switches().block();
    remembered = new double[machine.program.switches().size()];
    current = new double[remembered.length];
  }

  boolean exist() {
    return remembered.length > 0;
  }

  void remember(double time, double[] state) {
    machine.run(block, time, state, remembered);
  }

  /** The first time in (from, to] with a jump, looking at so many points; infinity if none. */
  double firstJump(double from, double to, int points, DoubleFunction<double[]> states) {
    double before = from;
    for (int i = 1; i <= points; i++) {
      double time = i == points ? to : from + (to - from) * i / points;
      if (differAt(time, states)) {
        return bisect(before, time, states);
      }
      before = time;
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Halves the bits of the times, so it ends on the very double at which the jump is made. */
  private double bisect(double before, double after, DoubleFunction<double[]> states) {
    long same = Double.doubleToLongBits(before);
    long different = Double.doubleToLongBits(after);
    while (different - same > 1) {
      long middle = (same + different) >>> 1;
      if (differAt(Double.longBitsToDouble(middle), states)) {
        different = middle;
      } else {
        same = middle;
      }
    }
    return Double.longBitsToDouble(different);
  }

  private boolean differAt(double time, DoubleFunction<double[]> states) {
    machine.run(block, time, states.apply(time), current);
    for (int i = 0; i < current.length; i++) {
      if (current[i] != remembered[i] && Double.compare(current[i], remembered[i]) != 0) {
        return true;
      }
    }
    return false;
  }
}
