package dev.forerun.core.abc.internal.proposal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.Transition;
import dev.forerun.core.internal.particles.Covariance;
import dev.forerun.core.internal.particles.DiscreteNormal;
import dev.forerun.core.internal.particles.KernelDensity;
import dev.forerun.core.internal.particles.KernelSampler;
import dev.forerun.core.internal.particles.NormalKernel;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  @Property(tries = 60, seed = "1")
  void densityIsWithinItsBoundOfThePlainSum(
      @ForAll @IntRange(min = 1, max = 7) int dimensions,
      @ForAll @IntRange(min = 40, max = 1400) int centres,
      @ForAll boolean local,
      @ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    NormalKernel kernel =
        fitted(dimensions, local ? Math.min(centres, 600) : centres, 0, local, random);
    KernelDensity density = KernelDensity.of(kernel, 0);
    KernelSampler sampler = new KernelSampler(kernel, 0);
    for (double stretch : new double[] {1, 1, 1, 1.5, 2, 3, 5, 30, 1e4}) {
      double[] point = Arrays.stream(sampler.draw(random)).map(x -> x * stretch).toArray();
      double plain = plainLogDensity(kernel, point);
      assertThat(density.logDensity(point))
          .isCloseTo(plain, within(1e-6 + 1e-11 * Math.abs(plain)));
    }
  }

  /** E[h / g] over draws from g is 1 only if the draws really have the density g. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void drawsFollowTheDensityWithIntegerCoordinates(boolean local) {
    RandomStream random = RandomStream.of(2);
    NormalKernel kernel = fitted(3, 200, 2, local, random);
    NormalKernel narrower =
        new NormalKernel(
            kernel.centres(),
            kernel.weights(),
            Arrays.stream(kernel.factors()).map(x -> 0.8 * x).toArray());
    KernelSampler sampler = new KernelSampler(kernel, 2);
    KernelDensity own = KernelDensity.of(kernel, 2);
    KernelDensity other = KernelDensity.of(narrower, 2);
    double[] ratios = new double[20_000];
    for (int i = 0; i < ratios.length; i++) {
      double[] point = sampler.draw(random);
      assertThat(point[0] % 1).isCloseTo(0, within(0.0));
      ratios[i] = Math.exp(other.logDensity(point) - own.logDensity(point));
    }
    WeightedSample sample = WeightedSample.unweighted(ratios);
    assertThat(sample.mean()).isCloseTo(1, within(4 * sample.sd() / Math.sqrt(ratios.length)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.3, 2, 7.7})
  void discreteNormalMatchesItsMasses(double width) {
    RandomStream random = RandomStream.of(3);
    int draws = 50_000;
    Map<Double, Long> counts =
        Stream.generate(() -> DiscreteNormal.sample(width, random) + 0.0)
            .limit(draws)
            .collect(Collectors.groupingBy(step -> step, Collectors.counting()));
    for (double step = -3; step <= 3; step++) {
      double expected =
          draws
              * Math.exp(-step * step / (2 * width * width) - DiscreteNormal.logNormaliser(width));
      assertThat((double) counts.getOrDefault(step, 0L))
          .isCloseTo(expected, within(4.5 * Math.sqrt(expected)));
    }
  }

  @Test
  void normalTransitionIsTheWeightedCovarianceTimesSilvermansFactor() {
    double[][] points =
        IntStream.range(0, 1000).mapToObj(i -> new double[] {i % 2}).toArray(double[][]::new);
    double[] weights = DoubleStream.generate(() -> 0.001).limit(1000).toArray();
    NormalKernel kernel =
        KernelFit.around(
            points, weights, new Covariance(points, weights, d -> 1), 0, Transition.normal());
    double variance = 0.25 * 1000 / 999 * Math.pow(4.0 / (1000 * 3), 2.0 / 5);
    assertThat(kernel.factors()[0]).isCloseTo(Math.sqrt(variance), within(1e-12));
  }

  private static NormalKernel fitted(
      int dimensions, int centres, int integers, boolean local, RandomStream random) {
    double[][] points = new double[centres][dimensions];
    for (double[] point : points) {
      double shared = random.nextGaussian();
      Arrays.setAll(
          point,
          d ->
              d < integers
                  ? Math.rint((1 + 4 * d) * shared + random.nextGaussian())
                  : Math.pow(1000, d - 2) * (shared + random.nextGaussian()));
    }
    double[] raw =
        DoubleStream.generate(() -> Math.exp(random.nextGaussian())).limit(centres).toArray();
    double total = Arrays.stream(raw).sum();
    double[] weights = Arrays.stream(raw).map(weight -> weight / total).toArray();
    return KernelFit.around(
        points,
        weights,
        new Covariance(points, weights, d -> 1),
        integers,
        local ? Transition.local() : Transition.normal());
  }

  private static double plainLogDensity(NormalKernel kernel, double[] point) {
    int size = point.length;
    double[] terms = new double[kernel.weights().length];
    for (int i = 0; i < terms.length; i++) {
      double[] z = new double[size];
      terms[i] = Math.log(kernel.weights()[i]);
      for (int row = 0; row < size; row++) {
        int start = kernel.factorStart(i) + row * size;
        double rest = point[row] - kernel.centres()[i * size + row];
        for (int column = 0; column < row; column++) {
          rest -= kernel.factors()[start + column] * z[column];
        }
        z[row] = rest / kernel.factors()[start + row];
        terms[i] -=
            z[row] * z[row] / 2 + Math.log(kernel.factors()[start + row] * Math.sqrt(2 * Math.PI));
      }
    }
    double largest = Arrays.stream(terms).max().orElseThrow();
    return largest + Math.log(Arrays.stream(terms).map(term -> Math.exp(term - largest)).sum());
  }
}
