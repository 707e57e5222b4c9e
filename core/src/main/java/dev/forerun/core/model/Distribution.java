package dev.forerun.core.model;

import dev.forerun.core.internal.Spelling;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A distribution of one number: a prior, or a term's variable. */
public final class Distribution {
  /** The families, each with the names of its arguments. */
  public enum Family {
    UNIFORM("low", "high"),
    LOG_UNIFORM("low", "high"),
    NORMAL("mean", "sd"),
    LOG_NORMAL("mu", "sigma"),
    EXPONENTIAL("mean"),
    GAMMA("shape", "scale"),
    BETA("a", "b"),
    INTEGER("low", "high"),
    BINOMIAL("n", "p"),
    POISSON("mean"),
    TRUNCATED_NORMAL("mean", "sd", "low", "high"),
    HALF_NORMAL("sd"),
    LAPLACE("mean", "scale"),
    LOG_LAPLACE("mu", "scale"),
    WEIBULL("shape", "scale"),
    PARETO("minimum", "shape"),
    GUMBEL("location", "scale"),
    STUDENT_T("degrees", "location", "scale"),
    TRIANGULAR("low", "mode", "high"),
    NEGATIVE_BINOMIAL("size", "p"),
    /** Made by {@link #truncated}, and spelt {@code gamma(2, 1) in [0.5, 4]}. */
    TRUNCATED("low", "high");

    private final String arguments;

    Family(String... arguments) {
      this.arguments = String.join(", ", arguments);
    }

    String spelling() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String usage() {
      return spelling() + "(" + arguments + ")";
    }
  }

  private static final int MAX_LENGTH = 500;
  private static final Pattern CALL = Pattern.compile("\\s*([A-Za-z_-]+)\\s*\\(([^()]*)\\)\\s*");

  private static final Pattern CUT = Pattern.compile("(.*\\))\\s*in\\s*\\[([^,]*),([^,]*)]\\s*");
  private static final List<Family> CALLED =
      Arrays.stream(Family.values()).filter(family -> family != Family.TRUNCATED).toList();

  private final Family family;
  private final double[] arguments;
  private final @Nullable Distribution whole;
  private final Law law;

  private Distribution(Family family, double... arguments) {
    this(family, null, arguments);
  }

  private Distribution(Family family, @Nullable Distribution whole, double[] arguments) {
    this.whole = whole;
    this.family = family;
    // Adding zero turns -0.0 into 0.0, so that the spelling reads back to an equal distribution.
    this.arguments = Arrays.stream(arguments).map(argument -> argument + 0.0).toArray();
    try {
      law =
          whole == null ? Law.of(family, arguments) : whole.law.between(arguments[0], arguments[1]);
    } catch (InputException e) {
      throw new InputException(this + ": " + e.getMessage(), e);
    }
  }

  public static Distribution uniform(double low, double high) {
    return new Distribution(Family.UNIFORM, low, high);
  }

  public static Distribution logUniform(double low, double high) {
    return new Distribution(Family.LOG_UNIFORM, low, high);
  }

  public static Distribution normal(double mean, double sd) {
    return new Distribution(Family.NORMAL, mean, sd);
  }

  /** The distribution of exp(Z), for Z normal with mean mu and deviation sigma. */
  public static Distribution logNormal(double mu, double sigma) {
    return new Distribution(Family.LOG_NORMAL, mu, sigma);
  }

  public static Distribution exponential(double mean) {
    return new Distribution(Family.EXPONENTIAL, mean);
  }

  public static Distribution gamma(double shape, double scale) {
    return new Distribution(Family.GAMMA, shape, scale);
  }

  public static Distribution beta(double a, double b) {
    return new Distribution(Family.BETA, a, b);
  }

  /** Each whole number from low to high, both included, equally likely. */
  public static Distribution integer(int low, int high) {
    return new Distribution(Family.INTEGER, low, high);
  }

  public static Distribution binomial(int n, double p) {
    return new Distribution(Family.BINOMIAL, n, p);
  }

  public static Distribution poisson(double mean) {
    return new Distribution(Family.POISSON, mean);
  }

  /** The failures before {@code size} successes of probability p, as in R and SciPy. */
  public static Distribution negativeBinomial(double size, double p) {
    return new Distribution(Family.NEGATIVE_BINOMIAL, size, p);
  }

  /** A normal distribution, of this mean and sd before it is cut. A bound may be infinite. */
  public static Distribution truncatedNormal(double mean, double sd, double low, double high) {
    return new Distribution(Family.TRUNCATED_NORMAL, mean, sd, low, high);
  }

  /** The size of a normal variable of mean 0 and this sd. */
  public static Distribution halfNormal(double sd) {
    return new Distribution(Family.HALF_NORMAL, sd);
  }

  public static Distribution laplace(double mean, double scale) {
    return new Distribution(Family.LAPLACE, mean, scale);
  }

  /** The distribution of exp(Y), for Y of {@code laplace(mu, scale)}. */
  public static Distribution logLaplace(double mu, double scale) {
    return new Distribution(Family.LOG_LAPLACE, mu, scale);
  }

  public static Distribution weibull(double shape, double scale) {
    return new Distribution(Family.WEIBULL, shape, scale);
  }

  /** P(X &gt; x) is (minimum / x)^shape. */
  public static Distribution pareto(double minimum, double shape) {
    return new Distribution(Family.PARETO, minimum, shape);
  }

