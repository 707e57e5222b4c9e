package dev.forerun.adapters.internal.sbml.read;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.read.MathMl.Lambda;
import dev.forerun.core.model.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Writes out the calls of function definitions, within a budget for the whole model. */
final class FunctionExpander {
  private static final int MAX_TERMS = 2_000_000;

  private final Map<String, Lambda> functions = new HashMap<>();
  private final Set<String> beingExpanded = new HashSet<>();
  private long visited;
  private long produced;

  void define(String id, Lambda function) {
    functions.put(id, function);
  }

  /** The formula without calls, and with each of its names replaced as the scope says. */
  Expr expand(Expr formula, Function<String, Expr> scope) {
    Expr expanded = expand(formula, scope, 1);
    produced += expanded.size();
    checkBudget(produced);
    return expanded;
  }

  private Expr expand(Expr expr, Function<String, Expr> scope, int depth) {
    checkBudget(++visited);
    if (depth > Expr.MAX_DEPTH) {
      throw Expr.tooLarge();
    }
    // Some exporters wrap a name in an apply, which reads as a call without arguments.
    boolean wrapped =
        expr.op() == Op.CALL && expr.args().isEmpty() && !functions.containsKey(expr.id());
    if (expr.op() == Op.NAME || wrapped) {
      return scope.apply(expr.id());
    }
    Expr inner = expr.mapArgs(arg -> expand(arg, scope, depth + 1));
    return expr.op() == Op.CALL ? call(expr.id(), inner.args(), depth) : inner;
  }

  private Expr call(String id, List<Expr> args, int depth) {
    Lambda function = functions.get(id);
    if (function == null) {
      throw Definition.unknown("function", id, functions.keySet());
    }
    List<String> parameters = function.parameters();
    if (parameters.size() != args.size()) {
      throw new InputException(
          id + " is called with " + args.size() + " arguments; give " + parameters.size());
    }
    if (!beingExpanded.add(id)) {
      throw new InputException("the function " + id + " calls itself; SBML allows no recursion");
    }
    Expr body =
        expand(function.body(), name -> args.get(position(name, id, parameters)), depth + 1);
    beingExpanded.remove(id);
    return body;
  }

  private static int position(String name, String function, List<String> parameters) {
    int position = parameters.indexOf(name);
    if (position < 0) {
      throw new InputException(
          "the function " + function + " uses " + Text.quote(name) + "; pass it as an argument");
    }
    return position;
  }

  private static void checkBudget(long terms) {
    if (terms > MAX_TERMS) {
      throw new InputException(
          "with their functions written out, the formulas have more than "
              + MAX_TERMS
              + " terms; move repeated parts into assignment rules");
    }
  }
}
