package dev.forerun.core.internal.problem;

import dev.forerun.core.model.InputException;
import java.util.function.ToDoubleBiFunction;

/** The built-in distances. */
public enum Norm implements ToDoubleBiFunction<double[], double[]> {
  L1,
  L2,
  MAX;

  @Override
  public double applyAsDouble(double[] simulated, double[] observed) {
    if (simulated.length != observed.length) {
      throw new InputException(
          simulated.length + " values cannot be compared with " + observed.length);
    }
    return switch (this) {
      case L1 -> sum(simulated, observed);
      case L2 -> euclidean(simulated, observed);
      case MAX -> largest(simulated, observed);
    };
  }

  private static double sum(double[] a, double[] b) {
    double total = 0;
    for (int i = 0; i < a.length; i++) {
      total += Math.abs(a[i] - b[i]);
    }
    return total;
  }

  private static double largest(double[] a, double[] b) {
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      largest = Math.max(largest, Math.abs(a[i] - b[i]));
    }
    return largest;
  }

  private static double euclidean(double[] a, double[] b) {
    double squares = squares(a, b, 1);
    if (squares > 1e-280 && squares < 1e280) {
      return Math.sqrt(squares);
    }
    // The squares underflowed or overflowed.
    double unit = largest(a, b);
    return unit == 0 || Double.isInfinite(unit) ? unit : unit * Math.sqrt(squares(a, b, unit));
  }

  private static double squares(double[] a, double[] b, double unit) {
    double total = 0;
    for (int i = 0; i < a.length; i++) {
      double difference = (a[i] - b[i]) / unit;
      total += difference * difference;
    }
    return total;
  }
}
