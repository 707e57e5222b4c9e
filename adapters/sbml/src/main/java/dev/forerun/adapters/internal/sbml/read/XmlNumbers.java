package dev.forerun.adapters.internal.sbml.read;

import dev.forerun.adapters.internal.io.Text;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as XML Schema writes them. */
final class XmlNumbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)(e[-+]?\\d++)?");

  private XmlNumbers() {}

  static double parse(String text, Element place) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    return switch (plain) {
      case "inf", "+inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> {
        if (!DECIMAL.matcher(plain).matches()) {
          throw place.error(Text.quote(text) + " is not a number; write it like 0.5 or 2e-8");
        }
        yield Double.parseDouble(plain);
      }
    };
  }

  static String write(double value) {
    return Double.toString(value).replace("Infinity", "INF");
  }
}
