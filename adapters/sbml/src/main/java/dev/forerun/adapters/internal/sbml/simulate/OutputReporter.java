package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.RunningModel;

/** Reports the outputs at each of the wanted times. */
final class OutputReporter {
  private final RunningModel running;
  private final double[] times;
  private final SbmlSimulator.Rows rows;
  private final double[] values;
  private int row;

  OutputReporter(RunningModel running, double[] times, SbmlSimulator.Rows rows) {
    this.running = running;
    this.times = times;
    this.rows = rows;
    values = new double[running.program.outputs().size()];
  }

  /** The next time to report, or infinity after the last. */
  double next() {
    return row < times.length ? times[row] : Double.POSITIVE_INFINITY;
  }

  void report(double[] state) {
    running.run(running.program.outputs().block(), times[row], state, values);
    rows.accept(row++, values);
  }
}
