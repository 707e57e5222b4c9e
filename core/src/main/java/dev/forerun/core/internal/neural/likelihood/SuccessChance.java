package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.neural.network.DensityFamily;
import dev.forerun.core.internal.neural.network.Example;
import dev.forerun.core.internal.neural.network.ResidualLaw;
import dev.forerun.core.internal.neural.network.TrainedNetwork;
import dev.forerun.core.internal.neural.network.Training;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The chance that a simulation does not fail, given its parameters. The data did not fail, so it is
 * a factor of their likelihood. It is a probit model: one value, known only to lie above or below a
 * threshold.
 */
record SuccessChance(TrainedNetwork network, float threshold) {
  /** Fewer failures than this say nothing of where they happen. */
  static final int LEAST_FAILURES = 3;

  private static final DensityFamily FORM = new DensityFamily(1, false, 0, ResidualLaw.NORMAL, 32);
  private static final int STREAM = 100;

  static SuccessChance learn(
      List<double[]> inputs, List<SimulatedData> rows, LearningSettings learning) {
    double failures = (double) rows.stream().filter(SimulatedData::failed).count();
    float threshold =
        (float)
            NormalDistribution.of(0, 1).inverseCumulativeProbability(failures / (rows.size() + 1));
    List<Example> examples = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      examples.add(example(inputs.get(i), threshold, rows.get(i).failed()));
    }
    int steps = NetworkChoice.steps(rows.size(), learning);
    RandomStream random = RandomStream.of(learning.seed(), STREAM, 0);
    return new SuccessChance(
        Training.fit(FORM, examples, new double[][] {{1}}, 0, steps, random), threshold);
  }

  private static Example example(double[] inputs, float threshold, boolean failed) {
    return new Example(
        LinearGuess.floats(inputs),
        new float[] {threshold},
        new float[] {failed ? Float.NEGATIVE_INFINITY : 0},
        new float[] {failed ? 0 : Float.POSITIVE_INFINITY});
  }

  double[] logChances(List<double[]> inputs) {
    return network.logDensities(inputs.stream().map(u -> example(u, threshold, false)).toList());
  }
}
