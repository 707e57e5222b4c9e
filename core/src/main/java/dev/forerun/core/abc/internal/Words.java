package dev.forerun.core.abc.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers and places as they appear in messages. */
public final class Words {
  private Words() {}

  /** To four significant digits. */
  public static String number(double value) {
    return number(value, 4);
  }

  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
    if (plain) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  public static String percent(double share) {
    return number(100 * share, 3) + "%";
  }

  public static String duration(double seconds) {
    if (seconds < 0.995) {
      return number(1000 * seconds, 2) + " ms";
    }
    if (seconds < 120) {
      return number(seconds, 3) + " s";
    }
    return seconds < 7200 ? number(seconds / 60, 2) + " min" : number(seconds / 3600, 3) + " h";
  }

  public static String level(Target target) {
    return (target.temperature() > 0 ? "temperature " : "threshold ") + number(target.level());
  }

  static String place(Problem problem, int model, double[] values) {
    String name = problem.modelChoice() ? "model " + problem.models().get(model).name() + " " : "";
    return name + "at " + problem.space(model).named(values);
  }
}
