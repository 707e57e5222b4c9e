package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import java.util.function.DoubleFunction;

/** Finds the first moment at which one of a model's {@link Discontinuities} jumps. */
final class Switches {
  private final RunningModel running;
  private final int block;
  private final double[] remembered;
  private final double[] current;

  Switches(RunningModel running) {
    this.running = running;
    block = running.program.switches().block();
    remembered = new double[running.program.switches().size()];
    current = new double[remembered.length];
  }

  boolean exist() {
    return remembered.length > 0;
  }

  void remember(double time, double[] state) {
    running.run(block, time, state, remembered);
  }

  /** The first time in (from, to] with a jump, looking at so many points; infinity if none. */
  double firstJump(double from, double to, int points, DoubleFunction<double[]> states) {
    double before = from;
    for (int i = 1; i <= points; i++) {
      double time = i == points ? to : from + (to - from) * i / points;
      if (differAt(time, states.apply(time))) {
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
      double time = Double.longBitsToDouble(middle);
      if (differAt(time, states.apply(time))) {
        different = middle;
      } else {
        same = middle;
      }
    }
    return Double.longBitsToDouble(different);
  }

  boolean differAt(double time, double[] state) {
    running.run(block, time, state, current);
    for (int i = 0; i < current.length; i++) {
      if (current[i] != remembered[i] && Double.compare(current[i], remembered[i]) != 0) {
        return true;
      }
    }
    return false;
  }
}
