package dev.forerun.core.internal.formula;

import java.util.List;

/** A node of a formula's syntax tree. */
public sealed interface Expression {
  /** The value, with each variable read from its index. Follows IEEE 754: it never throws. */
  double evaluate(double[] variables);

  /** A finite number, never negative: a minus sign is a {@link Negation}. */
  record Constant(double value) implements Expression {
    @Override
    public double evaluate(double[] variables) {
      return value;
    }
  }

  /** The variable at this index of the names that the formula was parsed with. */
  record Variable(String name, int index) implements Expression {
    @Override
    public double evaluate(double[] variables) {
      return variables[index];
    }
  }

  record Negation(Expression operand) implements Expression {
    @Override
    public double evaluate(double[] variables) {
      return -operand.evaluate(variables);
    }
  }

  record Binary(Operator operator, Expression left, Expression right) implements Expression {
    @Override
    public double evaluate(double[] variables) {
      double a = left.evaluate(variables);
      double b = right.evaluate(variables);
      return switch (operator) {
        case ADD -> a + b;
        case SUBTRACT -> a - b;
        case MULTIPLY -> a * b;
        case DIVIDE -> a / b;
        case POWER -> Math.pow(a, b);
      };
    }
  }

  /** Has one or two arguments: longer calls of min and max are parsed into nested pairs. */
  record Call(NamedFunction function, List<Expression> arguments) implements Expression {
    public Call {
      arguments = List.copyOf(arguments);
    }

    @Override
    public double evaluate(double[] variables) {
      double first = arguments.get(0).evaluate(variables);
      return arguments.size() == 1
          ? function.apply(first)
          : function.apply(first, arguments.get(1).evaluate(variables));
    }
  }

  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER
  }
}
