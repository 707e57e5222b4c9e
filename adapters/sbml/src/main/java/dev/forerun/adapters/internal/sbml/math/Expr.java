package dev.forerun.adapters.internal.sbml.math;

import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable formula. Arithmetic on constants, and with 0 and 1, is done as it is built. */
public final class Expr {
  public static final int MAX_DEPTH = 1200;
  public static final int MAX_SIZE = 500_000;
  public static final Expr ZERO = constant(0);
  public static final Expr ONE = constant(1);
  public static final Expr NAN = constant(Double.NaN);
  public static final Expr TIME = new Expr(Op.TIME, 0, "", List.of());

  private static final int LONGEST_CHAIN = 8;

  private final Op op;
  private final double value;
  private final String name;
  private final List<Expr> args;
  private final int size;
  private final int depth;
  private final int hash;

  private Expr(Op op, double value, String name, List<Expr> args) {
    this.op = op;
    this.value = value;
    this.name = name;
    this.args = List.copyOf(args);
    long nodes = 1;
    int deepest = 0;
    for (Expr arg : args) {
      nodes += arg.size;
      deepest = Math.max(deepest, arg.depth);
    }
    if (nodes > MAX_SIZE || deepest >= MAX_DEPTH) {
      throw tooLarge();
    }
    size = (int) nodes;
    depth = deepest + 1;
    hash = Objects.hash(op, value, name, this.args);
  }

  public static InputException tooLarge() {
    return new InputException(
        "with its functions written out, a formula has more than "
            + (MAX_SIZE + " terms or " + MAX_DEPTH + " levels")
            + "; move parts of it into assignment rules");
  }

  public static Expr constant(double value) {
    return new Expr(Op.CONSTANT, value, "", List.of());
  }

  public static Expr name(String id) {
    return new Expr(Op.NAME, 0, id, List.of());
  }

  public static Expr call(String function, List<Expr> args) {
    return new Expr(Op.CALL, 0, function, args);
  }

  public static Expr slot(int index) {
    return new Expr(Op.SLOT, index, "", List.of());
  }

  static Expr part(int method) {
    return new Expr(Op.PART, method, "", List.of());
  }

  public static Expr of(Op op, Expr... args) {
    if (op == Op.NEGATE && args[0].isConstant()) {
      return constant(-args[0].value);
    }
    return args.length == 2 ? binary(op, args[0], args[1]) : new Expr(op, 0, "", List.of(args));
  }

  /** Joins any number of terms. Long lists become balanced trees, to stay shallow. */
  public static Expr fold(Op op, List<Expr> terms, Expr ifEmpty) {
    int count = terms.size();
    if (count <= 1) {
      return count == 0 ? ifEmpty : terms.get(0);
    }
    int split = count <= LONGEST_CHAIN ? count - 1 : count / 2;
    return of(
        op,
        fold(op, terms.subList(0, split), ifEmpty),
        fold(op, terms.subList(split, count), ifEmpty));
  }

  private static Expr binary(Op op, Expr a, Expr b) {
    if (a.isConstant() && b.isConstant()) {
      return switch (op) {
        case ADD -> constant(a.value + b.value);
        case SUBTRACT -> constant(a.value - b.value);
        case MULTIPLY -> constant(a.value * b.value);
        case DIVIDE -> constant(a.value / b.value);
        default -> new Expr(op, 0, "", List.of(a, b));
      };
    }
    boolean scaling = op == Op.MULTIPLY || op == Op.DIVIDE || op == Op.POW;
    if ((scaling && b.is(1)) || ((op == Op.ADD || op == Op.SUBTRACT) && b.is(0))) {
      return a;
    }
    if ((op == Op.MULTIPLY && a.is(1)) || (op == Op.ADD && a.is(0))) {
      return b;
    }
    if (op == Op.ADD && b.op == Op.NEGATE) {
      return of(Op.SUBTRACT, a, b.arg(0));
    }
    return op == Op.MULTIPLY && a.is(-1) ? of(Op.NEGATE, b) : new Expr(op, 0, "", List.of(a, b));
  }

  public Expr times(Expr other) {
    return of(Op.MULTIPLY, this, other);
  }

  public Expr over(Expr other) {
    return of(Op.DIVIDE, this, other);
  }

  public Expr plus(Expr other) {
    return of(Op.ADD, this, other);
  }

  public Expr minus(Expr other) {
    return of(Op.SUBTRACT, this, other);
  }

  /** This as a condition: a number counts as true unless it is 0. */
  public Expr truth() {
    return op.isComparison() || op.isLogical() ? this : of(Op.NEQ, this, ZERO);
  }

  /** The same operation on changed arguments. */
  public Expr mapArgs(UnaryOperator<Expr> change) {
    if (args.isEmpty()) {
      return this;
    }
    List<Expr> changed = new ArrayList<>(args.size());
    for (Expr arg : args) {
      changed.add(change.apply(arg));
    }
    return op == Op.CALL ? call(name, changed) : of(op, changed.toArray(Expr[]::new));
  }

  /** Visits this node and all below it. */
  public void forEach(Consumer<Expr> visitor) {
    visitor.accept(this);
    for (Expr arg : args) {
      arg.forEach(visitor);
    }
  }

  public Op op() {
    return op;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  public boolean is(double constant) {
    return isConstant() && value == constant;
  }

  public double value() {
    return value;
  }

  /** The index of a slot or a part. */
  public int index() {
    return (int) value;
  }

  /** The identifier in a name or a call. */
  public String id() {
    return name;
  }

  public List<Expr> args() {
    return args;
  }

  public Expr arg(int position) {
    return args.get(position);
  }

  /** The number of nodes. */
  public int size() {
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expr that
        && hash == that.hash
        && op == that.op
        && Double.compare(value, that.value) == 0
        && name.equals(that.name)
        && args.equals(that.args);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
