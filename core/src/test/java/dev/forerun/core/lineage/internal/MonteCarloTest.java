package dev.forerun.core.lineage.internal;

import static dev.forerun.core.lineage.internal.Trajectories.GRANULOMA;
import static dev.forerun.core.lineage.internal.Trajectories.low;
import static dev.forerun.core.lineage.internal.Trajectories.medium;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded. A tolerance of 4.5 standard errors fails a sound sampler once in 150,000 comparisons. */
class MonteCarloTest {
  private static final double ERRORS = 4.5;
  private static final List<RareEvent> RULES =
      List.of(
          new Mutation(1e-2, 1),
          new Mutation(1e-25, 1.5, 0.5),
          new Mutation(0.3, 0, 3),
          new Mutation(1, 1),
          new Mutation(2e-3, 10, 0),
          Trajectories.CROWDING);

  @ParameterizedTest
  @CsvSource({
    "2e-12, 1, 1.1343456792e-08",
    "2e-12, 0.9, 7.5804014747e-09",
    "2e-8, 0.25, 3.3679353602e-05",
    "1e-4, 1, 4.3283833084e-01"
  })
  void matchesTheReferenceWithinFivePercent(double u, double f, double expected) {
    MediumFidelity medium =
        medium(LineageSettings.of(10, new Mutation(u, f)).withReplicates(50_000), GRANULOMA);

    assertThat(medium.standardError()).isLessThan(0.05 * expected);
    assertThat(medium.probabilityAny())
        .isCloseTo(expected, within(ERRORS * medium.standardError()));
  }

  @Property(tries = 60, seed = "4")
  void agreesWithTheChainThroughout(
      @ForAll long seed, @ForAll @IntRange(max = 5) int rule, @ForAll boolean planted) {
    Events events = Trajectories.random(seed, 6, 120);
    LineageSettings plain = LineageSettings.of(6, RULES.get(rule)).withReplicates(3000);
    LineageSettings settings = (planted ? plain.withOneMutantAt(9) : plain).withSeed(seed);

    LowFidelity low = low(settings, events);
    MediumFidelity medium = medium(settings, events);

    assertThat(medium.timeline().times()).isEqualTo(low.timeline().times());
    double[] exact = low.timeline().column("probability_any");
    for (int i = exact.length - 1; i >= 0; i -= 40) {
      double[] sampled = medium.timeline().rows()[i];
      assertThat(sampled[0]).isCloseTo(exact[i], within(ERRORS * sampled[1]));
    }
    assertThat(medium.expectedMutants())
        .isCloseTo(
            low.expectedMutants(),
            within(ERRORS * medium.expectedMutantsError() + 1e-3 * low.expectedMutants()));
  }

  @Test
  void theStatedErrorIsTheTrueOne() {
    Events events = Trajectories.random(3, 40, 600);
    LineageSettings settings = LineageSettings.of(40, new Mutation(1e-9, 1)).withReplicates(1000);
    double exact = low(settings, events).probabilityAny();

    double[] scores = new double[400];
    for (int seed = 0; seed < scores.length; seed++) {
      MediumFidelity medium = medium(settings.withSeed(seed), events);
      scores[seed] = (medium.probabilityAny() - exact) / medium.standardError();
    }

    assertThat(StatUtils.mean(scores)).isCloseTo(0, within(ERRORS / 20));
    assertThat(StatUtils.variance(scores)).isCloseTo(1, within(ERRORS * Math.sqrt(2.0 / 400)));
  }

  @Test
  void rowsOfMillionsAgreeWithTheChain() {
    Events events =
        new Events(new double[] {1, 2}, new long[] {2_000_000, 0}, new long[] {0, 1_900_000});
    LineageSettings settings = LineageSettings.of(200_000, new Mutation(1e-6, 1.2));

    MediumFidelity medium = medium(settings.withReplicates(20_000), events);

    assertThat(medium.probabilityAny())
        .isCloseTo(low(settings, events).probabilityAny(), within(ERRORS * medium.standardError()));
  }

  @Property(tries = 30, seed = "4")
  void batchesCheckpointsAndQueriesChangeNoDigit(
      @ForAll long seed, @ForAll @IntRange(min = 5, max = 90) int size, @ForAll boolean planted) {
    Events events = Trajectories.random(seed, 9, 200);
    LineageSettings plain = LineageSettings.of(9, new Mutation(1e-2, 1.1)).withReplicates(300);
    LineageSettings settings = planted ? plain.withOneMutantAt(20) : plain;

    MonteCarlo paths = Checkpoint.Sampler.start(AnalysisPlan.of(settings)).resume(settings.event());
    for (int from = 0; from < events.rows(); from += size) {
      paths.accept(Trajectories.slice(events, from, Math.min(events.rows(), from + size)));
      assertThat(paths.estimate().probabilityAny()).isBetween(0.0, 1.0);
      paths = paths.checkpoint().resume(settings.event());
    }
    paths.end();

    assertThat(paths.estimate()).usingRecursiveComparison().isEqualTo(medium(settings, events));
  }

  /** A mutant born at time 1 dies at time 3 with chance 1/3, or else lasts until time 8. */
  @Test
  void periodsMatchACaseWorkedByHand() {
    Events events = new Events(new double[] {1, 3, 8}, new long[] {1, 0, 0}, new long[] {0, 1, 0});
    double u = 1e-10;

    MediumFidelity medium =
        medium(LineageSettings.of(2, new Mutation(u, 1)).withReplicates(100_000), events);

    assertThat(medium.expectedPeriods()).isCloseTo(u, withinPercentage(1e-6));
    assertThat(medium.meanPeriod()).isCloseTo(2.0 / 3 + 7 * 2.0 / 3, withinPercentage(1));
    assertThat(medium.periods()).extracting(MediumFidelity.Periods::from).containsExactly(2.0, 7.0);
    assertThat(medium.periods().get(0).ended()).isCloseTo(u / 3, withinPercentage(2));
    assertThat(medium.periods().get(1).ongoing()).isCloseTo(2 * u / 3, withinPercentage(1));
    assertThat(medium.paths().get(0).times()).containsExactly(1, 8);
    assertThat(medium.paths().get(9).times()).containsExactly(1, 3);
    assertThat(medium.paths().get(9).mutants()).containsExactly(1, 0);
  }

  @Test
  void theTimeWithMutantsIsTheAreaUnderTheProbability() {
    Events events = Trajectories.random(5, 30, 300);
    LineageSettings settings = LineageSettings.of(30, new Mutation(1e-7, 0.8));
    MarkovChain chain = Checkpoint.Chain.start(AnalysisPlan.of(settings)).resume(settings.event());
    double area = 0;
    for (int row = 0; row + 1 < events.rows(); row++) {
      chain.accept(Trajectories.slice(events, row, row + 1));
      area += chain.estimate().probabilityAny() * (events.times()[row + 1] - events.times()[row]);
    }

    MediumFidelity medium = medium(settings.withReplicates(100_000), events);

    assertThat(medium.expectedTimeWithMutants()).isCloseTo(area, withinPercentage(2));
  }
}
