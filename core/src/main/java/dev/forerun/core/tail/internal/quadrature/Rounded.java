package dev.forerun.core.tail.internal.quadrature;

import dev.forerun.core.internal.formula.Expression;
import dev.forerun.core.internal.formula.Expression.Binary;
import dev.forerun.core.internal.formula.Expression.Call;
import dev.forerun.core.internal.formula.Expression.Negation;
import dev.forerun.core.internal.formula.Expression.Variable;
import dev.forerun.core.internal.formula.NamedFunction;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/**
 * A formula's value with its rounding error, carried through each operation. It shows where a
 * formula cancels, as 1 - exp(-x) does near 0, and so gives steps that are not really there.
 */
record Rounded(double value, double error) {
  private static final Rounded EXACT_ZERO = new Rounded(0, 0);
  private static final Expression FIRST = new Variable("a", 0);
  private static final Expression SECOND = new Variable("b", 1);

  /** Rounding only moves their steps, by too little to matter. */
  private static final Set<NamedFunction> STEPPED =
      EnumSet.of(
          NamedFunction.CEIL,
          NamedFunction.FLOOR,
          NamedFunction.ROUND,
          NamedFunction.SIGN,
          NamedFunction.STEP);

  private static final Set<NamedFunction> EXACT =
      EnumSet.of(NamedFunction.ABS, NamedFunction.MAX, NamedFunction.MIN);

  static Rounded of(Expression part, double x) {
    if (part instanceof Negation negation) {
      Rounded operand = of(negation.operand(), x);
      return new Rounded(-operand.value, operand.error);
    }
    if (part instanceof Binary binary) {
      Expression operation = new Binary(binary.operator(), FIRST, SECOND);
      DoubleBinaryOperator f = (a, b) -> operation.evaluate(new double[] {a, b});
      return through(f, of(binary.left(), x), of(binary.right(), x), true);
    }
    if (part instanceof Call call && !STEPPED.contains(call.function())) {
      NamedFunction function = call.function();
      Rounded first = of(call.arguments().get(0), x);
      boolean rounds = !EXACT.contains(function);
      return call.arguments().size() == 1
          ? through((a, b) -> function.apply(a), first, EXACT_ZERO, rounds)
          : through(function::apply, first, of(call.arguments().get(1), x), rounds);
    }
    return new Rounded(part.evaluate(new double[] {x}), 0);
  }

  private static Rounded through(DoubleBinaryOperator f, Rounded a, Rounded b, boolean rounds) {
    double value = f.applyAsDouble(a.value, b.value);
    double error =
        (rounds ? Math.ulp(value) : 0)
            + Math.abs(f.applyAsDouble(a.value + a.error, b.value) - value)
            + Math.abs(f.applyAsDouble(a.value, b.value + b.error) - value);
    return new Rounded(value, Double.isFinite(error) ? error : 0);
  }
}
