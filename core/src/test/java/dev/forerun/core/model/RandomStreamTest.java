package dev.forerun.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
  /** From the published algorithms, in Python. A change here changes every seeded result. */
  @Test
  void theSequenceIsFixed() {
    assertThat(RandomStream.of(1, 2, 3).longs(3).toArray())
        .containsExactly(0x1ac40d0aff5ea126L, 0x034ff17a7a5a678bL, 0xe118180b70c1ecd5L);
  }

  @Test
  void nearbyTriplesGiveDifferentStreams() {
    Set<Long> firsts = new HashSet<>();
    for (int i = 0; i < 40 * 40 * 40; i++) {
      firsts.add(RandomStream.of(i % 40, i / 40 % 40, i / 1600).nextLong());
    }
    assertThat(firsts).hasSize(40 * 40 * 40);
  }

  @Test
  void neighbouringStreamsAreIndependent() {
    assertUniformPairs(i -> RandomStream.of(i));
    assertUniformPairs(i -> RandomStream.of(1, i, 0));
    assertUniformPairs(i -> RandomStream.of(1, 0, i));
  }

  /** A chi-square test on a 16 by 16 grid, with a false-alarm rate of 1 in 10,000. */
  private static void assertUniformPairs(LongFunction<RandomStream> stream) {
    long[] counts = new long[256];
    for (long i = 0; i < 100_000; i += 2) {
      counts[
          16 * (int) (16 * stream.apply(i).nextDouble())
              + (int) (16 * stream.apply(i + 1).nextDouble())]++;
    }
    double[] even = DoubleStream.generate(() -> 1).limit(256).toArray();
    assertThat(new ChiSquareTest().chiSquareTest(even, counts)).isGreaterThan(1e-4);
  }

  /** Each tolerance is 4.5 standard errors. */
  @Test
  void gaussiansAndExponentialsHaveTheirMoments() {
    int draws = 100_000;
    double error = 4.5 / Math.sqrt(draws);
    RandomStream random = RandomStream.of(3);
    double[] z = DoubleStream.generate(() -> random.nextGaussian(5, 2)).limit(draws).toArray();
    assertThat(DoubleStream.of(z).sum() / draws).isCloseTo(5, within(2 * error));
    assertThat(DoubleStream.of(z).map(x -> (x - 5) * (x - 5)).sum() / draws)
        .isCloseTo(4, within(4 * Math.sqrt(2) * error));
    assertThat(DoubleStream.generate(random::nextExponential).limit(draws).sum() / draws)
        .isCloseTo(1, within(error));
  }

  @Test
  void theProviderDrawsFromTheSameSequence() {
    RandomStream mixed = RandomStream.of(4);
    long[] drawn = {mixed.provider().nextLong(), mixed.nextLong()};
    assertThat(drawn).isEqualTo(RandomStream.of(4).longs(2).toArray());
  }
}
