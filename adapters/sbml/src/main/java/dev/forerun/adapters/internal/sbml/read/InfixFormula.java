package dev.forerun.adapters.internal.sbml.read;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads SBML's mathematics from plain text, as PEtab tables hold it. Beyond arithmetic there are
 * comparisons, {@code && || !}, {@code piecewise} and the functions of MathML. The text is only
 * ever turned into a tree.
 */
public final class InfixFormula {
  private static final int MAX_LENGTH = 100_000;
  private static final int MAX_NESTING = 100;
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\s\\p{Z}]*+((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?|\\w++|\\*\\*|[<>=!]=|&&|\\|\\||.|$)",
          Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("\\.?\\d.*");
  private static final Pattern NAME = Pattern.compile("\\w+");

  /** The binary operators by their MathML names, from the loosest to the tightest. */
  private static final List<Map<String, String>> LEVELS =
      List.of(
          Map.of("||", "or"),
          Map.of("&&", "and"),
          Map.of("<", "lt", "<=", "leq", ">", "gt", ">=", "geq", "==", "eq", "!=", "neq"),
          Map.of("+", "plus", "-", "minus"),
          Map.of("*", "times", "/", "divide"));

  private static final Pattern MATHML_FUNCTION =
      Pattern.compile(
          "(arc)?(sin|cos|tan|cot|sec|csc)h?|abs|exp|ln|floor|ceiling|factorial|min|max|power");

  private final Matcher tokens;
  private final Function<String, Expr> names;
  private String token = "";
  private int start;
  private int nesting;

  private InfixFormula(String text, Function<String, Expr> names) {
    tokens = TOKEN.matcher(text.replace('\u2212', '-'));
    this.names = names;
  }

  /**
   * Reads a formula.
   *
   * @param names gives what a name stands for, or throws
   */
  public static Expr parse(String text, Function<String, Expr> names) {
    if (text.length() > MAX_LENGTH) {
      throw new InputException("the formula has over " + MAX_LENGTH + " characters; shorten it");
    }
    InfixFormula parser = new InfixFormula(text, names);
    parser.take();
    Expr formula = parser.level(0);
    parser.expect("", "an operator such as *");
    return formula;
  }

  private Expr level(int level) {
    if (level == LEVELS.size()) {
      return signed();
    }
    Map<String, String> operators = LEVELS.get(level);
    Expr left = level(level + 1);
    for (int count = 0; operators.containsKey(token); count++) {
      if (count > 0 && operators.containsKey("<")) {
        throw mistake("comparisons cannot be chained; join them with &&");
      }
      left = apply(operators.getOrDefault(take(), ""), left, level(level + 1));
    }
    return left;
  }

  /** A power binds tighter than a sign, and groups to the right. */
  private Expr signed() {
    if (++nesting > MAX_NESTING) {
      throw mistake("it nests more than " + MAX_NESTING + " levels deep; flatten it");
    }
    Expr value;
    if (List.of("-", "+", "!").contains(token)) {
      String sign = take();
      value = apply(sign.equals("-") ? "minus" : sign.equals("+") ? "plus" : "not", signed());
    } else {
      value = value();
      value = skip("^") || skip("**") ? apply("power", value, signed()) : value;
    }
    nesting--;
    return value;
  }

  private Expr value() {
    if (skip("(")) {
      Expr inner = level(0);
      expect(")", "')'");
      return inner;
    }
    if (NUMBER.matcher(token).matches()) {
      return Expr.constant(Double.parseDouble(take()));
    }
    if (!NAME.matcher(token).matches()) {
      throw expected("a number, a name or '('");
    }
    String name = take();
    if (!skip("(")) {
      return names.apply(name);
    }
    List<Expr> args = new ArrayList<>();
    do {
      args.add(level(0));
    } while (skip(","));
    expect(")", "')'");
    return call(name, args);
  }

  private static Expr call(String written, List<Expr> args) {
    String name =
        written.toLowerCase(Locale.ROOT).replaceFirst("^a(?=sin|cos|tan|cot|sec|csc)", "arc");
    Expr x = args.get(0);
    int count = args.size();
    boolean fits =
        switch (name) {
          case "min", "max" -> true;
          case "pow", "power" -> count == 2;
          case "log" -> count <= 2;
          case "piecewise" -> count > 1;
          default -> count == 1;
        };
    Expr call =
        switch (fits ? name : "") {
          case "log" -> count == 1 ? apply("ln", x) : apply("log", args.get(1), x);
          case "log10" -> apply("log", x);
          case "log2" -> apply("log", Expr.constant(2), x);
          case "sqrt" -> apply("root", x);
          case "ceil" -> apply("ceiling", x);
          case "pow" -> apply("power", x, args.get(1));
          case "sign" -> Expr.of(Op.COMPARE, x, Expr.ZERO);
          case "piecewise" -> piecewise(args);
          default ->
              fits && MATHML_FUNCTION.matcher(name).matches()
                  ? apply(name, args.toArray(Expr[]::new))
                  : null;
        };
    if (call == null) {
      throw new InputException(
          ("there is no function %s of %s argument%s; use exp, log, log10, log2, sqrt, pow, abs,"
                  + " sign, min, max, piecewise or a trigonometric one")
              .formatted(Text.quote(written), count, count == 1 ? "" : "s"));
    }
    return call;
  }

  /** Values, each followed by its condition, and then the value otherwise. */
  private static Expr piecewise(List<Expr> args) {
    Expr result = args.size() % 2 == 1 ? args.get(args.size() - 1) : Expr.NAN;
    for (int i = args.size() / 2 * 2 - 2; i >= 0; i -= 2) {
      result = Expr.of(Op.IF, args.get(i + 1).truth(), args.get(i), result);
    }
    return result;
  }

  private static Expr apply(String operator, Expr... args) {
    return Operators.apply(new Element(operator, 0, Map.of(), List.of(), ""), List.of(args));
  }

  private String take() {
    String taken = token;
    token = tokens.find() ? tokens.group(1) : "";
    start = token.isEmpty() ? start : tokens.start(1);
    return taken;
  }

  private boolean skip(String symbol) {
    boolean found = token.equals(symbol);
    if (found) {
      take();
    }
    return found;
  }

  private void expect(String symbol, String wanted) {
    if (!skip(symbol)) {
      throw expected(wanted);
    }
  }

  private InputException expected(String wanted) {
    return mistake(
        (token.isEmpty() ? "" : "found " + Text.quote(token) + "; ") + "write " + wanted);
  }

  private InputException mistake(String problem) {
    String place = token.isEmpty() ? "at the end" : "at character " + (start + 1);
    return new InputException(place + " of the formula, " + problem);
  }
}
