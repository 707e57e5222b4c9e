package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.Program;
import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import java.util.Arrays;

/**
 * The absolute tolerance of each integrated value. Amounts in moles can be 1e-20, which a fixed one
 * would not control at all, so each is scaled to the first size that the value is seen to have.
 */
final class AbsoluteTolerances {
  private static final double SMALLEST_SCALE = 1e-40;
  private static final double PROBE_TOLERANCE = 1e-9;

  /** An input that has only just set in is far smaller than it will soon be. */
  private static final double[] SHARES_AHEAD = {0, 1e-6, 1e-4, 1e-2};

  final double[] allowed;
  private final RunningModel running;
  private final Program.Continuous equations;
  private final double tolerance;
  private final int count;
  private final double[] slopes;
  private final double[] sizes;
  private double horizon;
  private boolean rulesScaled;
  private boolean speciesScaled;

  AbsoluteTolerances(RunningModel running, double tolerance) {
    this.running = running;
    this.tolerance = tolerance;
    equations = running.program.continuous();
    count = equations.states().size();
    allowed = new double[equations.derivatives().size()];
    slopes = new double[allowed.length];
    sizes = new double[count];
  }

  void start(double horizon) {
    this.horizon = horizon;
    rulesScaled = false;
    speciesScaled = false;
    Arrays.fill(allowed, count, allowed.length, PROBE_TOLERANCE * horizon);
  }

  /**
   * What rate rules govern, such as a volume, says nothing of the amounts of species. A rule that
   * starts from 0 goes by the species, since its own slope may be nothing but rounding.
   */
  void scale(double time, double[] state) {
    int first = equations.firstSpecies();
    rulesScaled = rulesScaled || scale(0, first, time, state);
    speciesScaled = speciesScaled || scale(first, count, time, state);
  }

  /** False while all values from the first of these on are at rest at 0, as before a dose. */
  private boolean scale(int from, int to, double time, double[] state) {
    if (from == to) {
      return true;
    }
    double typical = largest(state, from, to);
    if (typical == 0) {
      typical = largest(state, to, count);
    }
    if (typical == 0) {
      for (double share : SHARES_AHEAD) {
        running.run(equations.derivatives().block(), time + share * horizon, state, slopes);
        typical = Math.max(typical, largest(slopes, from, count) * horizon);
      }
    }
    double ofOthers = typical == 0 ? largest(state, 0, count) : typical;
    running.run(equations.sizes(), time, state, sizes);
    for (int i = from; i < to; i++) {
      double own = state[i] != 0 ? Math.abs(state[i]) : ofOthers;
      double scale = Math.min(own > 0 ? own : 1, sizes[i] > 0 ? Math.min(sizes[i], 1) : 1);
      allowed[i] = tolerance * Math.max(scale, SMALLEST_SCALE);
    }
    return typical != 0;
  }

  private static double largest(double[] values, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    return largest;
  }
}
