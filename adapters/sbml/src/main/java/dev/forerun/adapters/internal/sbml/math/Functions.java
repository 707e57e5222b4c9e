package dev.forerun.adapters.internal.sbml.math;

import org.apache.commons.math3.util.FastMath;

/**
 * The operations that compiled models call and {@link Math} lacks, named after their {@link Op}.
 */
public final class Functions {
  private static final int LARGEST_FINITE_FACTORIAL = 170;

  private Functions() {}

  public static double root(double x, double degree) {
    boolean odd = Math.abs(degree % 2) == 1;
    return x < 0 && odd ? -Math.pow(-x, 1 / degree) : Math.pow(x, 1 / degree);
  }

  public static double quotient(double a, double b) {
    double ratio = a / b;
    return ratio < 0 ? Math.ceil(ratio) : Math.floor(ratio);
  }

  public static double rem(double a, double b) {
    return a % b;
  }

  public static double factorial(double n) {
    if (n < 0 || n != Math.rint(n)) {
      return Double.NaN;
    }
    double product = 1;
    for (int k = 2; k <= Math.min(n, LARGEST_FINITE_FACTORIAL + 1); k++) {
      product *= k;
    }
    return product;
  }

  public static double asinh(double x) {
    return FastMath.asinh(x);
  }

  public static double acosh(double x) {
    return FastMath.acosh(x);
  }

  public static double atanh(double x) {
    return FastMath.atanh(x);
  }

  public static double squash(double x) {
    return Double.isNaN(x) ? 0 : Math.atan(x);
  }

  public static double lift(double x, double error) {
    return x < 0 && x >= -error ? 0 : x;
  }

  public static double compare(double a, double b) {
    return lt(b, a) - lt(a, b);
  }

  public static double eq(double a, double b) {
    return a == b ? 1 : 0;
  }

  public static double neq(double a, double b) {
    return a != b ? 1 : 0;
  }

  public static double lt(double a, double b) {
    return a < b ? 1 : 0;
  }

  public static double leq(double a, double b) {
    return a <= b ? 1 : 0;
  }

  public static double and(double a, double b) {
    return a != 0 && b != 0 ? 1 : 0;
  }

  public static double or(double a, double b) {
    return a != 0 || b != 0 ? 1 : 0;
  }

  public static double xor(double a, double b) {
    return (a != 0) != (b != 0) ? 1 : 0;
  }

  public static double not(double a) {
    return a == 0 ? 1 : 0;
  }
}
