package dev.forerun.core.internal.formula;

import dev.forerun.core.internal.Spelling;
import dev.forerun.core.internal.formula.Expression.Binary;
import dev.forerun.core.internal.formula.Expression.Call;
import dev.forerun.core.internal.formula.Expression.Constant;
import dev.forerun.core.internal.formula.Expression.Negation;
import dev.forerun.core.internal.formula.Expression.Operator;
import dev.forerun.core.internal.formula.Expression.Variable;
import dev.forerun.core.internal.formula.Tokens.Kind;
import dev.forerun.core.internal.formula.Tokens.Token;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Recursive descent, one method for each level of precedence. */
final class Parser {
  private static final int MAX_NESTING = 100;
  private static final int MAX_OPERATIONS = 1000;
  private static final int MAX_NAMES_LISTED = 30;
  private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);
  private static final Map<String, NamedFunction> FUNCTIONS = functionsByName();

  private final Tokens tokens;
  private final List<String> variables;
  private int nesting;
  private int operations;

  Parser(String text, List<String> variables) {
    this.tokens = new Tokens(text);
    this.variables = variables;
  }

  Expression parse() {
    Expression root = sum();
    if (tokens.peek().kind() != Kind.END) {
      throw afterValue(tokens.peek());
    }
    return root;
  }

  private Expression sum() {
    Expression left = product();
    while (true) {
      if (tokens.skip("+")) {
        left = counted(new Binary(Operator.ADD, left, product()));
      } else if (tokens.skip("-")) {
        left = counted(new Binary(Operator.SUBTRACT, left, product()));
      } else {
        return left;
      }
    }
  }

  private Expression product() {
    Expression left = signed();
    while (true) {
      if (tokens.skip("*")) {
        left = counted(new Binary(Operator.MULTIPLY, left, signed()));
      } else if (tokens.skip("/")) {
        left = counted(new Binary(Operator.DIVIDE, left, signed()));
      } else {
        return left;
      }
    }
  }

  /** Every recursion passes through here, so this is where nesting is counted. */
  private Expression signed() {
    if (nesting++ > MAX_NESTING) {
      throw tokens.mistake(
          tokens.peek(), "it nests more than " + MAX_NESTING + " levels deep; flatten it");
    }
    Expression value;
    if (tokens.skip("-")) {
      value = counted(new Negation(signed()));
    } else {
      value = tokens.skip("+") ? signed() : power();
    }
    nesting--;
    return value;
  }

  private Expression power() {
    Expression base = value();
    return tokens.skip("^") ? counted(new Binary(Operator.POWER, base, signed())) : base;
  }

  private Expression value() {
    Token token = tokens.peek();
    if (tokens.skip("(")) {
      Expression inner = sum();
      close(token);
      return inner;
    }
    tokens.take();
    Token following = tokens.peek();
    return switch (token.kind()) {
      case NUMBER -> number(token);
      case NAME -> tokens.skip("(") ? call(token, following) : name(token);
      case END -> throw tokens.mistake(token, "a value is missing; add a number or a name");
      case SYMBOL ->
          throw tokens.mistake(
              token, "found '" + token.text() + "'; write a number, a name or '(' here");
    };
  }

  private Expression number(Token token) {
    double value = Double.parseDouble(token.text());
    if (Double.isInfinite(value)) {
      throw tokens.mistake(token, "the number is too large; keep it below 1.8e308");
    }
    return new Constant(value);
  }

  private Expression name(Token token) {
    String name = token.text();
    int index = variables.indexOf(name);
    if (index >= 0) {
      return new Variable(name, index);
    }
    Double constant = CONSTANTS.get(name);
    if (constant != null) {
      return new Constant(constant);
    }
    if (FUNCTIONS.containsKey(name)) {
      throw tokens.mistake(token, name + " is a function; write " + name + "(...)");
    }
    throw tokens.mistake(token, "unknown name '" + name + "'; " + choices(name, variables));
  }

  private Expression call(Token name, Token opening) {
    NamedFunction function = FUNCTIONS.get(name.text());
    if (function == null) {
      throw tokens.mistake(
          name,
          variables.contains(name.text())
              ? name.text() + " is not a function; write " + name.text() + " * (...) to multiply"
              : "unknown function '%s'; %s"
                  .formatted(name.text(), choices(name.text(), FUNCTIONS.keySet())));
    }
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (tokens.skip(","));
    close(opening);
    return applied(name, function, arguments);
  }

  private Expression applied(Token name, NamedFunction function, List<Expression> arguments) {
    boolean folds = function == NamedFunction.MIN || function == NamedFunction.MAX;
    int arity = function.arity();
    if (folds ? arguments.size() < arity : arguments.size() != arity) {
      String wanted = arity == 1 ? "1 argument" : folds ? "2 or more arguments" : "2 arguments";
      throw tokens.mistake(name, name.text() + " takes " + wanted + ", not " + arguments.size());
    }
    Expression result = counted(new Call(function, arguments.subList(0, arity)));
    for (Expression further : arguments.subList(arity, arguments.size())) {
      result = counted(new Call(function, List.of(result, further)));
    }
    return result;
  }

  private void close(Token opening) {
    if (!tokens.skip(")")) {
      throw tokens.peek().kind() == Kind.END
          ? tokens.mistake(opening, "this '(' is never closed; add a ')'")
          : afterValue(tokens.peek());
    }
  }

  private InputException afterValue(Token token) {
    if (token.kind() != Kind.SYMBOL || token.text().equals("(")) {
      return tokens.mistake(
          token, "an operator is missing before '" + token.text() + "'; write * to multiply");
    }
    return tokens.mistake(
        token,
        switch (token.text()) {
          case ")" -> "this ')' closes nothing; remove it, or add a '('";
          case "," -> "a comma belongs between arguments; write decimals with a point";
          case "<", ">", "=" -> "there are no comparisons; step(a - b) is 1 where a >= b, else 0";
          default -> "'" + token.text() + "' is not an operator; use + - * / or ^";
        });
  }

  private Expression counted(Expression operation) {
    if (++operations > MAX_OPERATIONS) {
      throw tokens.mistake(
          tokens.peek(), "it has more than " + MAX_OPERATIONS + " operations; simplify it");
    }
    return operation;
  }

  private static String choices(String name, Collection<String> known) {
    if (known.isEmpty()) {
      return "only numbers can be used here";
    }
    List<String> listed = known.stream().limit(MAX_NAMES_LISTED).toList();
    return Spelling.nearest(name, known).map(near -> "did you mean " + near + "? ").orElse("")
        + "the choices are "
        + String.join(", ", listed)
        + (listed.size() < known.size() ? ", ..." : "");
  }

  private static Map<String, NamedFunction> functionsByName() {
    Map<String, NamedFunction> functions = new TreeMap<>(Map.of("ln", NamedFunction.LOG));
    for (NamedFunction function : NamedFunction.values()) {
      functions.put(function.spelling(), function);
    }
    return functions;
  }
}
