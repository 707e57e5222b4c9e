package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.abc.Noise;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the {@code noise} key: {@code poisson}, {@code normal(SD)} or {@code {normal: [SD, ...]}}.
 */
final class NoiseReader {
  private static final Pattern CALL = Pattern.compile("(normal|laplace)\\s*\\((.+)\\)");

  private NoiseReader() {}

  /** The parameter that stands for the width, if one does. */
  static Optional<String> parameter(Value noise) {
    return call(noise).map(call -> call.group(2).strip()).filter(width -> !isNumber(width));
  }

  static Noise read(Value noise, Observed observed, Predicate<String> hasPrior) {
    if (noise.isMap()) {
      Section section = noise.section("normal", "laplace");
      String kind = section.oneOf("normal", "laplace");
      double[] widths =
          section.get(kind).oneOrMore().stream().mapToDouble(Value::positive).toArray();
      if (widths.length != 1 && widths.length != observed.values().length) {
        throw noise.error(
            "there are %s widths for %s observed values; give one, or one for each"
                .formatted(widths.length, observed.values().length));
      }
      return of(kind, (index, parameters) -> widths[index % widths.length]);
    }
    if (noise.text().equals("poisson")) {
      if (Arrays.stream(observed.values()).anyMatch(value -> value < 0 || value % 1 > 0)) {
        throw noise.error(
            "Poisson noise needs observed counts, whole and not negative; use normal(SD)");
      }
      return Noise.poisson();
    }
    Matcher call =
        call(noise).orElseThrow(() -> noise.error("write normal(SD), laplace(SCALE) or poisson"));
    String width = call.group(2).strip();
    if (!isNumber(width)) {
      if (!hasPrior.test(width)) {
        throw noise.error("'" + width + "' is neither a number nor a parameter; give it a prior");
      }
      return of(call.group(1), (index, parameters) -> parameters.get(width));
    }
    double number = Double.parseDouble(width);
    return noise.check(
        () -> call.group(1).equals("normal") ? Noise.normal(number) : Noise.laplace(number));
  }

  private static Noise of(String kind, Noise.Width width) {
    return kind.equals("normal") ? Noise.normal(width) : Noise.laplace(width);
  }

  private static Optional<Matcher> call(Value noise) {
    return noise.isMap()
        ? Optional.empty()
        : Optional.of(CALL.matcher(noise.text())).filter(Matcher::matches);
  }

  private static boolean isNumber(String text) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  }
}
