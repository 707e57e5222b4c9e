package dev.forerun.core.tail.internal;

import static dev.forerun.core.tail.internal.Studies.assertWithinFourErrors;
import static dev.forerun.core.tail.internal.Studies.estimate;
import static dev.forerun.core.tail.internal.Studies.run;
import static dev.forerun.core.tail.internal.Studies.study;
import static dev.forerun.core.tail.internal.Studies.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.Term;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedFormsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "closed-forms.txt", delimiter = '|')
  void meetsTheClosedForm(String terms, Side side, double threshold, double log10Truth) {
    TailEstimate estimate = estimate(terms, side, threshold, 100_000);

    assertWithinFourErrors(estimate, log10Truth);
    assertThat(estimate.relativeError()).isLessThan(0.1);
    assertThat(estimate.warnings()).isEmpty();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvFileSource(resources = "closed-forms.txt", delimiter = '|')
  void showsNoBiasInTenMillionSamples(String terms, Side side, double at, double log10Truth) {
    assertWithinFourErrors(estimate(terms, side, at, 10_000_000), log10Truth);
  }

  /** Of 1,000 right intervals, fewer than 925 or more than 975 cover about once in 3,000 tries. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10;1;normal(0,1);x | 67.3564642 | -100.245807
          5;1;gamma(2,3);x | 150 | -11.89976
          10;1;binomial(100,0.3);x | 640 | -108.092242
          3;1;uniform(0,1);x | 1 | -0.07918125
          """)
  void intervalsCoverNineteenTimesInTwenty(String terms, double threshold, double log10Truth) {
    TailStudy study = study(terms(terms), Side.UPPER, 4000, threshold);

    long covered =
        LongStream.range(0, 1000)
            .mapToObj(seed -> run(study, seed).get(0))
            .filter(e -> e.log10Low() <= log10Truth && log10Truth <= e.log10High())
            .count();

    assertThat(covered).isBetween(925L, 975L);
  }

  @Property(seed = "5", tries = 25)
  void gammaSumsOfAnyShapeOnEitherSide(
      @ForAll @IntRange(min = 1, max = 20) int count,
      @ForAll @DoubleRange(min = 0.05, max = 10) double shape,
      @ForAll @DoubleRange(min = 0.05, max = 8) double overMean) {
    double threshold = 2 * count * shape * overMean;
    Distribution sum = Distribution.gamma(count * shape, 2);
    double truth = overMean > 1 ? sum.survival(threshold) : sum.cumulative(threshold);
    List<Term> terms = List.of(Term.of(count, Distribution.gamma(shape, 2)));
    TailStudy study = study(terms, overMean > 1 ? Side.UPPER : Side.LOWER, 20_000, threshold);

    if (truth > 1e-300) {
      assertWithinFourErrors(run(study, 1).get(0), Math.log10(truth));
    }
  }

  @Property(seed = "5", tries = 100)
  void aDecimalThresholdOnALatticeIsReachedWhicheverWayItRounds(
      @ForAll @IntRange(min = 1, max = 999) int thousandths,
      @ForAll @IntRange(min = 1, max = 30) int successes) {
    Term term = Term.of(30, Distribution.binomial(1, 0.1)).withWeight(thousandths / 1000.0);
    TailStudy study = study(List.of(term), Side.UPPER, 5000, thousandths * successes / 1000.0);

    double truth = Distribution.binomial(30, 0.1).survival(successes - 1);
    assertWithinFourErrors(run(study, 1).get(0), Math.log10(truth));
  }

  @Test
  void tiltRateAndAsymptoticsAreThoseOfTheGaussian() {
    TailEstimate.Asymptotics normal =
        estimate("25;2;normal(1,3);x", Side.LOWER, -250, 100).asymptotics();

    assertThat(normal.tilt()).isCloseTo(-300.0 / 900, within(1e-8));
    assertThat(normal.rate()).isCloseTo(50, within(1e-8));
    assertThat(normal.log10Probability())
        .isCloseTo(Math.log10(Math.exp(-50) / (10 * Math.sqrt(2 * Math.PI))), within(1e-8));
  }

  @Test
  void aTiltAtTheEdgeOfItsDomainIsExact() {
    TailEstimate.Asymptotics gamma =
        estimate("2;1;exponential(1);x", Side.UPPER, 20_000, 100).asymptotics();

    assertThat(gamma.tilt()).isCloseTo(1 - 1e-4, within(1e-11));
    assertThat(gamma.rate()).isCloseTo(19_998 - 2 * Math.log(1e4), within(1e-6));
  }

  @Test
  void aLambdaWithAStepIsAsExactAsAFormula() {
    Term term = Term.of(50, Distribution.normal(0, 1)).withTransform(x -> x > 3 ? 1 : 0);
    double truth = Distribution.binomial(50, Distribution.normal(0, 1).survival(3)).survival(9);

    assertWithinFourErrors(
        run(study(List.of(term), Side.UPPER, 100_000, 10), 1).get(0), Math.log10(truth));
  }
}
