package dev.forerun.core.internal.smc.pool;

import static dev.forerun.core.internal.linear.Vectors.dot;

import dev.forerun.core.internal.linear.Cholesky;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcTask;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Climbs a log likelihood by Levenberg and Marquardt's method, with finite differences and a
 * second-order correction that follows curved valleys (after Transtrum and Sethna 2012).
 */
final class PeakClimb {
  /**
   * A faint pull to the prior's middle: far out, a bounded parameter has no slope to come back by.
   */
  private static final double PULL = 0.002;

  private static final double LONGEST_STEP = 1;
  private static final double NEGLIGIBLE_GAIN = 1e-4;
  private static final int MOST_TRIES = 10;

  /** As {@link ModelScores#residuals}. */
  @FunctionalInterface
  interface Residuals {
    double[] at(double[] point) throws Simulators.GivenUp;
  }

  private record Visit(double[] point, double[] terms, double score) {
    double height() {
      return score - PULL * dot(point, point) / 2;
    }
  }

  private final Residuals residuals;
  private final double[] probes;
  private final int dimension;
  private final double[][] slopes;
  private final double[][] curvature;
  private final double[] gradient;
  private int left;
  private double damping = 0.01;

  PeakClimb(Residuals residuals, SmcTask.Climb climb) {
    this.residuals = residuals;
    probes = climb.probes();
    left = climb.simulations();
    dimension = probes.length;
    slopes = new double[dimension][];
    curvature = new double[dimension][dimension];
    gradient = new double[dimension];
  }

  /** The point reached, its score, and the curvature there followed by 1 if it is a peak. */
  SmcReply from(double[] start) throws Simulators.GivenUp {
    Visit here = visit(start);
    int idle = here.terms().length == 0 ? 2 : 0;
    while (idle < 2 && left > dimension + 1) {
      differentiate(here);
      Visit next = step(here);
      double gain = next.height() - here.height();
      idle = gain >= NEGLIGIBLE_GAIN ? 0 : gain == 0 && left > 1 ? 2 : idle + 1;
      here = next;
    }
    double[] row =
        DoubleStream.concat(
                Arrays.stream(curvature).flatMapToDouble(Arrays::stream),
                DoubleStream.of(idle >= 2 ? 1 : 0))
            .toArray();
    return new SmcReply(
        new double[][] {here.point()},
        new double[] {here.score()},
        new double[][] {row},
        SmcReply.Spent.NOTHING,
        false);
  }

  private Visit visit(double[] point) throws Simulators.GivenUp {
    left--;
    double[] terms = residuals.at(point);
    double score = terms.length == 0 ? Double.NEGATIVE_INFINITY : 0;
    for (int i = 0, data = terms.length / 2; i < data; i++) {
      score -= terms[i] * terms[i] / 2 + terms[data + i];
    }
    return new Visit(point, terms, score);
  }

  private void differentiate(Visit here) throws Simulators.GivenUp {
    int data = here.terms().length / 2;
    for (int j = 0; j < dimension; j++) {
      double[] point = here.point().clone();
      // Inwards, and longer where the map from scores to a bounded parameter flattens.
      double probe =
          -Math.copySign(Math.max(probes[j], Math.abs(point[j]) > 2.5 ? 0.01 : 0), point[j]);
      point[j] += probe;
      double[] there = visit(point).terms();
      slopes[j] = new double[2 * data];
      gradient[j] = -PULL * here.point()[j];
      for (int i = 0; i < there.length; i++) {
        slopes[j][i] = (there[i] - here.terms()[i]) / probe;
        gradient[j] -= slopes[j][i] * (i < data ? here.terms()[i] : 1);
      }
      for (int k = 0; k <= j; k++) {
        curvature[j][k] = dot(slopes[j], slopes[k]);
        curvature[k][j] = curvature[j][k];
      }
    }
  }

  /** The first step that gains, with more and more damping; or the same visit. */
  private Visit step(Visit here) throws Simulators.GivenUp {
    for (int tries = 0; tries < MOST_TRIES && left > 1; tries++) {
      double[] system = Cholesky.factor(curvature, damping + PULL);
      double[] step = Cholesky.solve(system, gradient);
      while (Arrays.stream(step).anyMatch(x -> Math.abs(x) > LONGEST_STEP) && damping < 1e300) {
        damping = 3 * damping + PULL;
        system = Cholesky.factor(curvature, damping + PULL);
        step = Cholesky.solve(system, gradient);
      }
      double promised = dot(step, gradient) / 2;
      if (!(promised > NEGLIGIBLE_GAIN / 100) || !Double.isFinite(promised)) {
        return here;
      }
      Visit plain = visit(plus(here.point(), step));
      Visit best = plain;
      if (plain.terms().length > 0 && plain.height() - here.height() < 0.75 * promised) {
        double[] correction = Cholesky.solve(system, bend(here, plain, step));
        if (dot(correction, correction) < dot(step, step)) {
          Visit bent = visit(plus(plain.point(), correction));
          best = bent.height() > plain.height() ? bent : plain;
        }
      }
      double kept = (best.height() - here.height()) / promised;
      if (kept > 0) {
        damping *= kept > 0.5 ? 0.2 : kept < 0.1 ? 2 : 1;
        return best;
      }
      damping = Math.pow(2, 2 + tries) * (damping + PULL);
    }
    return here;
  }

  /** The pull back to the valley floor, from how far the residuals left their tangent. */
  private double[] bend(Visit from, Visit to, double[] step) {
    double[] off = new double[from.terms().length];
    for (int i = 0; i < off.length / 2; i++) {
      off[i] = from.terms()[i] - to.terms()[i];
      for (int j = 0; j < dimension; j++) {
        off[i] += slopes[j][i] * step[j];
      }
    }
    return Arrays.stream(slopes).mapToDouble(slope -> dot(slope, off)).toArray();
  }

  private static double[] plus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] + b[j]).toArray();
  }
}
