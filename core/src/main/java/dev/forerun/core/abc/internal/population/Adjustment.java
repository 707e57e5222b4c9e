package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.internal.particles.Modes;
import dev.forerun.core.internal.particles.PrincipalComponents;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Regression adjustment (Beaumont, Zhang and Balding 2002): moves each particle to where a linear
 * trend says it would be, had its statistics equalled the data's. That removes most of the blur of
 * a finite threshold.
 *
 * <p>The regression is taken between principal components, and a slope is used only where it stands
 * clear of its standard error. Modes that lie apart have trends of their own, and are fitted apart.
 */
final class Adjustment {
  private static final double STANDARD_ERRORS = 4;
  private static final double FARTHEST_DATA = 2;
  private static final double FEWEST_EFFECTIVE_PARTICLES = 50;

  private Adjustment() {}

  static Generation of(Problem problem, Generation generation) {
    List<Particle> particles = new ArrayList<>(generation.particles());
    for (int m = 0; m < problem.models().size(); m++) {
      int model = m;
      int[] own =
          IntStream.range(0, particles.size())
              .filter(i -> particles.get(i).model() == model)
              .toArray();
      ParameterSpace space = problem.space(model);
      if (space.size() == space.integers()) {
        continue;
      }
      Modes modes =
          new Modes(
              i -> continuous(space, space.toCoordinates(generation.particles().get(i).values())),
              generation.weights(),
              FEWEST_EFFECTIVE_PARTICLES);
      for (int[] mode : modes.among(own)) {
        List<Particle> adjusted =
            adjust(
                problem,
                generation.target(),
                Arrays.stream(mode).mapToObj(particles::get).toList(),
                Arrays.stream(mode).mapToDouble(i -> generation.weights()[i]).toArray());
        for (int i = 0; i < mode.length; i++) {
          particles.set(mode[i], adjusted.get(i));
        }
      }
    }
    return new Generation(
        generation.figures(),
        generation.target(),
        particles,
        generation.weights(),
        generation.schedule(),
        generation.nextScaling());
  }

  private static List<Particle> adjust(
      Problem problem, AcceptanceRule target, List<Particle> particles, double[] weights) {
    ParameterSpace space = problem.space(particles.get(0).model());
    Scaling scaling = target.scaling();
    UnaryOperator<double[]> view = scaling == null ? UnaryOperator.identity() : scaling::apply;
    double[] observed = view.apply(problem.comparison().observed());
    int[] present =
        IntStream.range(0, observed.length).filter(i -> !Double.isNaN(observed[i])).toArray();
    PrincipalComponents misfits =
        new PrincipalComponents(
            particles.stream()
                .map(particle -> view.apply(particle.statistics()))
                .map(
                    seen ->
                        Arrays.stream(present).mapToDouble(i -> seen[i] - observed[i]).toArray())
                .toArray(double[][]::new),
            weights);
    double[][] points =
        particles.stream().map(p -> space.toCoordinates(p.values())).toArray(double[][]::new);
    PrincipalComponents parameters =
        new PrincipalComponents(
            Arrays.stream(points).map(point -> continuous(space, point)).toArray(double[][]::new),
            weights);
    List<double[]> surrounding =
        misfits.scores.stream().filter(misfit -> surroundsData(misfit, weights)).toList();
    for (int c = 0; c < parameters.scores.size(); c++) {
      double[] direction = parameters.directions.get(c);
      for (double[] misfit : surrounding) {
        double slope = clearSlope(misfit, parameters.scores.get(c), weights);
        for (int i = 0; i < points.length; i++) {
          for (int d = 0; d < direction.length; d++) {
            points[i][space.integers() + d] -= slope * misfit[i] * direction[d];
          }
        }
      }
    }
    return IntStream.range(0, points.length)
        .mapToObj(i -> moved(particles.get(i), space, space.toValues(points[i])))
        .toList();
  }

  private static double[] continuous(ParameterSpace space, double[] point) {
    return Arrays.copyOfRange(point, space.integers(), point.length);
  }

  /** A trend says nothing about data that lie outside the simulations it was fitted to. */
  private static boolean surroundsData(double[] misfit, double[] weights) {
    WeightedSample sample = new WeightedSample(misfit, weights);
    return Math.abs(sample.mean()) <= FARTHEST_DATA * sample.sd();
  }

  /** The weighted slope of y on x, or 0 unless it is clear of its sandwich standard error. */
  private static double clearSlope(double[] x, double[] y, double[] weights) {
    double meanX = new WeightedSample(x, weights).mean();
    double meanY = new WeightedSample(y, weights).mean();
    double products = 0;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      products += weights[i] * (x[i] - meanX) * (y[i] - meanY);
      squares += weights[i] * (x[i] - meanX) * (x[i] - meanX);
    }
    double slope = products / squares;
    double variance = 0;
    for (int i = 0; i < x.length; i++) {
      variance +=
          Math.pow(weights[i] * (x[i] - meanX) * (y[i] - meanY - slope * (x[i] - meanX)), 2);
    }
    return Math.abs(products) > STANDARD_ERRORS * Math.sqrt(variance) ? slope : 0;
  }

  /**
   * A value that leaves its prior's support is reflected back, which keeps the mass at the edge.
   */
  private static Particle moved(Particle particle, ParameterSpace space, double[] values) {
    for (int i = 0; i < values.length; i++) {
      Distribution prior = space.prior(i);
      double edge = Math.max(prior.lowerBound(), Math.min(prior.upperBound(), values[i]));
      values[i] = edge + (edge - values[i]);
    }
    return space.logPrior(values) > Double.NEGATIVE_INFINITY
        ? Particle.stored(
            particle.ticket(),
            particle.model(),
            values,
            particle.distance(),
            particle.statistics(),
            null)
        : particle;
  }
}
