package dev.forerun.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParameterSpaceTest {
  private static final int DRAWS = 4000;

  private static ParameterSpace cube(String constraint) {
    Priors priors = Priors.NONE;
    for (char name = 'a'; name <= 'j'; name++) {
      priors = priors.and(String.valueOf(name), Distribution.uniform(0, 1));
    }
    return priors
        .constrained(names -> Constraint.parse(constraint, names, Map.of("half", 0.5)))
        .space();
  }

  @ParameterizedTest
  @CsvSource({
    "a > b, 0.5",
    "a + b + c <= 1, 0.16667",
    "a^2 + b^2 < 1, 0.7854",
    "0 < j < half, 0.5"
  })
  void theConstrainedPriorIsRenormalised(String constraint, double share) {
    ParameterSpace space = cube(constraint);
    double[] values = space.sample(RandomStream.of(1));
    assertThat(space.satisfies(values)).isTrue();
    // Four standard errors of 250,000 hits.
    assertThat(space.logPrior(values)).isCloseTo(-Math.log(share), within(0.008));
  }

  @Test
  void aConstraintThatAlmostNothingSatisfiesIsRefused() {
    assertThatThrownBy(() -> cube("a < b < c < d < e < f < g < h < i < j"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at least 1 in 10,000");
  }

  /** Two modes of 0.3 and 0.7 in a; each b follows the one before; n is 2 or 5 by the mode. */
  private static ParameterSpace inherited(int chain) {
    Map<String, Distribution> earlier = new LinkedHashMap<>();
    earlier.put("n", Distribution.integer(0, 9));
    earlier.put("a", Distribution.uniform(0, 1));
    IntStream.range(0, chain).forEach(i -> earlier.put("b" + i, Distribution.normal(0, 10)));
    RandomStream random = RandomStream.of(3);
    double[][] values = new double[2000][2 + chain];
    for (int row = 0; row < values.length; row++) {
      boolean low = row % 10 < 3;
      values[row][0] = low ? 2 : 5;
      values[row][1] = random.nextGaussian(low ? 0.2 : 0.7, 0.03);
      for (int i = 2; i < 2 + chain; i++) {
        values[row][i] =
            i == 2 ? random.nextGaussian() : 0.8 * values[row][i - 1] + 0.6 * random.nextGaussian();
      }
    }
    double[] weights = new double[values.length];
    Arrays.fill(weights, 1);
    return Priors.NONE
        .and("own", Distribution.exponential(1))
        .inheriting(new InheritedPrior(earlier, values, weights))
        .space();
  }

  @Test
  void anInheritedPriorKeepsModesAndCorrelationsByDrawsAndByScores() {
    ParameterSpace space = inherited(9);
    RandomStream random = RandomStream.of(4);
    for (boolean byScores : new boolean[] {false, true}) {
      double low = 0;
      double strays = 0;
      double product = 0;
      for (int i = 0; i < DRAWS; i++) {
        double[] scores = new double[space.size()];
        Arrays.setAll(scores, j -> random.nextGaussian());
        double[] values = byScores ? space.fromNormal(scores) : space.sample(random);
        low += values[1] < 0.45 ? 1.0 / DRAWS : 0;
        strays += values[0] != (values[1] < 0.45 ? 2 : 5) ? 1.0 / DRAWS : 0;
        product += values[9] * values[10] / DRAWS;
        if (byScores && i < 100) {
          double[] back = space.toNormal(values);
          assertThat(space.fromNormal(back)).containsExactly(values, within(1e-7));
          back[0] = scores[0];
          assertThat(back).containsExactly(scores, within(1e-7));
        }
      }
      assertThat(low).isCloseTo(0.3, within(4 * Math.sqrt(0.21 / DRAWS)));
      assertThat(strays).isLessThan(0.01);
      assertThat(product).isCloseTo(0.8, within(4 * Math.sqrt(1.64 / 2000 + 1.64 / DRAWS)));
    }
  }

  @Test
  void anInheritedDensityIntegratesToOneWithItsMassInTheModes() {
    ParameterSpace space = inherited(0);
    double[] mass = new double[10];
    for (int n = 0; n < mass.length; n++) {
      for (int i = 0; i < 500; i++) {
        // The own parameter's density at 1 is 1/e.
        mass[n] += Math.exp(1 + space.logPrior(new double[] {n, (i + 0.5) / 500, 1})) / 500;
      }
    }
    assertThat(Arrays.stream(mass).sum()).isCloseTo(1, within(1e-6));
    assertThat(mass[2]).isCloseTo(0.3, within(0.005));
    assertThat(mass[5]).isCloseTo(0.7, within(0.005));
  }
}
