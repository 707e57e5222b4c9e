package dev.forerun.studies.internal.infer.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContoursTest {
  /**
   * A normal's region of share p has the Mahalanobis radius sqrt(-2 log(1 - p)), however thin it
   * is.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.95})
  void theOutlineOfAThinNormalIsItsEllipse(double share) {
    RandomStream random = RandomStream.of(1);
    double[] x = DoubleStream.generate(random::nextGaussian).limit(2000).toArray();
    double[] y = Arrays.stream(x).map(value -> random.nextGaussian(3 * value, 0.001)).toArray();
    double[][] outline =
        new Contours(x, y, Arrays.stream(x).map(unused -> 1).toArray(), share).outline();
    double[] radii =
        IntStream.range(0, outline[0].length)
            .mapToDouble(
                i -> Math.hypot(outline[0][i], (outline[1][i] - 3 * outline[0][i]) / 0.001))
            .filter(radius -> !Double.isNaN(radius))
            .toArray();
    WeightedSample sample = WeightedSample.unweighted(radii);
    assertThat(sample.mean()).isCloseTo(Math.sqrt(-2 * Math.log(1 - share)), within(0.1));
    assertThat(sample.sd()).isLessThan(0.15);
  }
}
