package dev.forerun.adapters.internal.study;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a scalar's text as one type or another. {@link Value} adds the place to the errors. */
final class Scalars {
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?(\\d[\\d_]{0,400}+\\.?+\\d{0,400}+|\\.\\d{1,400}+)([eE][-+]?\\d{1,4})?");
  private static final Pattern DURATION = Pattern.compile("(.{0,40}?[\\d.]) *([a-z]*)");
  private static final double MAX_SECONDS = 100 * 365.25 * 86_400;

  private Scalars() {}

  static boolean isNumber(String text) {
    return NUMBER.matcher(plain(text)).matches();
  }

  private static String plain(String text) {
    return text.strip().replace('\u2212', '-');
  }

  private static BigDecimal decimal(String text) {
    if (!isNumber(text)) {
      throw new InputException(
          Text.quote(text)
              + " is not a number; "
              + (text.matches("[-+]?\\d[\\d.]*+[, '][\\d,. ']+")
                  ? "write decimals with a point and thousands without a separator"
                  : "write it like 1000, 0.5 or 2e-8"));
    }
    return new BigDecimal(plain(text).replace("_", ""));
  }

  static double number(String text, double min, double max) {
    BigDecimal exact = decimal(text);
    double number = exact.doubleValue();
    if (Double.isInfinite(number) || (number == 0 && exact.signum() != 0)) {
      throw new InputException(
          Text.quote(text) + " is beyond a double's range; keep its size from 1e-308 to 1e308");
    }
    if (number < min || number > max) {
      throw outOfRange(
          text, show(min), show(max), min <= -Double.MAX_VALUE, max >= Double.MAX_VALUE);
    }
    return number;
  }

  static long wholeNumber(String text, long min, long max) {
    BigDecimal number = decimal(text);
    if (text.strip().matches("[1-9]\\d{0,2}\\.000")) {
      throw new InputException(
          Text.quote(text) + " could have decimals or thousands; write it without the point");
    }
    if (number.stripTrailingZeros().scale() > 0) {
      throw new InputException(Text.quote(text) + " is not a whole number; round it");
    }
    boolean below = number.compareTo(BigDecimal.valueOf(min)) < 0;
    if (below || number.compareTo(BigDecimal.valueOf(max)) > 0) {
      throw outOfRange(text, "" + min, "" + max, false, below && max >= Integer.MAX_VALUE);
    }
    return number.longValueExact();
  }

  private static InputException outOfRange(
      String text, String min, String max, boolean noMin, boolean noMax) {
    String range =
        noMax ? "of at least " + min : noMin ? "of at most " + max : "from " + min + " to " + max;
    return new InputException(text.strip() + " is out of range; give a number " + range);
  }

  private static String show(double bound) {
    return bound == (int) bound ? Integer.toString((int) bound) : Double.toString(bound);
  }

  static boolean flag(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default ->
          throw new InputException(
              Text.quote(text) + " is neither true nor false; write one of those");
    };
  }

  static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
    double seconds =
        parts.matches() && isNumber(parts.group(1))
            ? decimal(parts.group(1)).doubleValue() * secondsIn(parts.group(2))
            : Double.NaN;
    if (!(seconds >= 1e-9 && seconds <= MAX_SECONDS)) {
      throw new InputException(
          Text.quote(text)
              + " is not a length of time above 0; write it like 500ms, 30s, 10min, 2h or 1d");
    }
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  private static double secondsIn(String unit) {
    return switch (unit) {
      case "ms", "millisecond", "milliseconds" -> 1e-3;
      case "", "s", "sec", "secs", "second", "seconds" -> 1;
      case "m", "min", "mins", "minute", "minutes" -> 60;
      case "h", "hr", "hrs", "hour", "hours" -> 3600;
      case "d", "day", "days" -> 86_400;
      default -> Double.NaN;
    };
  }

  /** Case, and the choice between hyphen and underscore, do not matter. */
  static String spelling(String text) {
    return text.strip().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String choice(String text, List<String> choices) {
    return choices.stream()
        .filter(choice -> choice.equals(text))
        .findFirst()
        .or(() -> choices.stream().filter(c -> spelling(c).equals(spelling(text))).findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "%s is not known; %sthe choices are %s"
                        .formatted(
                            Text.quote(text),
                            Spelling.nearest(text, choices)
                                .map(near -> "did you mean '" + near + "'? ")
                                .orElse(""),
                            String.join(", ", choices))));
  }
}
