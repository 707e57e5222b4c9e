package dev.forerun.core.tail.internal.quadrature;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.Term;
import java.util.function.DoubleUnaryOperator;

/** A summand's value as a function of its variable: a factor times the term's transform. */
public record Response(Term term, double factor) implements DoubleUnaryOperator {
  /** Values beyond this count as overflow, so that their squares and sums stay finite. */
  static final double LIMIT = 1e120;

  /** A transform that gets this far before it overflows has really grown that large. */
  public static final double HUGE = 1e100;

  public static boolean isUsable(double value) {
    return Math.abs(value) <= LIMIT;
  }

  @Override
  public double applyAsDouble(double x) {
    try {
      return factor * term.transform().applyAsDouble(x) + 0.0;
    } catch (RuntimeException e) {
      throw new InputException(
          "the transform threw %s at x = %s; define it wherever %s can fall"
              .formatted(e, Numbers.exact(x), term.variable()),
          e);
    }
  }

  double rounding(double x) {
    return Formula.behind(term.transform())
        .map(f -> Math.abs(factor) * Rounded.of(f.root(), x).error())
        .orElse(0.0);
  }

  public InputException unusableAt(double x) {
    double value = term.transform().applyAsDouble(x);
    return new InputException(
        "%s gives %s at x = %s, which %s can take; %s"
            .formatted(
                term.formula().map(formula -> "the transform " + formula).orElse("the transform"),
                Numbers.exact(value),
                Numbers.exact(x),
                term.variable(),
                Double.isFinite(value)
                    ? "change the units, to keep the weighted values below 1e100"
                    : "change the transform, or keep x away from there with max or min"));
  }
}
