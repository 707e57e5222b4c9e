package dev.forerun.core.lineage.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.Timeline;
import dev.forerun.core.lineage.internal.Trajectories;
import dev.forerun.core.lineage.internal.events.Census;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnsembleTest {
  private static final LineageSettings SETTINGS = LineageSettings.of(15, new Mutation(1e-3, 1));

  @Test
  void trajectoriesOfDifferentLengthsAverageOnOneGrid() {
    List<Events> all =
        List.of(
            Trajectories.random(1, 15, 20),
            Trajectories.random(2, 15, 0),
            Trajectories.random(3, 15, 700),
            Trajectories.random(4, 15, 150));
    Ensemble ensemble = new Ensemble();
    for (Events events : all) {
      var low = Trajectories.low(SETTINGS, events);
      ensemble.add(
          Findings.of(List.of(new LineageEstimate(0, 0, 1, low, Optional.empty())), List.of()));
    }

    Timeline mean = ensemble.low().mean();
    for (int i = 0; i < mean.times().length; i += 13) {
      double[] each = probabilities(all, mean.times()[i]);
      assertThat(mean.rows()[i][1]).isCloseTo(StatUtils.mean(each), within(1e-12));
      assertThat(ensemble.low().deviation().rows()[i][1])
          .isCloseTo(Math.sqrt(StatUtils.variance(each)), within(1e-9));
    }
    double[] last = probabilities(all, 1e9);
    assertThat(ensemble.outcomes().standardError(Outcome::probabilityAny, 1))
        .isCloseTo(Math.sqrt(StatUtils.variance(last) / 4), within(1e-12));
    assertThat(ensemble.distribution().get(0L)).isCloseTo(1 - StatUtils.mean(last), within(1e-12));
  }

  private static double[] probabilities(List<Events> all, double time) {
    return all.stream()
        .mapToDouble(
            one -> Trajectories.low(SETTINGS, Trajectories.upTo(one, time)).probabilityAny())
        .toArray();
  }

  /** On a full grid the inputs are uncorrelated, and the residuals can be worked by hand. */
  @Test
  void partialCorrelationTakesOutTheOtherInput() {
    double[] x = {-1, -1, 1, 1};
    double[] z = {-1, 1, -1, 1};
    double[] y = new double[4];
    Arrays.setAll(y, i -> 3 * x[i] + 100 * z[i] + 4 * x[i] * z[i]);

    assertThat(PartialCorrelation.of(y, x, z)).isCloseTo(0.6, within(1e-9));
    assertThat(PartialCorrelation.ofRanks(new double[] {1, 10, 100, 1e6}, x, z))
        .isCloseTo(1, within(1e-9));
    assertThat(PartialCorrelation.of(z, x, z)).isNaN();
    assertThat(PartialCorrelation.ofRanks(new double[] {1, Double.NaN, 2, 3}, x, z)).isNaN();
  }

  /** Parameters spread the probability by 0.02 and chance by 0.06; tolerances are 4 errors. */
  @Test
  void theCredibleIntervalLeavesOutTrajectoryNoise() {
    RandomStream random = RandomStream.of(1);
    double[][] probabilities = new double[20_000][8];
    for (double[] draw : probabilities) {
      double truth = random.nextGaussian(0.5, 0.02);
      Arrays.setAll(draw, i -> random.nextGaussian(truth, 0.06));
    }

    Risk risk = Risk.of(probabilities);

    assertThat(risk.credible().low()).isCloseTo(0.5 - 1.96 * 0.02, within(0.002));
    assertThat(risk.credible().high()).isCloseTo(0.5 + 1.96 * 0.02, within(0.002));
    assertThat(risk.uncorrected().high()).isGreaterThan(0.555);
    assertThat(risk.trajectoryDeviation()).isCloseTo(0.06, within(0.001));
    assertThat(risk.noiseShare()).isCloseTo(4.5 / 8.5, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 1, time runs backwards",
    "2, -1, 0, negative",
    "2, 1, 4, death in an empty population",
    "NaN, 1, 0, the time is NaN",
    "2, 9223372036854775807, 0, limit"
  })
  void aBadRowIsRefusedAndChangesNothing(double time, long divisions, long deaths, String cause) {
    Census census = Census.start(1);
    census.count(1, 1, 0);

    assertThatThrownBy(() -> census.count(time, divisions, deaths))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
    assertThat(census.population()).isEqualTo(2);
    assertThat(census.time()).isEqualTo(1);
  }
}
