package dev.forerun.adapters.internal.sbml;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;

/**
 * Runs simulations of a compiled model, one after another, on one thread. Each starts at time 0 and
 * depends only on its own arguments.
 *
 * <p>One that blows up, runs away or breaks a constraint throws {@code RunFailedException}. One
 * whose thread is interrupted throws {@code CancellationException}, and leaves the flag set.
 */
public final class Simulator {
  /** Receives the outputs for one of the times. The array is used again for the next. */
  @FunctionalInterface
  public interface Rows {
    void accept(int row, double[] outputs);
  }

  /** Hears of each firing, by the reaction's position in {@link SbmlModel#reactions}. */
  @FunctionalInterface
  public interface FiringListener {
    FiringListener NONE = (time, reaction) -> {};

    void fired(double time, int reaction);
  }

  private final Machine machine;
  private final EventQueue events;
  private final Dynamics dynamics;

  Simulator(Program program, Settings settings) {
    machine = new Machine(program, settings.maxSteps());
    events = new EventQueue(machine);
    if (!settings.stochastic()) {
      dynamics = new Flow(machine, settings);
    } else if (program.continuous().solved()) {
      dynamics = new DriftingJumps(machine, settings);
    } else {
      dynamics = new Jumps(machine, events);
    }
  }

  /** The outputs at time 0, before any event. */
  public double[] initialOutputs(double[] inputs) {
    machine.initialise(inputs);
    double[] outputs = new double[machine.program.outputs().size()];
    machine.run(machine.program.outputs().block(), 0, machine.slots, outputs);
    return outputs;
  }

  /** The outputs at each of the times, which must be in order. */
  public double[][] table(double[] inputs, double[] times, RandomStream random) {
    double[][] table = new double[times.length][];
    run(inputs, times, random, (row, outputs) -> table[row] = outputs.clone(), FiringListener.NONE);
    return table;
  }

  /** Simulates up to the last of the times, which must be in order. */
  public void run(
      double[] inputs, double[] times, RandomStream random, Rows rows, FiringListener listener) {
    double horizon = horizon(times);
    Recorder recorder = new Recorder(machine, times, rows);
    machine.initialise(inputs);
    events.start();
    dynamics.start(horizon, random, listener);
    double time = 0;
    while (true) {
      events.settle(time, random);
      while (recorder.next() <= time) {
        recorder.report(machine.slots);
      }
      if (time >= horizon) {
        return;
      }
      time = dynamics.advance(time, Math.min(horizon, events.nextDue()), recorder);
    }
  }

  private static double horizon(double[] times) {
    double last = 0;
    for (double time : times) {
      if (time < last || !Double.isFinite(time)) {
        throw new InputException("the time " + time + " is out of order; times rise from 0");
      }
      last = time;
    }
    return last;
  }
}
