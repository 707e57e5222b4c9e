package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.fit.Measures.Measure;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** The error of measurement that is added to a simulated value. */
record Noise(Kind kind, List<Measure> size) {
  static final Noise NONE = new Noise(Kind.NONE, List.of());

  private static final Pattern WITH_SIZE =
      Pattern.compile("(?is)(normal|log-?normal)\\s*\\((?:\\s*0(?:\\.0*)?\\s*,)?(.*)\\)");
  private static final double LARGEST_POISSON_MEAN = 1e9;

  enum Kind {
    NONE,
    NORMAL,
    LOG_NORMAL,
    POISSON
  }

  /**
   * {@code normal(0, sd)}, {@code log-normal(0, sigma)}, {@code poisson}, {@code none} or an sd.
   */
  static Noise read(Value value, Measures measures) {
    String text = value.text().strip();
    if (text.equalsIgnoreCase("none") || text.equalsIgnoreCase("poisson")) {
      return new Noise(Kind.valueOf(text.toUpperCase(Locale.ROOT)), List.of());
    }
    Matcher call = WITH_SIZE.matcher(value.isNumber() ? "normal(" + text + ")" : text);
    if (!call.matches() || call.group(2).matches("(?s)[^(]*,.*")) {
      throw value.error(
          Text.quote(text)
              + " is not a noise; write normal(0, sd), log-normal(0, sigma), poisson or none");
    }
    Measure size = value.check(() -> measures.parse(call.group(2)));
    if (size.variables().isEmpty() && !isSize(size.formula().evaluate())) {
      throw value.error("the size of the noise is " + size.formula() + "; give 0 or more");
    }
    return new Noise(
        call.group(1).equalsIgnoreCase("normal") ? Kind.NORMAL : Kind.LOG_NORMAL, List.of(size));
  }

  /** The value as it might be measured, or NaN where there is no such distribution. */
  double apply(double value, double size, RandomStream random) {
    if (!isSize(size)) {
      return Double.NaN;
    }
    return switch (kind) {
      case NONE -> value;
      case NORMAL -> value + size * random.nextGaussian();
      case LOG_NORMAL -> value * Math.exp(size * random.nextGaussian());
      case POISSON -> poisson(value, random);
    };
  }

  private static double poisson(double mean, RandomStream random) {
    if (mean > LARGEST_POISSON_MEAN) {
      return Math.rint(random.nextGaussian(mean, Math.sqrt(mean)));
    }
    if (mean > 0) {
      return PoissonSampler.of(random.provider(), mean).sample();
    }
    // A solver may leave a species that has run out just below 0.
    return mean > -1e-6 ? 0 : Double.NaN;
  }

  private static boolean isSize(double size) {
    return size >= 0 && Double.isFinite(size);
  }
}
