package dev.forerun.core.internal.formula;

import dev.forerun.core.model.InputException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;

/**
 * Arithmetic on named variables, such as {@code exp(-1/x)/x}. A formula can do nothing but compute.
 *
 * <p>It holds numbers, the variables, {@code pi} and {@code e} (unless a variable has that name),
 * {@code + - * / ^}, parentheses and the {@link NamedFunction}s. {@code ^}, also spelled {@code
 * **}, groups to the right and binds tighter than a minus sign: {@code -x^2} is {@code -(x^2)}. The
 * limits are 10,000 characters, 1,000 operations and 100 levels of nesting.
 */
public final class Formula {
  /** What could be a variable's name in a formula's text. */
  public static final Pattern NAME =
      Pattern.compile("(?<![\\p{L}\\p{N}_.])[\\p{L}_][\\p{L}\\p{N}_]*+(?!\\s*+\\()");

  private final String text;
  private final int variableCount;
  private final Expression root;

  private Formula(String text, int variableCount, Expression root) {
    this.text = text;
    this.variableCount = variableCount;
    this.root = root;
  }

  /**
   * Reads a formula that may use these variables.
   *
   * @throws InputException naming the position of the mistake and how to mend it
   */
  public static Formula parse(String text, List<String> variables) {
    return new Formula(text.strip(), variables.size(), new Parser(text.strip(), variables).parse());
  }

  /** The names in a text, each once, before it is known what they stand for. */
  public static List<String> namesIn(String text) {
    return NAME.matcher(text).results().map(name -> name.group()).distinct().toList();
  }

  public Expression root() {
    return root;
  }

  /** The variables that it mentions. */
  public List<String> variablesUsed() {
    Set<String> names = new LinkedHashSet<>();
    addVariables(root, names);
    return List.copyOf(names);
  }

  private static void addVariables(Expression node, Set<String> names) {
    if (node instanceof Expression.Variable variable) {
      names.add(variable.name());
    } else if (node instanceof Expression.Negation negation) {
      addVariables(negation.operand(), names);
    } else if (node instanceof Expression.Binary binary) {
      addVariables(binary.left(), names);
      addVariables(binary.right(), names);
    } else if (node instanceof Expression.Call call) {
      call.arguments().forEach(argument -> addVariables(argument, names));
    }
  }

  /** The value for these values of the variables, in the order that they were named. */
  public double evaluate(double... variables) {
    if (variables.length != variableCount) {
      throw new InputException(variables.length + " values for " + variableCount + " variables");
    }
    return root.evaluate(variables);
  }

  /** A formula of one variable as a function, in which {@link #behind} finds it again. */
  public DoubleUnaryOperator asFunction() {
    return new Unary(this);
  }

  public static Optional<Formula> behind(DoubleUnaryOperator function) {
    return function instanceof Unary unary ? Optional.of(unary.formula) : Optional.empty();
  }

  private record Unary(Formula formula) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double x) {
      return formula.evaluate(x);
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
