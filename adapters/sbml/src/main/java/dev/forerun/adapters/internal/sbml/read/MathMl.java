package dev.forerun.adapters.internal.sbml.read;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Reads SBML's subset of MathML. JSBML's own reader is not used for this, as it carries on past
 * what it cannot read: an integer beyond 32 bits, for one, becomes 0.
 */
final class MathMl {
  static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";

  /** The value that SBML Level 3 fixes, from CODATA 2006. */
  private static final double AVOGADRO = 6.02214179e23;

  private static final int LONGEST_CHAIN_OF_PIECES = 16;
  private static final Set<String> WRAPPERS = Set.of("math", "semantics");

  private static final Set<String> VALUES =
      Set.of(
          "apply",
          "piecewise",
          "cn",
          "csymbol",
          "true",
          "false",
          "pi",
          "exponentiale",
          "infinity",
          "notanumber");

  record Lambda(List<String> parameters, Expr body) {}

  private MathMl() {}

  static Expr formula(Element element) {
    return switch (element.name()) {
      case "math", "semantics", "degree", "logbase", "otherwise" -> formula(only(element));
      case "apply" -> apply(element);
      case "piecewise" -> piecewise(element);
      case "ci" -> Expr.name(element.text());
      case "cn" -> Expr.constant(number(element));
      case "csymbol" -> symbol(element);
      case "true" -> Expr.ONE;
      case "false" -> Expr.ZERO;
      case "pi" -> Expr.constant(Math.PI);
      case "exponentiale" -> Expr.constant(Math.E);
      case "infinity" -> Expr.constant(Double.POSITIVE_INFINITY);
      case "notanumber" -> Expr.NAN;
      default -> throw unknown(element);
    };
  }

  static Lambda lambda(Element math) {
    Element lambda = unwrapped(math);
    List<Element> parts = lambda.children();
    if (!lambda.name().equals("lambda") || parts.isEmpty()) {
      throw lambda.error("a function definition needs a lambda with a body; add it");
    }
    List<String> parameters = new ArrayList<>();
    for (Element variable : parts.subList(0, parts.size() - 1)) {
      if (!variable.name().equals("bvar")) {
        throw variable.error("a lambda has bvar elements and then one body; remove the rest");
      }
      parameters.add(unwrapped(only(variable)).text());
    }
    return new Lambda(parameters, formula(parts.get(parts.size() - 1)));
  }

  static InputException unknown(Element element) {
    return element.error(
        "the MathML element %s is not allowed here; rewrite the formula without it"
            .formatted(Text.quote(element.name())));
  }

  /** It recurses a thousand deep, so all that it can leave to other methods stays off its frame. */
  private static Expr apply(Element apply) {
    List<Expr> args = new ArrayList<>();
    for (Element operand : operands(apply)) {
      args.add(formula(operand));
    }
    return applied(unwrapped(apply.children().get(0)), args);
  }

  private static Element[] operands(Element apply) {
    if (apply.children().isEmpty()) {
      throw apply.error("an apply is empty; give it an operator");
    }
    Element operator = unwrapped(apply.children().get(0));
    String qualifier = operator.name().equals("root") ? "degree" : "logbase";
    List<Element> operands = new ArrayList<>();
    for (Element child : apply.children().subList(1, apply.children().size())) {
      // A degree or a base goes first, wherever it was written.
      operands.add(child.name().equals(qualifier) ? 0 : operands.size(), child);
    }
    return operands.toArray(Element[]::new);
  }

  private static Expr applied(Element operator, List<Expr> args) {
    // Some exporters wrap a value once more.
    if (args.isEmpty() && VALUES.contains(operator.name())) {
      return formula(operator);
    }
    if (operator.name().equals("ci")) {
      return Expr.call(operator.text(), args);
    }
    if (operator.name().equals("csymbol") && symbolName(operator).equals("rateOf")) {
      return Expr.of(Op.RATE_OF, Operators.exactly(1, operator, args).get(0));
    }
    if (operator.name().equals("csymbol")) {
      throw unsupportedSymbol(operator);
    }
    return Operators.apply(operator, args);
  }

  private static Expr piecewise(Element piecewise) {
    List<Expr> values = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>();
    Expr otherwise = Expr.NAN;
    for (Element piece : piecewise.children()) {
      if (piece.name().equals("otherwise")) {
        otherwise = formula(piece);
      } else if (piece.name().equals("piece") && piece.children().size() == 2) {
        values.add(formula(piece.children().get(0)));
        conditions.add(formula(piece.children().get(1)).truth());
      } else {
        throw piece.error("a piece needs a value and then a condition; give exactly those");
      }
    }
    return choose(values, conditions, otherwise);
  }

  /** Tables of measured input run to thousands of pieces, which must not nest that deep. */
  private static Expr choose(List<Expr> values, List<Expr> conditions, Expr otherwise) {
    int count = values.size();
    if (count == 0) {
      return otherwise;
    }
    int split = count <= LONGEST_CHAIN_OF_PIECES ? 1 : count / 2;
    List<Expr> early = conditions.subList(0, split);
    return Expr.of(
        Op.IF,
        Expr.fold(Op.OR, early, Expr.ZERO),
        split == 1 ? values.get(0) : choose(values.subList(0, split), early, Expr.NAN),
        choose(values.subList(split, count), conditions.subList(split, count), otherwise));
  }

  private static double number(Element cn) {
    if (!cn.attribute("base", "10").equals("10")) {
      throw cn.error("a number is not in base 10; convert it");
    }
    String type = cn.attribute("type", "real");
    String[] parts = cn.text().split("\\s+", -1);
    if (type.equals("rational") && parts.length == 2) {
      return XmlNumbers.parse(parts[0], cn) / XmlNumbers.parse(parts[1], cn);
    }
    if (type.equals("e-notation") && parts.length == 2) {
      boolean plain = parts[0].matches("[-+.\\d]+") && parts[1].matches("[-+]?\\d+");
      return plain
          ? XmlNumbers.parse(parts[0] + "e" + parts[1], cn)
          : XmlNumbers.parse(parts[0], cn) * Math.pow(10, XmlNumbers.parse(parts[1], cn));
    }
    return XmlNumbers.parse(cn.text(), cn);
  }

  private static Expr symbol(Element csymbol) {
    return switch (symbolName(csymbol)) {
      case "time" -> Expr.TIME;
      case "avogadro" -> Expr.constant(AVOGADRO);
      default -> throw unsupportedSymbol(csymbol);
    };
  }

  private static String symbolName(Element csymbol) {
    return csymbol.attribute("definitionURL", "").replace(SYMBOLS, "");
  }

  private static InputException unsupportedSymbol(Element csymbol) {
    String name = symbolName(csymbol);
    return csymbol.error(
        name.equals("delay")
            ? "the delay function (csymbol delay) is not supported; use an event with a delay,"
                + " or a chain of intermediate species"
            : "the csymbol " + Text.quote(name) + " is not supported here; remove it");
  }

  private static Element unwrapped(Element element) {
    return WRAPPERS.contains(element.name()) ? unwrapped(only(element)) : element;
  }

  private static Element only(Element parent) {
    if (parent.children().size() != 1) {
      throw parent.error(
          parent.name() + " holds " + parent.children().size() + " formulas; give exactly one");
    }
    return parent.children().get(0);
  }
}
