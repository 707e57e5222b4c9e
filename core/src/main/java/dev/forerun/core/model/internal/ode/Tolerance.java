package dev.forerun.core.model.internal.ode;

/** The error allowed in one step: {@code absolute[i] + relative * |y[i]|} for every component. */
public record Tolerance(double relative, double[] absolute) {
  int dimension() {
    return absolute.length;
  }

  public double allowed(int component, double value) {
    return absolute[component] + relative * Math.abs(value);
  }

  /** The reciprocal of each component's allowance. */
  void weigh(double[] state, double[] into) {
    for (int i = 0; i < absolute.length; i++) {
      into[i] = 1 / allowed(i, state[i]);
    }
  }

  /** The largest component as a share of its allowance, or NaN if any is NaN. */
  double norm(double[] errors, double[] state) {
    double largest = 0;
    for (int i = 0; i < absolute.length; i++) {
      largest = Math.max(largest, Math.abs(errors[i]) / allowed(i, state[i]));
    }
    return largest;
  }
}
