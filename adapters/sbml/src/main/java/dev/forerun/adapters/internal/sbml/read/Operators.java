package dev.forerun.adapters.internal.sbml.read;

import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The meaning of MathML's operators, in terms of the fewer that are compiled. */
final class Operators {
  private Operators() {}

  static Expr apply(Element operator, List<Expr> args) {
    boolean one = args.size() == 1;
    return switch (operator.name()) {
      case "plus" -> Expr.fold(Op.ADD, args, Expr.ZERO);
      case "times" -> Expr.fold(Op.MULTIPLY, args, Expr.ONE);
      case "min" -> Expr.fold(Op.MIN, args, Expr.NAN);
      case "max" -> Expr.fold(Op.MAX, args, Expr.NAN);
      case "and" -> logical(Op.AND, args, Expr.ONE);
      case "or" -> logical(Op.OR, args, Expr.ZERO);
      case "xor" -> logical(Op.XOR, args, Expr.ZERO);
      case "eq" -> chain(args, (a, b) -> Expr.of(Op.EQ, a, b));
      case "lt" -> chain(args, (a, b) -> Expr.of(Op.LT, a, b));
      case "leq" -> chain(args, (a, b) -> Expr.of(Op.LEQ, a, b));
      case "gt" -> chain(args, (a, b) -> Expr.of(Op.LT, b, a));
      case "geq" -> chain(args, (a, b) -> Expr.of(Op.LEQ, b, a));
      case "minus" -> one ? Expr.of(Op.NEGATE, args.get(0)) : binary(operator, args);
      case "root" -> one ? Expr.of(Op.SQRT, args.get(0)) : binary(operator, args);
      case "log" -> one ? Expr.of(Op.LOG10, args.get(0)) : binary(operator, args);
      case "divide", "power", "quotient", "rem", "neq", "implies" -> binary(operator, args);
      default -> unary(operator).apply(exactly(1, operator, args).get(0));
    };
  }

  static List<Expr> exactly(int count, Element operator, List<Expr> args) {
    if (args.size() != count) {
      throw operator.error(operator.name() + " has " + args.size() + " arguments; give " + count);
    }
    return args;
  }

  private static Expr binary(Element operator, List<Expr> args) {
    Expr a = exactly(2, operator, args).get(0);
    Expr b = args.get(1);
    return switch (operator.name()) {
      case "minus" -> a.minus(b);
      case "divide" -> a.over(b);
      case "power" -> Expr.of(Op.POW, a, b);
      case "quotient" -> Expr.of(Op.QUOTIENT, a, b);
      case "rem" -> Expr.of(Op.REM, a, b);
      case "neq" -> Expr.of(Op.NEQ, a, b);
      case "implies" -> Expr.of(Op.OR, Expr.of(Op.NOT, a.truth()), b.truth());
      case "root" -> a.is(2) ? Expr.of(Op.SQRT, b) : Expr.of(Op.ROOT, b, a);
      default -> a.is(10) ? Expr.of(Op.LOG10, b) : Expr.of(Op.LOG, b).over(Expr.of(Op.LOG, a));
    };
  }

  private static UnaryOperator<Expr> unary(Element operator) {
    return switch (operator.name()) {
      case "not" -> x -> Expr.of(Op.NOT, x.truth());
      case "abs" -> plain(Op.ABS);
      case "exp" -> plain(Op.EXP);
      case "ln" -> plain(Op.LOG);
      case "floor" -> plain(Op.FLOOR);
      case "ceiling" -> plain(Op.CEIL);
      case "factorial" -> plain(Op.FACTORIAL);
      case "sin" -> plain(Op.SIN);
      case "cos" -> plain(Op.COS);
      case "tan" -> plain(Op.TAN);
      case "sinh" -> plain(Op.SINH);
      case "cosh" -> plain(Op.COSH);
      case "tanh" -> plain(Op.TANH);
      case "arcsin" -> plain(Op.ASIN);
      case "arccos" -> plain(Op.ACOS);
      case "arctan" -> plain(Op.ATAN);
      case "arcsinh" -> plain(Op.ASINH);
      case "arccosh" -> plain(Op.ACOSH);
      case "arctanh" -> plain(Op.ATANH);
      case "csc" -> reciprocal(Op.SIN);
      case "sec" -> reciprocal(Op.COS);
      case "cot" -> reciprocal(Op.TAN);
      case "csch" -> reciprocal(Op.SINH);
      case "sech" -> reciprocal(Op.COSH);
      case "coth" -> reciprocal(Op.TANH);
      case "arccsc" -> ofReciprocal(Op.ASIN);
      case "arcsec" -> ofReciprocal(Op.ACOS);
      case "arccot" -> ofReciprocal(Op.ATAN);
      case "arccsch" -> ofReciprocal(Op.ASINH);
      case "arcsech" -> ofReciprocal(Op.ACOSH);
      case "arccoth" -> ofReciprocal(Op.ATANH);
      default -> throw MathMl.unknown(operator);
    };
  }

  private static UnaryOperator<Expr> plain(Op op) {
    return x -> Expr.of(op, x);
  }

  private static UnaryOperator<Expr> reciprocal(Op op) {
    return x -> Expr.ONE.over(Expr.of(op, x));
  }

  private static UnaryOperator<Expr> ofReciprocal(Op op) {
    return x -> Expr.of(op, Expr.ONE.over(x));
  }

  private static Expr logical(Op op, List<Expr> args, Expr ifEmpty) {
    return Expr.fold(op, args.stream().map(Expr::truth).toList(), ifEmpty);
  }

  /** a < b < c holds where every neighbouring pair does. */
  private static Expr chain(List<Expr> args, BinaryOperator<Expr> relation) {
    List<Expr> pairs = new ArrayList<>();
    for (int i = 1; i < args.size(); i++) {
      pairs.add(relation.apply(args.get(i - 1), args.get(i)));
    }
    return Expr.fold(Op.AND, pairs, Expr.ONE);
  }
}
