package dev.forerun.core.tail.internal;

import static dev.forerun.core.tail.internal.Studies.estimate;
import static dev.forerun.core.tail.internal.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.Term;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10;1;uniform(0,1);x | UPPER | 10
          10;1;uniform(0,1);x | UPPER | 10.000001
          3;0.1;uniform(0,1);x | UPPER | 0.3
          10;1;beta(2,0.01);x | UPPER | 10
          10;1;gamma(0.01,1);x | LOWER | 0
          10;1;gamma(0.05,1);x^2 | LOWER | 0
          10;1;log-normal(0,1);x | LOWER | -1
          10;1;normal(0,1);sin(x) | UPPER | 10
          10;1;normal(0,1);tanh(x) | UPPER | 10
          10;1;exponential(1);1-exp(-x) | LOWER | 0
          10;1;exponential(0.04);exp(-1/x)/x | UPPER | 3.68
          10;1;uniform(0,10);floor(x) | UPPER | 90.5
          10;1;uniform(0,1);floor(x+1) | UPPER | 11
          10;1;binomial(10,0.5);x | UPPER | 100.5
          10;1;poisson(3);min(x,5) | UPPER | 51
          10;1;poisson(3);1-exp(-x) | UPPER | 10
          2;1;uniform(0,1);x;binomial(3,0.5) | UPPER | 6
          5;0;normal(0,1);x | UPPER | 1
          """)
  void aThresholdOutOfReachIsExactlyZero(String terms, Side side, double threshold) {
    TailEstimate estimate = estimate(terms, side, threshold, 100);

    assertThat(estimate.log10Probability()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(estimate.relativeError()).isZero();
    assertThat(estimate.samples()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10;1;log-normal(0,1);x | UPPER | 100
          10;1;log-normal(0,0.001);x | UPPER | 10.02
          10;-1;log-normal(0,1);x | LOWER | -100
          10;1;normal(0,1);exp(x) | UPPER | 100
          10;1;normal(0,1);x^3 | LOWER | -100
          10;1;normal(0,1);abs(x)^2.01 | UPPER | 100
          10;1;normal(5,1);1/x | UPPER | 3
          10;1;exponential(1);x^1.001 | UPPER | 100
          10;1;exponential(1);x*log(log(3+x)) | UPPER | 100
          10;1;exponential(1);x+1e-9*x^2 | UPPER | 100
          10;1;uniform(0,1);x^-0.01 | UPPER | 12
          10;1;uniform(0,1);log(1-x)^2 | UPPER | 100
          10;1;uniform(0,3);tan(x) | UPPER | 1000
          10;1;uniform(0,1);1/(x-0.3)^2 | UPPER | 1e9
          10;1;poisson(3);x^1.5 | UPPER | 1000
          10;1;poisson(3);exp(x) | UPPER | 1e5
          10;1;exponential(1);x;poisson(2) | UPPER | 100
          """)
  void aHeavyTailIsFoundAndAgreesWithSimpleSampling(String terms, Side side, double threshold) {
    TailStudy study =
        TailStudy.of(
            Studies.terms(terms),
            side,
            new double[] {threshold},
            new Sampling(10_000, 0, 0, 50_000));

    TailEstimate estimate = Studies.run(study, 1).get(0);

    assertThat(study.proposal(0)).containsInstanceOf(SumProposal.Conditional.class);
    assertThat(estimate.relativeError()).isLessThan(0.15);
    double expected = 50_000 * estimate.probability();
    double error = Math.hypot(Math.sqrt(expected + 1), expected * estimate.relativeError());
    assertThat((double) estimate.simple().hits())
        .isBetween(expected - 4 * error, expected + 4 * error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10;1;normal(0,1);log(x) | 5 | log(x) gives NaN at x = -1,
          10;1;normal(10,1);sqrt(x) | 40 | NaN at x = -1,
          10;1;uniform(0,1);sqrt(x-0.5) | 5 | NaN at x = 0.4,
          10;1;uniform(0,1);sqrt(abs(x-0.3)-1e-9) | 7 | NaN at x = 0.3,
          10;1;poisson(3);log(x) | 30 | -Infinity at x = 0,
          10;1;uniform(0,3);1/floor(x) | 50 | Infinity at x = 0.9,
          1;1;normal(0,1);cos(x)-1 | -1e-20 | rounding in term 1
          10;1;uniform(0,1);-log(1-x) | 70 | beyond what doubles
          1;1;normal(0,1);x | 1e7 | too small to compute
          1;1;normal(0,1);x | 1e-300 | from 1e-250
          1;1;normal(1e15,1);x | 1e15 | too narrow
          1;1;integer(0,1000000000);x | 5 | use uniform
          1;1;normal(0,1);x;normal(5,1) | 5 | cannot count copies
          6000000;1;poisson(1);x & 6000000;1;poisson(1);x | 5 | the counts add up
          """)
  void whatCannotBeAnsweredIsRefusedByName(String terms, double threshold, String message) {
    assertThatThrownBy(() -> estimate(terms, Side.UPPER, threshold, 100))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLambdaThatThrowsNamesTheX() {
    double[] table = {1, 2, 3};
    Term term = Term.of(5, Distribution.integer(0, 3)).withTransform(x -> table[(int) x]);

    assertThatThrownBy(() -> study(List.of(term), Side.UPPER, 100, 12))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at x = 3");
  }

  @Test
  void aThresholdBelowTheMeanIsNotTilted() {
    TailEstimate below = estimate("10;1;normal(0,1);x", Side.UPPER, -17, 1000);
    TailEstimate certain = estimate("10;1;exponential(1);x", Side.UPPER, 0, 1000);

    assertThat(below.asymptotics().tilt()).isZero();
    assertThat(below.hitShare()).isOne();
    assertThat(below.relativeError()).as("no miss is not the same as none possible").isPositive();
    assertThat(certain.probability()).isOne();
    assertThat(certain.relativeError()).isZero();
  }

  /** The hits that are drawn are many and alike, but those that matter are never drawn. */
  @Test
  void anEstimateFromTheWrongHitsSaysSoAndStillCoversTheTruth() {
    TailEstimate estimate = estimate("1;1;normal(0,1);x+1000*step(x-30)", Side.UPPER, 12, 50_000);

    assertThat(estimate.hits()).isGreaterThan(100);
    assertThat(estimate.warnings()).singleElement().asString().contains("too few effective hits");
    assertThat(Math.log10(Distribution.normal(0, 1).survival(12)))
        .isBetween(estimate.log10Low(), estimate.log10High());
  }

  @Test
  void fewSamplesGiveAWarning() {
    assertThat(estimate("10;1;normal(0,1);x", Side.UPPER, 30, 50).warnings())
        .singleElement()
        .asString()
        .contains("threshold 30", "too few effective hits", "in 50 samples");
  }

  /** A sixth of each variable's mass rounds to 0 or 1, where the sum's side is then unknown. */
  @Test
  void tiesMadeByRoundingWidenTheError() {
    TailEstimate estimate = estimate("2;1;beta(0.05,0.05);x", Side.UPPER, 1, 1_000_000);

    Studies.assertWithinFourErrors(estimate, Math.log10(0.5));
    assertThat(estimate.warnings()).singleElement().asString().contains("rounding");
  }
}
