package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;

/**
 * A wide box about the newest parameters. Networks are trained on the simulations inside it, and
 * believed nowhere else: far from its examples a network can say anything.
 */
final class TrainingRegion {
  /** In standard deviations of the newest parameters, which are wider than the posterior. */
  private static final double REACH = 5;

  private static final double MARGIN = 1.25;

  private final ParameterSpace space;
  private final Whitening whitening;
  private final double[] reach;

  TrainingRegion(ParameterSpace space, List<double[]> newest, RandomStream random) {
    this.space = space;
    double[][] points = newest.stream().map(this::coordinates).toArray(double[][]::new);
    for (double[] point : points) {
      for (int i = 0; i < point.length; i++) {
        // A whole number that has settled on one value keeps its neighbours in reach.
        point[i] += space.prior(i).isDiscrete() ? random.nextDouble() - 0.5 : 0;
      }
    }
    whitening = new Whitening(points);
    reach = new double[space.size()];
    Arrays.fill(reach, REACH);
    for (double[] point : points) {
      double[] white = whitening.whiten(point);
      Arrays.setAll(reach, i -> Math.max(reach[i], MARGIN * Math.abs(white[i])));
    }
  }

  /** The scale on which a prior was stated is that on which outputs are likeliest to be smooth. */
  private double[] coordinates(double[] values) {
    double[] coordinates = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      Distribution prior = space.prior(i);
      coordinates[i] =
          switch (prior.family()) {
            case UNIFORM, NORMAL, TRUNCATED_NORMAL, TRIANGULAR, LAPLACE, GUMBEL -> values[i];
            case LOG_UNIFORM, LOG_NORMAL -> Math.log(values[i]);
            default -> prior.isDiscrete() ? values[i] : NormalScores.score(prior, values[i]);
          };
    }
    return coordinates;
  }

  /** The parameters as a network takes them. */
  double[] inputs(double[] values) {
    return whitening.whiten(coordinates(values));
  }

  /** 0 at the centre and 1 at the edge; infinite where the inputs are no numbers. */
  double remoteness(double[] inputs) {
    double farthest = 0;
    for (int i = 0; i < inputs.length; i++) {
      farthest = Math.max(farthest, Math.abs(inputs[i]) / reach[i]);
    }
    return Double.isNaN(farthest) ? Double.POSITIVE_INFINITY : farthest;
  }
}