  /** The distribution of maxima, with its long tail upwards. */
  public static Distribution gumbel(double location, double scale) {
    return new Distribution(Family.GUMBEL, location, scale);
  }

  public static Distribution studentT(double degrees, double location, double scale) {
    return new Distribution(Family.STUDENT_T, degrees, location, scale);
  }

  public static Distribution triangular(double low, double mode, double high) {
    return new Distribution(Family.TRIANGULAR, low, mode, high);
  }

  /** This continuous distribution, given that it lies between the bounds. One may be infinite. */
  public Distribution truncated(double low, double high) {
    if (isDiscrete()) {
      throw new InputException(this + " has whole numbers, and only a continuous one can be cut");
    }
    if (low <= lowerBound() && high >= upperBound()) {
      return this;
    }
    double from = Math.max(low, lowerBound());
    double to = Math.min(high, upperBound());
    return switch (family) {
      case UNIFORM, LOG_UNIFORM -> new Distribution(family, from, to);
      case NORMAL, TRUNCATED_NORMAL -> truncatedNormal(arguments[0], arguments[1], from, to);
      default ->
          new Distribution(Family.TRUNCATED, whole == null ? this : whole, new double[] {from, to});
    };
  }

  /** Reads a study file's spelling, such as {@code uniform(0, 1)}. */
  public static Distribution parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new InputException("a distribution may have at most 500 characters; shorten it");
    }
    Matcher cut = CUT.matcher(text);
    if (cut.matches()) {
      return parse(cut.group(1)).truncated(number(cut.group(2), text), number(cut.group(3), text));
    }
    Matcher call = CALL.matcher(text);
    if (!call.matches()) {
      throw new InputException("'" + text + "' is not a distribution; write one of " + usages());
    }
    Family family = familyNamed(call.group(1));
    String[] words = call.group(2).split(",", -1);
    if (words.length != family.arguments.split(",", -1).length) {
      throw new InputException(
          "'%s' has the wrong number of arguments; write %s, with a point for decimals"
              .formatted(text.strip(), family.usage()));
    }
    return new Distribution(
        family, Arrays.stream(words).mapToDouble(word -> number(word, text)).toArray());
  }

  private static Family familyNamed(String name) {
    String letters = name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    for (Family family : CALLED) {
      if (family.spelling().replace("-", "").equals(letters)) {
        return family;
      }
    }
    List<String> known = CALLED.stream().map(Family::spelling).toList();
    throw new InputException(
        "unknown distribution '%s'; %sthe choices are %s"
            .formatted(
                name,
                Spelling.nearest(name, known).map(near -> "did you mean " + near + "? ").orElse(""),
                usages()));
  }

  private static double number(String word, String text) {
    String plain = word.strip().replace('\u2212', '-');
    if (plain.matches("(?i)[-+]?\\.?inf(inity)?")) {
      return plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    try {
      return new BigDecimal(plain).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(
          "'%s' in '%s' is not a number; write it like 0.5 or 2e-8".formatted(word.strip(), text),
          e);
    }
  }

  private static String usages() {
    return CALLED.stream().map(Family::usage).collect(Collectors.joining(", "));
  }

  public Family family() {
    return family;
  }

  /** The argument at this place in the spelling, from 0. */
  public double argument(int index) {
    return arguments[index];
  }

  public boolean isDiscrete() {
    return family == Family.INTEGER
        || family == Family.BINOMIAL
        || family == Family.POISSON
        || family == Family.NEGATIVE_BINOMIAL;
  }

  public double sample(RandomStream random) {
    return law.sample(random);
  }

  /** The log density, or log mass if discrete. Negative infinity outside the support. */
  public double logDensity(double x) {
    return law.logDensity(x);
  }

  /** P(X &lt;= x). */
  public double cumulative(double x) {
    return law.cumulative(x);
  }

  /** P(X &gt; x), accurate far into the upper tail. */
  public double survival(double x) {
    return law.survival(x);
  }

  public double quantile(double probability) {
    return probability == 1 && family == Family.POISSON ? upperBound() : law.quantile(probability);
  }

  /** The least x with P(X &gt; x) at most this probability, accurate far into the upper tail. */
  public double inverseSurvival(double probability) {
    return probability == 0 ? upperBound() : law.inverseSurvival(probability);
  }

  /** Infinite or NaN where a tail is too heavy to have one. */
  public double mean() {
    return law.mean();
  }

  /** Infinite where a tail is too heavy to have one. */
  public double variance() {
    return law.variance();
  }

  public double lowerBound() {
    return law.lowerBound();
  }

  public double upperBound() {
    return family == Family.POISSON ? Double.POSITIVE_INFINITY : law.upperBound();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Distribution that
        && family == that.family
        && Objects.equals(whole, that.whole)
        && Arrays.equals(arguments, that.arguments);
  }

  @Override
  public int hashCode() {
    return 31 * family.name().hashCode() + Arrays.hashCode(arguments);
  }

  /** The spelling that {@link #parse} reads back to an equal distribution. */
  @Override
  public String toString() {
    return Arrays.stream(arguments)
        .mapToObj(x -> x == (int) x ? Integer.toString((int) x) : Double.toString(x))
        .collect(
            Collectors.joining(
                ", ",
                whole == null ? family.spelling() + "(" : whole + " in [",
                whole == null ? ")" : "]"));
  }
}
