package dev.forerun.adapters.internal.sbml.equations;

import dev.forerun.adapters.internal.sbml.equations.Discontinuities.Shape;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.core.model.internal.ode.OdeSolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a solver evaluates at every step: the derivatives and their Jacobian. Each part of them that
 * cannot change between two events is taken out, to be computed once.
 */
public final class RightHandSide {
  private final SlotLayout layout;
  private final Discontinuities shapes;
  private final Map<Expr, Expr> slotsOfConstants = new HashMap<>();
  private final List<Statement> constants = new ArrayList<>();
  private final List<Statement> derivatives;
  private final List<Statement> jacobian;
  private final int[][] pattern;

  /** For these bound formulas: the derivatives of the states, then the probes. */
  public RightHandSide(
      List<Expr> integrated, Dependencies dependencies, Discontinuities shapes, SlotLayout layout) {
    this.layout = layout;
    this.shapes = shapes;
    List<Statement> block = dependencies.computing(integrated);
    block.removeIf(one -> !one.isResult() && shapes.shapeOf(one.index()) == Shape.FIXED);
    derivatives = withoutConstants(block);
    Optional<SymbolicJacobian> symbolic =
        integrated.size() > OdeSolver.MAX_STIFF_DIMENSION
            ? Optional.empty()
            : SymbolicJacobian.of(derivatives, layout);
    pattern = symbolic.map(SymbolicJacobian::pattern).orElse(new int[0][]);
    jacobian = symbolic.map(SymbolicJacobian::statements).orElse(List.of());
  }

  /** To be run once the derived slots are up to date, and before the other two blocks. */
  public List<Statement> constants() {
    return constants;
  }

  public List<Statement> derivatives() {
    return derivatives;
  }

  /** Gives the entries of the {@link #pattern}, row after row. */
  public List<Statement> jacobian() {
    return jacobian;
  }

  /** For each derivative the states that it depends on; no rows where there is no Jacobian. */
  public int[][] pattern() {
    return pattern;
  }

  private List<Statement> withoutConstants(List<Statement> block) {
    return block.stream()
        .map(one -> new Statement(one.isResult(), one.index(), withoutConstants(one.value())))
        .toList();
  }

  private Expr withoutConstants(Expr expr) {
    if (expr.args().isEmpty() || !isFixed(expr)) {
      return expr.mapArgs(this::withoutConstants);
    }
    return slotsOfConstants.computeIfAbsent(
        expr,
        constant -> {
          Expr slot = layout.read("#constant" + constants.size());
          constants.add(Statement.toSlot(slot.index(), constant));
          return slot;
        });
  }

  private boolean isFixed(Expr expr) {
    for (int i = expr.args().size() - 1; i >= 0; i--) {
      if (!isFixed(expr.arg(i))) {
        return false;
      }
    }
    return expr.op() == Op.SLOT
        ? shapes.shapeOf(expr.index()) == Shape.FIXED
        : expr.op() != Op.TIME;
  }
}
