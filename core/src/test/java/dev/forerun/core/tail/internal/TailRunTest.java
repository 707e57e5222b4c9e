package dev.forerun.core.tail.internal;

import static dev.forerun.core.tail.internal.Studies.assertWithinFourErrors;
import static dev.forerun.core.tail.internal.Studies.estimate;
import static dev.forerun.core.tail.internal.Studies.run;
import static dev.forerun.core.tail.internal.Studies.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.tail.Contributions;
import dev.forerun.core.tail.Contributions.OfTerm;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import java.util.List;
import org.junit.jupiter.api.Test;

class TailRunTest {
  private static final Distribution NORMAL = Distribution.normal(0, 1);

  private static TailStudy hundredNormals(Sampling sampling, double... thresholds) {
    return TailStudy.of(terms("100;1;normal(0,1);x"), Side.UPPER, thresholds, sampling);
  }

  @Test
  void theResultDependsOnTheSeedButNotOnTheWorkersOrTheOtherThresholds() {
    Sampling sampling = new Sampling(1000, 0.01, 1_000_000, 5000);
    TailStudy study = hundredNormals(sampling, 10, 50, 30);
    List<TailEstimate> alone = run(study, 7);

    assertThat(study.run(new Studies.InlinePool(64), 7, TailStudy.Listener.NONE)).isEqualTo(alone);
    assertThat(run(hundredNormals(sampling, 50), 7)).containsExactly(alone.get(1));
    assertThat(run(study, 8).get(1).probability()).isNotEqualTo(alone.get(1).probability());
  }

  @Test
  void samplesUntilTheTargetOrTheLimit() {
    TailEstimate reached = run(hundredNormals(new Sampling(100, 0.01, 1_000_000, 0), 50), 1).get(0);
    TailEstimate limited = run(hundredNormals(new Sampling(100, 0.01, 5000, 0), 50), 1).get(0);

    assertThat(reached.relativeError()).isBetween(0.008, 0.01);
    assertWithinFourErrors(reached, Math.log10(NORMAL.survival(5)));
    assertThat(limited.samples()).isEqualTo(5000);
    assertThat(limited.warnings()).singleElement().asString().contains("not reached");
  }

  @Test
  void simpleSamplingCountsTiesAndRandomCopies() {
    TailStudy study =
        TailStudy.of(
            terms("10;0.7;integer(1,1);x;poisson(2)"),
            Side.LOWER,
            new double[] {7, 14},
            new Sampling(100, 0, 0, 200_000));

    for (TailEstimate estimate : run(study, 1)) {
      double truth = Distribution.poisson(20).cumulative(Math.rint(estimate.threshold() / 0.7));
      TailEstimate.SimpleSample simple = estimate.simple();
      assertThat(simple.probability()).isCloseTo(truth, within(4 * truth * simple.relativeError()));
    }
  }

  /** Given the sum, jointly normal parts share it in proportion to their variances. */
  @Test
  void contributionsAreThoseGivenTheEvent() {
    Contributions given =
        estimate("9;1;normal(0,1);x & 4;-2;normal(0,1);x", Side.LOWER, -25, 200_000)
            .contributions();
    double mills = Math.exp(NORMAL.logDensity(5)) / NORMAL.survival(5);
    double sumVariance = 25 * (1 + 5 * mills - mills * mills);
    double common = 9 * 16 / 25.0;

    for (int j = 0; j < 2; j++) {
      OfTerm term = given.terms().get(j);
      double share = j == 0 ? 0.36 : 0.64;
      assertThat(term.mean()).isCloseTo(-5 * mills * share, within(4 * term.standardError()));
      assertThat(term.standardError()).isLessThan(0.02);
      assertThat(term.sd())
          .isCloseTo(Math.sqrt(common + share * share * sumVariance), within(0.04));
    }
    double covariance = 0.36 * 0.64 * sumVariance - common;
    assertThat(given.pairs().get(0).correlation())
        .isCloseTo(
            covariance / given.terms().get(0).sd() / given.terms().get(1).sd(), within(0.01));
  }

  @Test
  void aLatticeHistogramHoldsTheConditionalProbabilities() {
    OfTerm term =
        estimate("30;1;binomial(1,0.2);x", Side.UPPER, 20, 100_000).contributions().terms().get(0);
    Distribution sum = Distribution.binomial(30, 0.2);

    assertThat(term.bins().from()).isCloseTo(19.5, within(1e-9));
    assertThat(term.bins().width()).isOne();
    for (int k = 0; k < 2; k++) {
      assertThat(term.histogram().get(k))
          .isCloseTo(Math.exp(sum.logDensity(20 + k)) / sum.survival(19), within(0.005));
    }
  }
}
