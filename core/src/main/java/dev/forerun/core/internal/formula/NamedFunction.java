package dev.forerun.core.internal.formula;

import java.util.Locale;

/** The functions that a formula may call, each spelled as its name in lower case. */
public enum NamedFunction {
  ABS(1),
  ACOS(1),
  ASIN(1),
  ATAN(1),
  CEIL(1),
  COS(1),
  COSH(1),
  EXP(1),
  EXPM1(1),
  FLOOR(1),
  /** The natural logarithm, also spelled {@code ln}. */
  LOG(1),
  LOG10(1),
  LOG1P(1),
  LOG2(1),
  MAX(2),
  MIN(2),
  POW(2),
  /** To the nearest whole number, halves away from zero. */
  ROUND(1),
  SIGN(1),
  SIN(1),
  SINH(1),
  SQRT(1),
  /** 1 from zero upwards, 0 below. */
  STEP(1),
  TAN(1),
  TANH(1);

  private final int arity;

  NamedFunction(int arity) {
    this.arity = arity;
  }

  int arity() {
    return arity;
  }

  String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Applies a function of one argument. */
  public double apply(double x) {
    return switch (this) {
      case ABS -> Math.abs(x);
      case ACOS -> Math.acos(x);
      case ASIN -> Math.asin(x);
      case ATAN -> Math.atan(x);
      case CEIL -> Math.ceil(x);
      case COS -> Math.cos(x);
      case COSH -> Math.cosh(x);
      case EXP -> Math.exp(x);
      case EXPM1 -> Math.expm1(x);
      case FLOOR -> Math.floor(x);
      case LOG -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case LOG1P -> Math.log1p(x);
      case LOG2 -> log2(x);
      case ROUND -> Math.abs(x % 1) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x);
      case SIGN -> Math.signum(x);
      case SIN -> Math.sin(x);
      case SINH -> Math.sinh(x);
      case SQRT -> Math.sqrt(x);
      case STEP -> Double.isNaN(x) ? x : x >= 0 ? 1 : 0;
      case TAN -> Math.tan(x);
      case TANH -> Math.tanh(x);
      case MAX, MIN, POW -> throw new IllegalStateException(spelling() + " takes two arguments");
    };
  }

  /** Applies a function of two arguments. */
  public double apply(double x, double y) {
    return switch (this) {
      case MAX -> Math.max(x, y);
      case MIN -> Math.min(x, y);
      case POW -> Math.pow(x, y);
      default -> throw new IllegalStateException(spelling() + " takes one argument");
    };
  }

  /** Exact at powers of two, so that floor(log2(x)) is right there. */
  private static double log2(double x) {
    int exponent = Math.getExponent(x);
    return exponent == -1 && x != 0.5
        ? Math.log(x) / Math.log(2)
        : exponent + Math.log(Math.scalb(x, -exponent)) / Math.log(2);
  }
}
