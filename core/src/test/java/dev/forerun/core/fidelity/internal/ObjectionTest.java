package dev.forerun.core.fidelity.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.fidelity.FidelityResult.Setting;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectionTest {
  /** A speed-up known to 0.1, and an error known to 1%. */
  private static Setting setting(String name, double speedup, double error) {
    return new Setting(
        name,
        new Estimate(speedup, speedup - 0.1, speedup + 0.1),
        new Estimate(error, Math.max(0, error - 0.01), error + 0.01));
  }

  private static String said(Setting switching, double budget, Setting... alone) {
    return Objection.to(switching, List.of(alone), budget).map(Objection::warning).orElse("pays");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // Switching's speed-up (its error is 2%), the variant's speed-up and error, the budget.
        "3    | 9    | 0.2   | 0    | pays",
        "3    | 2    | 0.01  | 0    | pays",
        "3    | 9    | 0.035 | 0    | pays",
        "3    | 9    | 0.045 | 0.05 | pays",
        "0.8  | 9    | 0.2   | 0    | Switching does not pay: it is slower than the all-high model. Its speed-up is 0.8",
        "1.05 | 9    | 0.2   | 0    | Switching is not shown to pay: it is not measurably faster",
        "0.95 | 0.95 | 0.01  | 0    | Switching is not shown to pay: it is not measurably faster",
        "1.05 | 9    | 0.01  | 0    | Switching does not pay: low alone is at least as fast, and as accurate",
        "3    | 9    | 0.02  | 0    | Switching does not pay: low alone is at least as fast, and as accurate",
        "3    | 2.95 | 0.02  | 0    | Switching does not pay: low alone is at least as fast, and as accurate",
        "3    | 9    | 0.035 | 0.05 | Switching does not pay: low alone is at least as fast, and within the error budget",
        "3    | 9    | 0.025 | 0    | Switching is not shown to pay: low alone is at least as fast, and not measurably less accurate"
      })
  void switchingMustBeatBothTheAllHighModelAndEachVariant(
      double speedup, double aloneSpeedup, double aloneError, double budget, String expected) {
    Setting alone = setting("low alone", aloneSpeedup, aloneError);
    assertThat(said(setting("switching", speedup, 0.02), budget, alone)).startsWith(expected);
  }

  @Test
  void theFastestVariantThatIsAsAccurateIsNamed() {
    assertThat(
            said(
                setting("switching", 2, 0.02),
                0,
                setting("fine alone", 3, 0.001),
                setting("coarse alone", 5, 0.01),
                setting("crude alone", 50, 0.5)))
        .contains("coarse alone", "a speed-up of 5", "against 2");
  }

  @Test
  void anUnboundedErrorDoesNotMakeEveryVariantAsGood() {
    Estimate unbounded = new Estimate(0.02, 0, Double.POSITIVE_INFINITY);
    Setting switching = new Setting("switching", new Estimate(3, 2.9, 3.1), unbounded);
    assertThat(said(switching, 0, setting("low alone", 9, 0.5))).isEqualTo("pays");
  }
}
