package dev.forerun.core.internal.smc;

import dev.forerun.core.internal.mixture.Funnel;
import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.mixture.StudentT;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How chains propose, as fitted to other chains than those it moves.
 *
 * @param others a sample of those other chains' points
 * @param deviations of each coordinate among them, the yardstick of a jump
 * @param shares the chance of each kind of {@link Move}
 * @param scales the typical step size of each kind
 */
public record MoveKernel(
    Mixture mixture,
    List<Funnel> funnels,
    double[][] others,
    double[] deviations,
    double[] shares,
    double[] scales) {
  /** Step sizes vary about their scale, so that narrow and wide regions are both served. */
  private static final double JITTER = 0.7;

  private static final double FULL_LENGTH_SHARE = 0.1;

  /**
   * A proposed point.
   *
   * @param logRatio the Metropolis-Hastings ratio without the target's factors
   * @param logMixture the mixture's log density there, or NaN where it was not needed
   * @param jitter the log of the step size over its scale
   */
  record Proposed(int kind, double[] point, double logRatio, double logMixture, double jitter) {}

  /** For drawing from the mixture, and nothing else. */
  static MoveKernel drawing(Mixture mixture) {
    return new MoveKernel(
        mixture, List.of(), new double[0][], new double[0], new double[0], new double[0]);
  }

  /** Steps about the prior only, which never leave a region for a distant one. */
  public static MoveKernel aboutPrior(int dimension, double scale) {
    StudentT prior = StudentT.spherical(new double[dimension], 1);
    double[] shares = Move.ALL.stream().mapToDouble(move -> move == Move.PRIOR ? 1 : 0).toArray();
    double[] scales = Arrays.stream(shares).map(share -> scale).toArray();
    return new MoveKernel(
        Mixture.of(prior), List.of(), new double[0][], prior.factor(), shares, scales);
  }

  MoveKernel tuned(double[] newShares, double[] newScales) {
    return new MoveKernel(mixture, funnels, others, deviations, newShares, newScales);
  }

  /** A name that differs wherever the content does. */
  String key() {
    long hash = 0;
    List<double[]> arrays = new ArrayList<>(List.of(mixture.shares(), deviations, shares, scales));
    arrays.addAll(Arrays.asList(others));
    mixture
        .parts()
        .forEach(
            part ->
                arrays.addAll(List.of(part.mean(), part.factor(), new double[] {part.degrees()})));
    for (double[] array : arrays) {
      for (double x : array) {
        hash = Long.rotateLeft((hash ^ Double.doubleToLongBits(x)) * 0x9e3779b97f4a7c15L, 29) + 1;
      }
    }
    return "kernel-" + Long.toHexString(hash);
  }

  /** The mixture's log density at the present point may be NaN, if it is not yet known. */
  Proposed propose(double[] from, double logMixture, RandomStream random) {
    int kind = Mixture.pick(shares, random);
    double jitter = JITTER * random.nextGaussian();
    double size = scales[kind] * Math.exp(jitter);
    return switch (Move.ALL.get(kind)) {
      case INDEPENDENT -> {
        double here = Double.isNaN(logMixture) ? mixture.logDensity(from) : logMixture;
        yield aboutMixture(kind, from, here, mixture.sample(random), 0);
      }
      case LOCAL -> {
        // Choosing the part by its responsibility makes the step reversible for the whole mixture.
        double[] responsibilities = new double[mixture.shares().length];
        double here = mixture.logDensity(from, responsibilities);
        StudentT part = mixture.parts().get(Mixture.pick(responsibilities, random));
        yield aboutMixture(kind, from, here, part.step(from, Math.min(1, size), random), jitter);
      }
      case DIFFERENCE -> {
        boolean full = random.nextDouble() < FULL_LENGTH_SHARE;
        double[] a = others[random.nextInt(others.length)];
        double[] b = others[random.nextInt(others.length)];
        double[] to = new double[from.length];
        Arrays.setAll(to, j -> from[j] + (full ? 1 : size) * (a[j] - b[j]));
        yield new Proposed(
            kind,
            to,
            StudentT.logPrior(to) - StudentT.logPrior(from),
            Double.NaN,
            full ? 0 : jitter);
      }
      case PRIOR -> {
        double[] to = new double[from.length];
        Arrays.setAll(to, j -> crankNicolson(from[j], size, random));
        yield new Proposed(kind, to, 0, Double.NaN, jitter);
      }
      case COORDINATE, FUNNEL -> {
        if (Move.ALL.get(kind) == Move.FUNNEL && !funnels.isEmpty()) {
          Funnel funnel = funnels.get(random.nextInt(funnels.size()));
          double distance = size * deviations[funnel.coordinate()] * random.nextGaussian();
          double[] to = funnel.slide(from, distance);
          yield new Proposed(
              kind,
              to,
              StudentT.logPrior(to) - StudentT.logPrior(from) + funnel.logJacobian(distance),
              Double.NaN,
              jitter);
        }
        double[] to = from.clone();
        int j = random.nextInt(to.length);
        to[j] = crankNicolson(from[j], size * Math.exp(jitter) * deviations[j], random);
        yield new Proposed(kind, to, 0, Double.NaN, jitter);
      }
    };
  }

  private Proposed aboutMixture(int kind, double[] from, double here, double[] to, double jitter) {
    double there = mixture.logDensity(to);
    return new Proposed(
        kind, to, StudentT.logPrior(to) - there - StudentT.logPrior(from) + here, there, jitter);
  }

  private static double crankNicolson(double from, double size, RandomStream random) {
    return size >= 1
        ? random.nextGaussian()
        : Math.sqrt(1 - size * size) * from + size * random.nextGaussian();
  }

  /** The mean square of a jump, in deviations. It is 2 between independent points. */
  double jump(double[] from, double[] to) {
    double squares = 0;
    for (int j = 0; j < from.length; j++) {
      double apart = (to[j] - from[j]) / deviations[j];
      squares += apart * apart;
    }
    return Math.min(4, squares / from.length);
  }
}
