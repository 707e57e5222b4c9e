package dev.forerun.core.model.internal.ode;

/** The right-hand side of y' = f(t, y). */
@FunctionalInterface
public interface OdeSystem {
  void derivatives(double time, double[] state, double[] into);
}
