package dev.forerun.samples.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleModelsTest {
  private static final Parameters RATES = Parameters.of(Map.of("beta", 2.0, "gamma", 0.5));

  /** One case dies out early with probability gamma / beta; four standard errors. */
  @Test
  void theEpidemicDiesOutAsABranchingProcessDoes() {
    StochasticSir model = new StochasticSir(100_000, 6, 200);
    long extinct =
        LongStream.range(0, 4000)
            .filter(seed -> model.simulate(RATES, RandomStream.of(seed))[5] == 0)
            .count();
    assertThat(extinct / 4000.0).isCloseTo(0.25, within(0.028));
  }

  /** The mean-field peak is 1 - (1 + ln R) / R of the people. */
  @ParameterizedTest
  @ValueSource(ints = {50, Integer.MAX_VALUE})
  void aLargeEpidemicPeaksWhereTheoryPutsIt(int exactUntil) {
    Parameters slow = Parameters.of(Map.of("beta", 0.4, "gamma", 0.1));
    double peak =
        LongStream.range(0, 4)
            .mapToObj(
                seed ->
                    new StochasticSir(200_000, 100, exactUntil)
                        .simulate(slow, RandomStream.of(seed)))
            .flatMapToDouble(Arrays::stream)
            .max()
            .orElseThrow();
    assertThat(peak / 200_000).isCloseTo(1 - (1 + Math.log(4)) / 4, within(0.005));
  }

  @Test
  void delaysHaveTheirStatedMeanAndVariance() throws Exception {
    List<Double> spent = new ArrayList<>();
    Delay delay = spent::add;
    RandomStream random = RandomStream.of(1);
    for (int i = 0; i < 200_000; i++) {
      delay.spendLogNormal(1, 2, random);
    }
    assertThat(spent.stream().mapToDouble(x -> x).average().orElseThrow())
        .isCloseTo(1, within(0.013));
    assertThat(spent.stream().mapToDouble(x -> (x - 1) * (x - 1)).average().orElseThrow())
        .isCloseTo(2, within(0.25));
  }
}
