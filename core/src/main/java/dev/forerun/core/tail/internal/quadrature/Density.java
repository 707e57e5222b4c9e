package dev.forerun.core.tail.internal.quadrature;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Distribution.Family;
import dev.forerun.core.model.InputException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A continuous variable's density up to a constant, and a mesh that follows it to its ends. */
public final class Density {
  /** The mesh goes no further, and beyond it nothing is evaluated. */
  public static final double FARTHEST = 0x1p1000;

  /** Nothing is integrated where the log density has fallen by more than this. */
  private static final double DEEPEST = 1e12;

  private static final int POINTS_PER_SD = 50;
  private static final int BODY_POINTS = 2000;
  private static final double OUTWARD_STEP = 1.05;
  private static final int OUTWARD_POINTS = 300;

  /** The densities that are written out here, to keep digits that a library's would lose. */
  private static final Set<Family> WRITTEN_OUT =
      Set.of(
          Family.UNIFORM,
          Family.LOG_UNIFORM,
          Family.NORMAL,
          Family.LOG_NORMAL,
          Family.EXPONENTIAL,
          Family.GAMMA,
          Family.BETA);

  private final Distribution variable;
  private final boolean written;
  private final double a;
  private final double b;
  private final double[] body;
  private final double logAtMedian;

  Density(Distribution variable) {
    this.variable = variable;
    a = variable.argument(0);
    written = WRITTEN_OUT.contains(variable.family());
    b = !written || variable.family() == Family.EXPONENTIAL ? 0 : variable.argument(1);
    requireRepresentable();
    body =
        IntStream.range(1, 20)
            .mapToDouble(i -> variable.quantile(i / 20.0))
            .map(x -> Math.max(inside(low(), high()), Math.min(inside(high(), low()), x)))
            .toArray();
    logAtMedian = log(median(), 0);
  }

  private void requireRepresentable() {
    boolean logNormal = variable.family() == Family.LOG_NORMAL;
    double size = Math.abs(centre());
    boolean inRange =
        switch (variable.family()) {
          case LOG_NORMAL -> Math.abs(a) + 10 * b < 690;
          case LOG_UNIFORM -> a >= 1e-300 && b <= 1e300;
          default -> size < 1e100 && scale() < 1e100 && scale() > 1e-100;
        };
    if (!inRange) {
      throw new InputException(variable + " lies beyond the range of doubles; change its units");
    }
    if (logNormal ? b < 1e-10 * (1 + Math.abs(a)) : scale() < 1e-10 * size) {
      throw new InputException(
          variable + " is too narrow for doubles so far from 0; shift it and the thresholds");
    }
  }

  /** The other families may have no mean or variance. */
  private double centre() {
    return written ? variable.mean() : variable.quantile(0.5);
  }

  private double scale() {
    return written
        ? Math.sqrt(variable.variance())
        : variable.quantile(0.7) - variable.quantile(0.3);
  }

  double low() {
    return Math.max(variable.lowerBound(), -Double.MAX_VALUE);
  }

  double high() {
    return Math.min(variable.upperBound(), Double.MAX_VALUE);
  }

  /** The first full-precision double from this end towards the other. */
  static double inside(double end, double other) {
    return end == 0 ? Math.copySign(Double.MIN_NORMAL, other) : Math.nextAfter(end, other);
  }

  /** The quantiles 5%, 10% and so on. */
  double[] body() {
    return body.clone();
  }

  double median() {
    return body[body.length / 2];
  }

