package dev.forerun.core.tail.internal;

import static dev.forerun.core.tail.internal.Studies.assertWithinFourErrors;
import static dev.forerun.core.tail.internal.Studies.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class CompoundAndHeavyTest {
  private static final long SAMPLES = 10_000;

  @ParameterizedTest
  @CsvFileSource(resources = "compound-and-heavy.txt", delimiter = '|')
  void agreesWithSeriesAndConvolution(String terms, Side side, double threshold, double log10) {
    TailEstimate estimate = estimate(terms, side, threshold, SAMPLES);
    assertWithinFourErrors(estimate, log10);
    assertThat(estimate.relativeError() * Math.sqrt(SAMPLES / 1e5)).isLessThan(0.05);
    assertThat(estimate.warnings()).isEmpty();
    assertThat(-estimate.asymptotics().rate() / Math.log(10)).isGreaterThan(log10 - 0.001);
  }

  /** Of 200 intervals, fewer than 179 cover about once in 2,000 tries. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "poisson(10);1;exponential(1);x | 60 | -10.545952",
        "10;1;weibull(0.8,1);x | 90 | -12.330213",
        "poisson(10);1;log-normal(0,1);x | 150 | -5.270620"
      })
  void intervalsCover(String terms, double threshold, double log10) {
    TailStudy study = Studies.study(Studies.terms(terms), Side.UPPER, 3000, threshold);

    long covering =
        IntStream.range(0, 200)
            .mapToObj(seed -> Studies.run(study, seed).get(0))
            .filter(estimate -> estimate.log10Low() <= log10 && log10 <= estimate.log10High())
            .count();

    assertThat(covering).isGreaterThanOrEqualTo(179);
  }

  @Test
  void theEndsOfACompoundSumAreExact() {
    assertThat(estimate("poisson(10);1;exponential(1);x", Side.LOWER, 0, 10).probability())
        .isCloseTo(Math.exp(-10), within(1e-15));
    assertThat(estimate("poisson(10);1;exponential(1);x", Side.UPPER, 0, 10).probability()).isOne();
    assertThat(estimate("binomial(3,0.5);1;binomial(1,0.1);x", Side.UPPER, 3, 10).probability())
        .isCloseTo(1.25e-4, within(1e-15));
    assertThat(estimate("binomial(3,0.5);1;uniform(0,1);x", Side.UPPER, 3.5, 10).probability())
        .isZero();
  }

  @Test
  void oneBigClaimCarriesAHeavySum() {
    TailEstimate estimate =
        estimate("1;1;pareto(1,4);x & 10;1;exponential(1);x", Side.UPPER, 1010, SAMPLES);

    // Beyond a level, a Pareto variable of shape 4 has 4/3 of that level as its mean.
    assertThat(estimate.contributions().terms().get(0).mean())
        .isCloseTo(4000 / 3.0, within(4 * 471 / 100.0));
    assertThat(estimate.contributions().terms().get(1).mean()).isCloseTo(10.04, within(0.15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10;1;uniform(0,1);log(1-x)^2 | 5000",
        "10;1;uniform(0,3);tan(x) | 1e20",
        "poisson(10);1;exponential(1);x | 2000"
      })
  void whatDoublesCannotFollowIsRefused(String terms, double threshold) {
    assertThatThrownBy(() -> estimate(terms, Side.UPPER, threshold, 100))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too small to compute");
  }
}
