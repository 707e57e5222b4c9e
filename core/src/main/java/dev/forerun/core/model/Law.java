package dev.forerun.core.model;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.FoldedNormalDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LaplaceDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogUniformDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** One face for the distributions of Commons Statistics, and for those that it lacks. */
interface Law {
  /** By inversion, from the nearer tail and never at an end of the support. */
  default double sample(RandomStream random) {
    long bits = random.nextLong();
    double tail = ((bits >>> 12) + 0.5) * 0x1p-53;
    double x = (bits & 1) == 0 ? quantile(tail) : inverseSurvival(tail);
    return Math.min(Math.max(x, Math.nextUp(lowerBound())), Math.nextDown(upperBound()));
  }

  double logDensity(double x);

  double cumulative(double x);

  double survival(double x);

  double quantile(double probability);

  double inverseSurvival(double probability);

  double mean();

  double variance();

  double lowerBound();

  double upperBound();

  static Law of(Distribution.Family family, double[] arguments) {
    double a = arguments[0];
    double b = arguments[Math.min(1, arguments.length - 1)];
    double last = arguments[arguments.length - 1];
    require(
        Arrays.stream(arguments).limit(arguments.length == 4 ? 2 : 3).allMatch(Double::isFinite),
        "the arguments must be finite numbers");
    return switch (family) {
      case UNIFORM -> {
        require(a < b, "low must be below high; write the smaller bound first");
        require(Double.isFinite(b - a), "the range is too wide; narrow it");
        yield new Continuous(UniformContinuousDistribution.of(a, b));
      }
      case LOG_UNIFORM -> {
        require(a > 0, "low must be above 0; give the bounds themselves, not their logarithms");
        require(a < b, "low must be below high; write the smaller bound first");
        yield new Continuous(LogUniformDistribution.of(a, b));
      }
      case NORMAL -> new Continuous(NormalDistribution.of(a, positive(b, "sd")));
      case LOG_NORMAL -> new Continuous(LogNormalDistribution.of(a, positive(b, "sigma")));
      case EXPONENTIAL -> new Continuous(ExponentialDistribution.of(positive(a, "mean")));
      case GAMMA ->
          new Continuous(GammaDistribution.of(positive(a, "shape"), positive(b, "scale")));
      case BETA -> new Continuous(BetaDistribution.of(positive(a, "a"), positive(b, "b")));
      case INTEGER -> {
        require(a <= b, "low must not be above high; write the smaller bound first");
        yield new Discrete(UniformDiscreteDistribution.of(whole(a, "low"), whole(b, "high")));
      }
      case BINOMIAL -> {
        require(a >= 0, "n must be 0 or more");
        require(b >= 0 && b <= 1, "p must lie between 0 and 1");
        yield new Discrete(BinomialDistribution.of(whole(a, "n"), b));
      }
      case POISSON -> {
        require(a <= 1e9, "mean must be at most 1e9; use a normal distribution beyond that");
        yield new Discrete(PoissonDistribution.of(positive(a, "mean")));
      }
      case NEGATIVE_BINOMIAL -> {
        require(b > 0 && b < 1, "p must lie between 0 and 1; for a mean m, give size / (size + m)");
        require(Math.max(a, 1) * (1 - b) / b <= 1e7, "the mean and the spread must be at most 1e7");
        yield new NegativeBinomialLaw(positive(a, "size"), b);
      }
      case TRUNCATED_NORMAL ->
          of(Distribution.Family.NORMAL, new double[] {a, b}).between(arguments[2], last);
      case HALF_NORMAL -> new Continuous(FoldedNormalDistribution.of(0, positive(a, "sd")));
      case LAPLACE -> new Continuous(LaplaceDistribution.of(a, positive(b, "scale")));
      case LOG_LAPLACE -> new LogLaplaceLaw(LaplaceDistribution.of(a, positive(b, "scale")));
      case WEIBULL ->
          new Continuous(WeibullDistribution.of(positive(a, "shape"), positive(b, "scale")));
      case PARETO ->
          new Continuous(ParetoDistribution.of(positive(a, "minimum"), positive(b, "shape")));
      case GUMBEL -> new Continuous(GumbelDistribution.of(a, positive(b, "scale")));
      case STUDENT_T -> new StudentLaw(positive(a, "degrees"), b, positive(last, "scale"));
      case TRIANGULAR -> {
        require(a < last, "low must be below high; write the smaller bound first");
        require(a <= b && b <= last, "the mode must lie between low and high; write it second");
        require(Double.isFinite(last - a), "the range is too wide; narrow it");
        yield new TriangularLaw(a, b, last);
      }
      case TRUNCATED -> throw new IllegalArgumentException("it needs a distribution to cut");
    };
  }

  default Law between(double low, double high) {
    require(low < high, "low must be below high; write the smaller bound first");
    return new TruncatedLaw(this, low, high);
  }

  private static void require(boolean holds, String mend) {
    if (!holds) {
      throw new InputException(mend);
    }
  }

  private static double positive(double value, String name) {
    require(value > 0, name + " must be above 0");
    return value;
  }

  private static int whole(double value, String name) {
    require(value == (int) value, name + " must be a whole number, at most 2147483647 in size");
    return (int) value;
  }

  record Continuous(ContinuousDistribution law) implements Law {
    /**
     * Half of gamma(0.001, 1000) lies below the smallest double. A draw that has been rounded on to
     * the edge of the support, where the density is infinite, is moved just inside.
     */
    @Override
    public double sample(RandomStream random) {
      double x = law.createSampler(random.provider()).sample();
      if (x > lowerBound() && x < upperBound()) {
        return x;
      }
      double least = lowerBound() == 0 ? Double.MIN_NORMAL : Math.nextUp(lowerBound());
      return Math.min(Math.max(x, least), Math.nextDown(upperBound()));
    }

    @Override
    public double logDensity(double x) {
      return Double.isFinite(x) ? law.logDensity(x) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cumulative(double x) {
      return law.cumulativeProbability(x);
    }

    @Override
    public double survival(double x) {
      return law.survivalProbability(x);
    }

    @Override
    public double quantile(double probability) {
      return law.inverseCumulativeProbability(probability);
    }

    @Override
    public double inverseSurvival(double probability) {
      return law.inverseSurvivalProbability(probability);
    }

    @Override
    public double mean() {
      return law.getMean();
    }

    @Override
    public double variance() {
      return law.getVariance();
    }

    @Override
    public double lowerBound() {
      return law.getSupportLowerBound();
    }

    @Override
    public double upperBound() {
      return law.getSupportUpperBound();
    }
  }

  record Discrete(DiscreteDistribution law) implements Law {
    @Override
    public double sample(RandomStream random) {
      return law.createSampler(random.provider()).sample();
    }

    @Override
    public double logDensity(double x) {
      return x == (int) x ? law.logProbability((int) x) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cumulative(double x) {
      return x < lowerBound() ? 0 : law.cumulativeProbability((int) Math.floor(x));
    }

    @Override
    public double survival(double x) {
      return x < lowerBound() ? 1 : law.survivalProbability((int) Math.floor(x));
    }

    @Override
    public double quantile(double probability) {
      return law.inverseCumulativeProbability(probability);
    }

    @Override
    public double inverseSurvival(double probability) {
      return law.inverseSurvivalProbability(probability);
    }

    @Override
    public double mean() {
      return law.getMean();
    }

    @Override
    public double variance() {
      return law.getVariance();
    }

    @Override
    public double lowerBound() {
      return law.getSupportLowerBound();
    }

    @Override
    public double upperBound() {
      return law.getSupportUpperBound();
    }
  }
}
