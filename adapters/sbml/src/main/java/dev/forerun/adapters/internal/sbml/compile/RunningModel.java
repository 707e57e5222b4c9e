package dev.forerun.adapters.internal.sbml.compile;

import dev.forerun.adapters.internal.sbml.math.CompiledCode;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.Locale;
import java.util.concurrent.CancellationException;

/** The slots of one running simulation, and its count of steps. */
public final class RunningModel {
  public final Program program;
  public final double[] slots;
  private final CompiledCode code;
  private final long maxSteps;
  private long steps;

  public RunningModel(Program program, long maxSteps) {
    this.program = program;
    this.maxSteps = maxSteps;
    code = program.code();
    slots = new double[program.slotCount()];
  }

  public void initialise(double[] inputs) {
    int[] inputSlots = program.inputSlots();
    if (inputs.length != inputSlots.length) {
      throw new InputException(inputs.length + " values for " + inputSlots.length + " inputs");
    }
    for (int i = 0; i < inputs.length; i++) {
      slots[inputSlots[i]] = inputs[i];
    }
    steps = 0;
    run(program.initialise(), 0);
  }

  public void run(int block, double time) {
    code.run(block, time, slots, slots, slots);
  }

  public void run(int block, double time, double[] state, double[] results) {
    code.run(block, time, state, slots, results);
  }

  public void refresh(double time) {
    run(program.refresh(), time);
  }

  public void countSteps(int count, double time) {
    steps += count;
    if (steps > maxSteps) {
      throw failure(
          time,
          "the limit of "
              + maxSteps
              + " steps was reached; the model runs away, or needs a higher limit");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the simulation was interrupted");
    }
  }

  public static RunFailedException failure(double time, String cause) {
    return new RunFailedException(String.format(Locale.ROOT, "at time %.6g, %s", time, cause));
  }
}
