package dev.forerun.core.tail.internal.quadrature;

import java.util.function.DoubleUnaryOperator;

/** A function of a continuous variable, with a finite value at every x. */
@FunctionalInterface
public interface Curve extends DoubleUnaryOperator {
  /** The error that rounding inside the function leaves in its value, where that is known. */
  default double rounding(double x) {
    return 0;
  }
}
