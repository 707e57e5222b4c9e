package dev.forerun.core.model.internal.ode;

/** The partial derivatives of the right-hand side of y' = f(t, y) by the state. */
public interface Jacobian {
  /** For each row, the columns whose entries may differ from 0. */
  int[][] pattern();

  /** Writes the entries of the pattern, row after row. The state is left as it was. */
  void evaluate(double time, double[] state, double[] entries);
}
