package dev.forerun.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people read them, whatever the locale. */
public final class Numbers {
  private static final String NOT_AVAILABLE = "n/a";

  private Numbers() {}

  /** Three significant digits: 0.095, 1,230 or 2.5e-8. */
  public static String brief(double value) {
    return digits(value, 3);
  }

  /** Four significant digits with no grouping, so that it can be typed into a study. */
  public static String plain(double value) {
    return Double.isFinite(value) ? spelled(rounded(value, 4), 4) : Double.toString(value);
  }

  /** With every digit that tells it from its neighbours, and a whole number without a point. */
  public static String exact(double value) {
    return value == (long) value && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** At most this many significant digits. Only 1 itself is shown as 1, never 0.9999. */
  public static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NOT_AVAILABLE : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded = rounded(value, digits);
    if (value < 1 - 1e-9 && rounded.compareTo(BigDecimal.ONE) == 0) {
      return digits(value, digits + 1);
    }
    String spelled = spelled(rounded, digits);
    return spelled.contains("e") ? spelled : grouped(spelled);
  }

  private static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
  }

  private static String spelled(BigDecimal rounded, int digits) {
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent < -4 || exponent >= Math.max(7, digits)) {
      return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
    return rounded.toPlainString();
  }

  /** Every digit, in groups of three. */
  public static String count(long value) {
    return grouped(Long.toString(value));
  }

  /** A fraction as a percentage with three digits. */
  public static String percent(double fraction) {
    return Double.isNaN(fraction) ? NOT_AVAILABLE : brief(100 * fraction) + "%";
  }

  /** A length of time, in the unit that suits it. */
  public static String duration(double seconds) {
    if (seconds < 1) {
      return brief(seconds * 1000) + " ms";
    }
    if (seconds < 120) {
      return brief(seconds) + " s";
    }
    return seconds < 7200 ? brief(seconds / 60) + " min" : brief(seconds / 3600) + " h";
  }

  private static String grouped(String plain) {
    StringBuilder text = new StringBuilder(plain);
    int point = plain.indexOf('.');
    int firstDigit = plain.startsWith("-") ? 1 : 0;
    for (int i = (point < 0 ? plain.length() : point) - 3; i > firstDigit; i -= 3) {
      text.insert(i, ',');
    }
    return text.toString();
  }
}
