package dev.forerun.adapters.internal.sbml.equations;

import dev.forerun.adapters.internal.sbml.math.Derivatives;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.core.model.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Differentiates a block of equations by the states, statement after statement, so that the
 * derivatives of a rate are found once however many species it moves.
 */
final class SymbolicJacobian {
  private static final int MOST_NODES = 2_000_000;

  private final SlotLayout layout;
  private final Map<Integer, Map<Integer, Expr>> gradientsOfSlots = new HashMap<>();
  private final List<Statement> statements = new ArrayList<>();
  private final List<int[]> pattern = new ArrayList<>();
  private int entries;
  private long nodes;

  private SymbolicJacobian(SlotLayout layout) {
    this.layout = layout;
  }

  /** Empty where the formulas would grow too large; differences must serve then. */
  static Optional<SymbolicJacobian> of(List<Statement> equations, SlotLayout layout) {
    SymbolicJacobian jacobian = new SymbolicJacobian(layout);
    try {
      equations.forEach(jacobian::differentiate);
      return Optional.of(jacobian);
    } catch (InputException tooLarge) {
      return Optional.empty();
    }
  }

  /** For each result of the equations, the states that it depends on. */
  int[][] pattern() {
    return pattern.toArray(int[][]::new);
  }

  /** A block whose results are the entries of the pattern, row after row. */
  List<Statement> statements() {
    Set<Integer> read = new HashSet<>();
    Deque<Statement> needed = new ArrayDeque<>();
    for (int i = statements.size() - 1; i >= 0; i--) {
      Statement statement = statements.get(i);
      if (statement.isResult() || read.contains(statement.index())) {
        needed.addFirst(statement);
        read.addAll(Dependencies.slotsIn(List.of(statement.value())));
      }
    }
    return List.copyOf(needed);
  }

  private void differentiate(Statement statement) {
    Map<Integer, Expr> gradient = gradient(statement.value());
    gradient.values().forEach(entry -> count(entry.size()));
    if (statement.isResult()) {
      pattern.add(gradient.keySet().stream().mapToInt(state -> state).toArray());
      gradient.values().forEach(entry -> statements.add(Statement.toResult(entries++, entry)));
      return;
    }
    statements.add(statement);
    gradient.replaceAll(
        (state, entry) -> {
          if (entry.args().isEmpty()) {
            return entry;
          }
          Expr slot = layout.read("#d" + statement.index() + "/d" + state);
          statements.add(Statement.toSlot(slot.index(), entry));
          return slot;
        });
    gradientsOfSlots.put(statement.index(), gradient);
  }

  /** By state, without those that the formula does not depend on. */
  private Map<Integer, Expr> gradient(Expr expr) {
    Map<Integer, Expr> sum = new TreeMap<>();
    if (expr.op() == Op.SLOT) {
      boolean isState = expr.index() < layout.states().size();
      sum.putAll(
          isState
              ? Map.of(expr.index(), Expr.ONE)
              : gradientsOfSlots.getOrDefault(expr.index(), Map.of()));
    } else if (expr.op() == Op.IF) {
      Map<Integer, Expr> taken = gradient(expr.arg(1));
      Map<Integer, Expr> otherwise = gradient(expr.arg(2));
      sum.putAll(taken);
      sum.putAll(otherwise);
      sum.replaceAll(
          (state, either) ->
              Expr.of(
                  Op.IF,
                  expr.arg(0),
                  taken.getOrDefault(state, Expr.ZERO),
                  otherwise.getOrDefault(state, Expr.ZERO)));
    } else {
      for (int position = 0; position < expr.args().size(); position++) {
        Map<Integer, Expr> inner = gradient(expr.arg(position));
        Expr outer = inner.isEmpty() ? Expr.ZERO : Derivatives.partial(expr, position);
        if (!outer.is(0)) {
          inner.forEach((state, entry) -> sum.merge(state, outer.times(entry), Expr::plus));
        }
      }
    }
    count(sum.size());
    return sum;
  }

  private void count(int more) {
    nodes += more;
    if (nodes > MOST_NODES) {
      throw Expr.tooLarge();
    }
  }
}