  /** At x + offset. The parts stay apart, to keep the digits of 1 - x beside a pole at 1. */
  double log(double x, double offset) {
    double at = x + offset;
    return switch (variable.family()) {
      case LOG_UNIFORM -> -Math.log(at);
      case NORMAL -> -square(((x - a) + offset) / b) / 2;
      case LOG_NORMAL -> -square((Math.log(at) - a) / b) / 2 - (Math.log(at) - a);
      case EXPONENTIAL -> -at / a;
      case GAMMA -> {
        double excess = (x - a * b) + offset;
        yield (a - 1) * logRatio(at, excess, a * b) - excess / b;
      }
      case BETA -> {
        double centre = Math.min(a / (a + b), 1 - 1e-12);
        double excess = (x - centre) + offset;
        yield (a - 1) * logRatio(at, excess, centre)
            + (b - 1) * logRatio((1 - x) - offset, -excess, 1 - centre);
      }
      case UNIFORM -> 0;
      default -> Math.max(-1e300, variable.logDensity(at));
    };
  }

  /** The log mass between a finite end of the support and the first double inside it. */
  double logSliver(double end, double inner) {
    if (!written) {
      return Math.max(-1e300, Math.log(end < inner ? cumulative(inner) : survival(inner)));
    }
    boolean powerLaw = variable.family() == Family.GAMMA || variable.family() == Family.BETA;
    double exponent = !powerLaw ? 1 : end < inner ? a : b;
    return log(inner, 0) + Math.log(Math.abs(inner - end)) - Math.log(exponent);
  }

  /** The probability of an interval, good in either tail. */
  public double mass(double from, double to) {
    return to <= median() ? cumulative(to) - cumulative(from) : survival(from) - survival(to);
  }

  private double cumulative(double x) {
    return x <= low() || (x < 0 && !isIntegrated(x)) ? 0 : variable.cumulative(x);
  }

  private double survival(double x) {
    return x >= high() || (x > median() && !isIntegrated(x)) ? 0 : variable.survival(x);
  }

  /** How far the log density lies below that at the median. */
  double depth(double x) {
    return logAtMedian - log(x, 0);
  }

  boolean isIntegrated(double x) {
    return depth(x) <= DEEPEST;
  }

  /**
   * Rising runs of points: dense where the mass is, and halving towards 0 and each end. Points
   * outside the support are among them.
   */
  double[][] meshes() {
    boolean logNormal = variable.family() == Family.LOG_NORMAL;
    double centre = logNormal ? a : centre();
    double unit = logNormal ? b : scale();
    double reach = (double) BODY_POINTS / POINTS_PER_SD;
    DoubleStream outwards =
        IntStream.rangeClosed(0, OUTWARD_POINTS)
            .mapToDouble(i -> reach * Math.pow(OUTWARD_STEP, i))
            .flatMap(z -> DoubleStream.of(-z, z));
    double[] around =
        DoubleStream.concat(evenly(-reach, reach), outwards)
            .map(z -> logNormal ? Math.exp(centre + unit * z) : centre + unit * z)
            .sorted()
            .toArray();
    return new double[][] {
      around, across(), halving(0, 1), halving(0, -1), halving(low(), 1), halving(high(), -1)
    };
  }

  private double[] across() {
    if (variable.family() == Family.LOG_UNIFORM) {
      return evenly(Math.log(a), Math.log(b)).map(Math::exp).toArray();
    }
    return high() < FARTHEST ? evenly(low(), high()).toArray() : new double[0];
  }

  private static DoubleStream evenly(double from, double to) {
    int steps = 2 * BODY_POINTS;
    return IntStream.rangeClosed(0, steps).mapToDouble(i -> from + (to - from) * i / steps);
  }

  private static double[] halving(double anchor, int direction) {
    if (Math.abs(anchor) > FARTHEST) {
      return new double[0];
    }
    double first = Math.max(Double.MIN_NORMAL, Math.ulp(anchor) / 2);
    double last = anchor == 0 ? FARTHEST : Math.abs(anchor);
    double[] points =
        DoubleStream.iterate(first, step -> step <= last, step -> 2 * step)
            .map(step -> anchor + direction * step)
            .toArray();
    Arrays.sort(points);
    return points;
  }

  private static double logRatio(double value, double excess, double centre) {
    return Math.abs(excess) < centre / 2
        ? Math.log1p(excess / centre)
        : Math.log(value) - Math.log(centre);
  }

  private static double square(double x) {
    return x * x;
  }
}
