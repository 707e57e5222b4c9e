package dev.forerun.adapters.internal.sbml.math;

/** The rules of differentiation, for one node of a formula at a time. */
public final class Derivatives {
  private static final Expr MINUS_ONE = Expr.constant(-1);
  private static final Expr HALF = Expr.constant(0.5);

  private Derivatives() {}

  /**
   * The partial derivative of a node by its argument at this position. It is 0 for what only jumps.
   * Not for {@link Op#IF}, where the branch that is not taken may have no value at all.
   */
  public static Expr partial(Expr node, int position) {
    Expr x = node.arg(0);
    Expr y = node.arg(node.args().size() - 1);
    boolean first = position == 0;
    return switch (node.op()) {
      case ADD -> Expr.ONE;
      case SUBTRACT -> first ? Expr.ONE : MINUS_ONE;
      case NEGATE -> MINUS_ONE;
      case MULTIPLY -> first ? y : x;
      case DIVIDE -> first ? Expr.ONE.over(y) : MINUS_ONE.times(node.over(y));
      case POW ->
          first ? y.times(Expr.of(Op.POW, x, y.minus(Expr.ONE))) : node.times(Expr.of(Op.LOG, x));
      case ROOT ->
          first
              ? node.over(y.times(x))
              : MINUS_ONE.times(node.times(Expr.of(Op.LOG, Expr.of(Op.ABS, x))).over(y.times(y)));
      case SQRT -> HALF.over(node);
      case EXP -> node;
      case LOG -> Expr.ONE.over(x);
      case LOG10 -> Expr.constant(1 / Math.log(10)).over(x);
      case ABS -> Expr.of(Op.COMPARE, x, Expr.ZERO);
      case MIN -> first ? Expr.of(Op.LEQ, x, y) : Expr.of(Op.LT, y, x);
      case MAX -> first ? Expr.of(Op.LEQ, y, x) : Expr.of(Op.LT, x, y);
      case REM -> first ? Expr.ONE : MINUS_ONE.times(Expr.of(Op.QUOTIENT, x, y));
      case LIFT -> first ? Expr.ONE : Expr.ZERO;
      case SIN -> Expr.of(Op.COS, x);
      case COS -> MINUS_ONE.times(Expr.of(Op.SIN, x));
      case TAN -> Expr.ONE.plus(node.times(node));
      case ASIN -> Expr.ONE.over(Expr.of(Op.SQRT, Expr.ONE.minus(x.times(x))));
      case ACOS -> MINUS_ONE.over(Expr.of(Op.SQRT, Expr.ONE.minus(x.times(x))));
      case ATAN, SQUASH -> Expr.ONE.over(Expr.ONE.plus(x.times(x)));
      case SINH -> Expr.of(Op.COSH, x);
      case COSH -> Expr.of(Op.SINH, x);
      case TANH -> Expr.ONE.minus(node.times(node));
      case ASINH -> Expr.ONE.over(Expr.of(Op.SQRT, x.times(x).plus(Expr.ONE)));
      case ACOSH -> Expr.ONE.over(Expr.of(Op.SQRT, x.times(x).minus(Expr.ONE)));
      case ATANH -> Expr.ONE.over(Expr.ONE.minus(x.times(x)));
      case FLOOR, CEIL, RINT, QUOTIENT, FACTORIAL, COMPARE, EQ, NEQ, LT, LEQ, AND, OR, XOR, NOT ->
          Expr.ZERO;
      case CONSTANT, TIME, NAME, CALL, RATE_OF, SLOT, PART, IF ->
          throw new IllegalStateException("no rule for " + node.op());
    };
  }
}
