package dev.forerun.core.internal.neural.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class MixtureNetworkTest {
  private static final float FAR = Float.POSITIVE_INFINITY;
  private static final List<DensityFamily> FORMS =
      List.of(
          new DensityFamily(1, false, 0, ResidualLaw.NORMAL, 6),
          new DensityFamily(1, true, 1, ResidualLaw.STUDENT, 5),
          new DensityFamily(3, true, 3, ResidualLaw.NORMAL, 7),
          new DensityFamily(2, false, 0, ResidualLaw.NORMAL, 5, true));

  private static float[] drawn(int size, RandomStream random) {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  private static float[] someWeights(MixtureNetwork network, RandomStream random) {
    float[] weights = drawn(network.decayMask().length, random);
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= 0.2f;
    }
    return weights;
  }

  @Test
  void everyWeightsDerivativeMatchesFiniteDifferences() {
    RandomStream random = RandomStream.of(1);
    // A point, a count, a censored value and a narrow interval.
    float[] below = {0, -0.4f, -FAR, -1e-4f};
    float[] above = {0, 0.6f, 0.2f, 1e-4f};
    for (DensityFamily form : FORMS) {
      List<Example> batch =
          IntStream.range(0, 11)
              .mapToObj(i -> new Example(drawn(3, random), drawn(4, random), below, above))
              .toList();
      MixtureNetwork network = new MixtureNetwork(form, 3, 4, 16);
      float[] weights = someWeights(network, random);
      float[] gradient = new float[weights.length];
      float[] unused = new float[weights.length];
      network.loss(weights, batch, gradient);
      for (int i = 0; i < weights.length; i++) {
        float[] moved = weights.clone();
        moved[i] = weights[i] + 0.01f;
        double higher = network.loss(moved, batch, unused);
        moved[i] = weights[i] - 0.01f;
        double slope = (higher - network.loss(moved, batch, unused)) / 0.02;
        assertThat((double) gradient[i])
            .as("weight %s of %s", i, form)
            .isCloseTo(slope, within(3e-3 + 3e-3 * Math.abs(slope)));
      }
    }
  }

  @Test
  void aCountAndAContinuousValueHaveTotalChanceOne() {
    RandomStream random = RandomStream.of(2);
    float[] inputs = drawn(2, random);
    List<Example> grid = new ArrayList<>();
    for (int count = 0; count <= 5; count++) {
      float[] below = {count == 0 ? -FAR : -0.5f, 0};
      float[] above = {count == 5 ? FAR : 0.5f, 0};
      for (int step = -600; step <= 600; step++) {
        grid.add(new Example(inputs, new float[] {count, 0.1f * step}, below, above));
      }
    }
    for (DensityFamily form : FORMS) {
      MixtureNetwork network = new MixtureNetwork(form, 2, 2, 100);
      double[] logs = network.logDensities(someWeights(network, random), grid);
      assertThat(0.1 * Arrays.stream(logs).map(Math::exp).sum()).isCloseTo(1, within(1e-3));
    }
  }

  @Test
  void intervalsMatchTheDistributionFunctionsFarIntoTheTails() {
    Map<ResidualLaw, ContinuousDistribution> laws =
        Map.of(
            ResidualLaw.NORMAL,
            NormalDistribution.of(0, 1),
            ResidualLaw.STUDENT,
            TDistribution.of(4));
    RandomStream random = RandomStream.of(3);
    double[] slopes = new double[2];
    for (ResidualLaw tails : ResidualLaw.values()) {
      ContinuousDistribution law = laws.get(tails);
      for (int i = 0; i < 500; i++) {
        double low = 6 * random.nextGaussian();
        double high = low + 0.02 + 3 * random.nextExponential();
        double chance = law.probability(low, high);
        assertThat(tails.interval(low, high, slopes)).isCloseTo(Math.log(chance), within(1e-5));
        assertThat(slopes[0]).isCloseTo(-law.density(low) / chance, within(1e-3));
        assertThat(slopes[1]).isCloseTo(law.density(high) / chance, within(1e-3));
      }
    }
  }

  @Test
  void trainingFindsABentMeanAndAChangingSpread() {
    RandomStream random = RandomStream.of(4);
    List<Example> examples = new ArrayList<>();
    double exact = 0;
    for (int i = 0; i < 3000; i++) {
      float[] input = drawn(1, random);
      double sd = 0.3 * Math.exp(0.5 * input[0]);
      double residual = random.nextGaussian();
      examples.add(
          Example.ofPoint(input, new float[] {(float) (Math.sin(2 * input[0]) + sd * residual)}));
      exact +=
          i % 10 == 0 ? (Math.log(sd * Math.sqrt(2 * Math.PI)) + residual * residual / 2) / 300 : 0;
    }
    TrainedNetwork trained =
        Training.fit(
            new DensityFamily(1, false, 0, ResidualLaw.NORMAL, 16),
            examples,
            new double[][] {{1}},
            0,
            1500,
            random);
    assertThat(Arrays.stream(trained.heldOutLosses()).average().orElseThrow())
        .isCloseTo(exact, within(0.04));
  }
}
