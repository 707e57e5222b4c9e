package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.RunningModel;

/** Reports the outputs at each of the wanted times. */
final class OutputReporter {
  private final RunningModel running;
  private final double[] values;
  private double[] times = {};
  private SbmlSimulator.Rows rows = (row, outputs) -> {};
  private int row;

  OutputReporter(RunningModel running) {
    this.running = running;
    values = new double[running.program.outputs().size()];
  }

  void start(double[] times, SbmlSimulator.Rows rows) {
    this.times = times;
    this.rows = rows;
    row = 0;
  }

  boolean isDone() {
    return row == times.length;
  }

  /** The next time to report, or infinity for the steady state and after the last. */
  double next() {
    return row < times.length ? times[row] : Double.POSITIVE_INFINITY;
  }

  void report(double[] state) {
    report(times[row], state);
  }

  /** Reports this as the state at all the times that are left. */
  void reportSteady(double time, double[] state) {
    while (!isDone()) {
      report(time, state);
    }
  }

  private void report(double time, double[] state) {
    running.run(running.program.outputs().block(), time, state, values);
    rows.accept(row++, values);
  }
}
