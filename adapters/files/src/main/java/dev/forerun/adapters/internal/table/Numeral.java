package dev.forerun.adapters.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Pattern;

/** Numbers as tables spell them: with a decimal point or comma, and perhaps grouped thousands. */
final class Numeral {
  /** Which decimal marks a cell can be read with. */
  enum Reading {
    /** No mark at all, as in 12 or 1e5. */
    PLAIN,
    POINT,
    COMMA,
    /** 1.234 or 1,234: decimals with the one mark, thousands with the other. */
    EITHER,
    NOT_A_NUMBER
  }

  private static final int MAX_LENGTH = 1100;
  private static final Pattern WITH_POINT = syntax("\\.", ",");
  private static final Pattern WITH_COMMA = syntax(",", "\\.");
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numeral() {}

  private static Pattern syntax(String mark, String group) {
    String groups =
        "[1-9]\\d{0,2}([" + group + " '\u00A0\u202F\u2009\u2019])\\d{3}(\\1\\d{3}){0,6}";
    return Pattern.compile(
        "[-+\u2212]?(?:(?:%s|\\d++)(?:%s\\d++%s)?|%s\\d++)(?:[eEdD][-+\u2212]?\\d{1,4})?"
            .formatted(groups, mark, mark.equals(",") ? "" : "|\\.", mark));
  }

  static Reading readingOf(String text) {
    if (text.isEmpty() || text.length() > MAX_LENGTH || Character.isLetter(text.charAt(0))) {
      return Reading.NOT_A_NUMBER;
    }
    boolean point = WITH_POINT.matcher(text).matches();
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
      return point ? Reading.PLAIN : Reading.NOT_A_NUMBER;
    }
    if (WITH_COMMA.matcher(text).matches()) {
      return point ? Reading.EITHER : Reading.COMMA;
    }
    return point ? Reading.POINT : Reading.NOT_A_NUMBER;
  }

  static boolean isNumber(String text) {
    return readingOf(text) != Reading.NOT_A_NUMBER;
  }

  /** The value of a number that can be read with this decimal mark. */
  static double parse(String text, char mark) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark) {
        plain.append('.');
      } else if (c == '\u2212') {
        plain.append('-');
      } else if (Character.isLetter(c)) {
        plain.append('e');
      } else if (c == '-' || c == '+' || (c >= '0' && c <= '9')) {
        plain.append(c);
      }
    }
    return Double.parseDouble(plain.toString());
  }

  /**
   * The common case, correctly rounded; NaN for anything else. Up to 15 digits and their power of
   * ten are exact doubles, so one division rounds correctly (Clinger 1990).
   */
  static double parseSimple(byte[] b, int from, int to, char mark) {
    boolean negative = from < to && b[from] == '-';
    int first = negative ? from + 1 : from;
    int markAt = -1;
    long digits = 0;
    int i = first;
    for (; i < to; i++) {
      int digit = b[i] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (b[i] == mark && markAt < 0 && i + 1 < to) {
        markAt = i;
      } else {
        break;
      }
    }
    int count = i - first - (markAt < 0 ? 0 : 1);
    if (count == 0 || to - from > MAX_LENGTH || (i < to && !isExponent(b, i, to))) {
      return Double.NaN;
    }
    if (i < to || count > 15) {
      String text = new String(b, from, to - from, ISO_8859_1);
      return NumberInput.parseDouble(text.replace(',', '.'), true);
    }
    double size = markAt < 0 ? (double) digits : (double) digits / POWERS_OF_TEN[to - markAt - 1];
    return negative ? -size : size;
  }

  private static boolean isExponent(byte[] b, int from, int to) {
    int first = from + 1 < to && (b[from + 1] == '-' || b[from + 1] == '+') ? from + 2 : from + 1;
    boolean valid = (b[from] == 'e' || b[from] == 'E') && first < to && to - first <= 4;
    for (int i = first; valid && i < to; i++) {
      valid = b[i] >= '0' && b[i] <= '9';
    }
    return valid;
  }
}
