package dev.forerun.adapters.internal.sbml;

/** Reports the outputs at each of the wanted times. */
final class Recorder {
  private final Machine machine;
  private final double[] times;
  private final Simulator.Rows rows;
  private final double[] values;
  private int row;

  Recorder(Machine machine, double[] times, Simulator.Rows rows) {
    this.machine = machine;
    this.times = times;
    this.rows = rows;
    values = new double[machine.program.outputs().size()];
  }

  /** The next time to report, or infinity after the last. */
  double next() {
    return row < times.length ? times[row] : Double.POSITIVE_INFINITY;
  }

  void report(double[] state) {
    machine.run(machine.program.outputs().block(), times[row], state, values);
    rows.accept(row++, values);
  }
}
