package dev.forerun.core.tail.internal;

import static dev.forerun.core.tail.internal.Studies.assertWithinFourErrors;
import static dev.forerun.core.tail.internal.Studies.run;
import static dev.forerun.core.tail.internal.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.Term;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The T-cell model, against Laplace inversion along the saddle contour. */
class ActivationCurvesTest {
  private static List<Term> model(String copies, int foreign, int size) {
    double self = 1 - foreign / 100_000.0;
    boolean fixed = copies.equals("fixed");
    return List.of(
        self(50 * size, self, 500, fixed),
        self(1500 * size, self, 50, fixed),
        antigens(size).withWeight(foreign));
  }

  private static Term self(int types, double share, int copies, boolean fixed) {
    return fixed
        ? antigens(types).withWeight(share * copies)
        : antigens(types).withWeight(share).withCopies(Distribution.binomial(100 * copies, 0.01));
  }

  private static Term antigens(int types) {
    return Term.of(types, Distribution.exponential(0.04)).withTransform("exp(-1/x)/x");
  }

  private static TailEstimate estimate(List<Term> terms, double threshold, long samples) {
    return run(study(terms, Side.UPPER, samples, threshold), 1).get(0);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "t-cell-expected.csv", numLinesToSkip = 1)
  void meetsEveryRow(String copies, int foreign, double threshold, double truth) {
    TailEstimate estimate = estimate(model(copies, foreign, 1), threshold, 10_000);

    assertWithinFourErrors(estimate, Math.log10(truth));
    assertThat(estimate.relativeError()).isLessThan(copies.equals("fixed") ? 0.06 : 0.12);
    assertThat(estimate.warnings()).isEmpty();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvFileSource(resources = "t-cell-expected.csv", numLinesToSkip = 1)
  void showsNoBiasInAMillionSamples(String copies, int foreign, double threshold, double truth) {
    assertWithinFourErrors(
        estimate(model(copies, foreign, 1), threshold, 1_000_000), Math.log10(truth));
  }

  @Test
  void randomCopiesAreDrawnUntiltedButShapeTheAsymptotics() {
    TailStudy random = study(model("binomial", 0, 1), Side.UPPER, 100, 1000);
    TailEstimate.Asymptotics hybrid = run(random, 1).get(0).asymptotics();
    TailEstimate.Asymptotics fixed = estimate(model("fixed", 0, 1), 1000, 100).asymptotics();

    assertThat(hybrid.tilt()).isCloseTo(fixed.tilt(), within(1e-9));
    assertThat(hybrid.log10Probability() - fixed.log10Probability())
        .isCloseTo(Math.log10(4.292185e-23 / 2.840290e-23), within(0.005));
  }

  /** Each squared error is known to about 10%, and theory has them grow like a square root. */
  @Test
  void theSquaredErrorGrowsAtMostLinearlyWhileTheProbabilityFallsExponentially() {
    TailEstimate one = estimate(model("fixed", 1000, 1), 400, 10_000);
    for (int size : new int[] {2, 4, 8}) {
      TailEstimate larger = estimate(model("fixed", 1000, size), 400 * size, 10_000);

      assertThat(Math.pow(larger.relativeError() / one.relativeError(), 2)).isLessThan(size);
      assertThat(larger.log10Probability()).isLessThan(-4.0 * size);
    }
  }
}
