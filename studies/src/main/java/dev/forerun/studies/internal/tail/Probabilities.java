package dev.forerun.studies.internal.tail;

import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.internal.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Probabilities written out from their log10, even where no double could hold them. */
public final class Probabilities {
  /** Well above where doubles start to lose digits. */
  static final double LEAST_LOG10 = -300;

  private Probabilities() {}

  /** Three digits, for people. */
  public static String brief(double log10) {
    return isTiny(log10) ? decimal(log10, 3) : Numbers.brief(Math.pow(10, log10));
  }

  static String full(double log10) {
    return isTiny(log10) ? decimal(log10, 10) : CsvWriter.format(Math.pow(10, log10));
  }

  /** JSON puts no limit on an exponent, but a BigDecimal does. Beyond that, the log10 must do. */
  static Number number(double log10) {
    if (isTiny(log10) && log10 > -2e9) {
      return new BigDecimal(decimal(log10, 10));
    }
    return Math.pow(10, log10);
  }

  private static boolean isTiny(double log10) {
    return log10 < LEAST_LOG10 && Double.isFinite(log10);
  }

  private static String decimal(double log10, int digits) {
    long exponent = (long) Math.floor(log10);
    BigDecimal mantissa =
        new BigDecimal(Math.pow(10, log10 - (double) exponent), new MathContext(digits));
    return mantissa.compareTo(BigDecimal.TEN) >= 0
        ? "1e" + (exponent + 1)
        : String.format(Locale.ROOT, "%se%d", mantissa.stripTrailingZeros(), exponent);
  }
}
