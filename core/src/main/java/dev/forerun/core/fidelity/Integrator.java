package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.Arrays;

/** Steps a {@link StateEquation} by the classical Runge-Kutta method. It belongs to one model. */
public final class Integrator {
  private final RateProgram program;
  private final StateEquation.Structure structure;
  private final int[] free;
  private final double[] values;
  private final double[] force;
  private final double[] rates;
  private final double[] slope;

  Integrator(RateProgram program, StateEquation.Structure structure) {
    this.program = program;
    this.structure = structure;
    free = program.free();
    values = program.newValues();
    force = new double[free.length];
    rates = new double[free.length];
    slope = new double[free.length];
  }

  /** Moves the state on by one step of this length, in place, with the inputs held. */
  public void step(double[] state, double[] inputs, double length) {
    if (state.length != structure.states() || inputs.length != structure.inputs()) {
      throw new InputException(
          "the state equation got %s states and %s inputs; give it %s and %s"
              .formatted(state.length, inputs.length, structure.states(), structure.inputs()));
    }
    program.load(state, values, 0);
    program.load(inputs, values, state.length);
    Arrays.fill(slope, 0);
    stage(state, 1, length / 2);
    stage(state, 2, length / 2);
    stage(state, 2, length);
    program.evaluate(values, force, rates);
    for (int i = 0; i < free.length; i++) {
      double next = state[free[i]] + length / 6 * (slope[i] + rates[i]);
      if (!Double.isFinite(next)) {
        throw new InputException(
            "the state '%s' became %s; take shorter steps, or check the equation"
                .formatted(structure.names().get(free[i]), next));
      }
      values[free[i]] = next;
    }
    System.arraycopy(values, 0, state, 0, state.length);
  }

  private void stage(double[] start, double weight, double reach) {
    program.evaluate(values, force, rates);
    for (int i = 0; i < free.length; i++) {
      slope[i] += weight * rates[i];
      values[free[i]] = start[free[i]] + reach * rates[i];
    }
  }
}
