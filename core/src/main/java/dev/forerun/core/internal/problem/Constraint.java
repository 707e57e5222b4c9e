package dev.forerun.core.internal.problem;

import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A condition on a model's parameter values, outside which the prior is 0. */
public record Constraint(String text, Predicate<double[]> holds) {
  private static final Pattern RELATION = Pattern.compile("<=|>=|==|!=|[<>=\u2264\u2265\u2260]");

  /**
   * Reads formulas with comparisons between them, as in {@code a > b} or {@code 0 < a + b <= 1}.
   *
   * @param fixed further names that the formulas may use
   */
  public static Constraint parse(String text, List<String> parameters, Map<String, Double> fixed) {
    List<String> relations = RELATION.matcher(text).results().map(r -> r.group()).toList();
    if (relations.isEmpty()) {
      throw new InputException(
          "'" + text + "' compares nothing; write it like a > b or a + b <= 1");
    }
    if (Pattern.compile("\\s(and|or)\\s|[&|]").matcher(text).find()) {
      throw new InputException(
          "'%s' joins comparisons; list each as a constraint of its own, or for 'or' use max, as in max(a, b) > 1"
              .formatted(text));
    }
    List<String> names = new ArrayList<>(parameters);
    names.addAll(fixed.keySet());
    double[] constants = fixed.values().stream().mapToDouble(x -> x).toArray();
    List<Formula> sides =
        Arrays.stream(RELATION.split(text, -1)).map(side -> Formula.parse(side, names)).toList();
    return new Constraint(
        withValues(text.strip(), fixed),
        values -> {
          double[] all = constants.length == 0 ? values : Arrays.copyOf(values, names.size());
          System.arraycopy(constants, 0, all, values.length, constants.length);
          double left = sides.get(0).evaluate(all);
          for (int i = 0; i < relations.size(); i++) {
            double right = sides.get(i + 1).evaluate(all);
            if (!holds(left, relations.get(i), right)) {
              return false;
            }
            left = right;
          }
          return true;
        });
  }

  /** The text with numbers for the fixed names, so that it can be read without them. */
  private static String withValues(String text, Map<String, Double> fixed) {
    return Formula.NAME
        .matcher(text)
        .replaceAll(
            name -> fixed.containsKey(name.group()) ? "(" + fixed.get(name.group()) + ")" : "$0");
  }

  private static boolean holds(double left, String relation, double right) {
    return switch (relation) {
      case "<" -> left < right;
      case ">" -> left > right;
      case "<=", "\u2264" -> left <= right;
      case ">=", "\u2265" -> left >= right;
      case "=", "==" -> left == right;
      default -> left < right || left > right;
    };
  }

  /** The same constraint in a model whose first parameters are the ones that it was made for. */
  public Constraint onFirst(int parameters) {
    return new Constraint(text, values -> holds.test(Arrays.copyOf(values, parameters)));
  }
}
