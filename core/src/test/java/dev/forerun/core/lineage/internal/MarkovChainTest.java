package dev.forerun.core.lineage.internal;

import static dev.forerun.core.lineage.internal.Trajectories.GRANULOMA;
import static dev.forerun.core.lineage.internal.Trajectories.any;
import static dev.forerun.core.lineage.internal.Trajectories.dense;
import static dev.forerun.core.lineage.internal.Trajectories.low;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.Timeline;
import dev.forerun.core.lineage.internal.chain.MassTable;
import dev.forerun.core.lineage.internal.events.EventBuffer;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class MarkovChainTest {
  private static final Percentage ONE_IN_A_MILLION = withinPercentage(1e-4);
  private static final List<RareEvent> RULES =
      List.of(
          new Mutation(1e-3, 1),
          new Mutation(1e-15, 1.5, 0.5),
          new Mutation(0.3, 0, 0),
          new Mutation(1, 1),
          new Mutation(0, 1),
          new Mutation(0.02, 30, 2),
          Trajectories.CROWDING);

  @ParameterizedTest
  @CsvFileSource(resources = "/lineage/granuloma-expected.csv", numLinesToSkip = 1)
  void matchesTheReference(
      double u, double f, Double at, double any, double mean, double one, double tenOrMore) {
    LineageSettings settings = LineageSettings.of(10, new Mutation(u, f));
    LowFidelity low = low(at == null ? settings : settings.withOneMutantAt(at), GRANULOMA);

    assertThat(low.probabilityAny()).isCloseTo(any, ONE_IN_A_MILLION);
    assertThat(low.lowerBound()).isCloseTo(any, ONE_IN_A_MILLION);
    assertThat(low.upperBound()).isCloseTo(any, ONE_IN_A_MILLION);
    assertThat(low.expectedMutants()).isCloseTo(mean, ONE_IN_A_MILLION);
    assertThat(low.distribution()[1]).isCloseTo(one, ONE_IN_A_MILLION);
    assertThat(Arrays.stream(low.distribution()).skip(10).sum())
        .isCloseTo(tenOrMore, ONE_IN_A_MILLION);
  }

  /** Lea-Coulson is itself a limit, off by about n N0 / N at n mutants. */
  @ParameterizedTest
  @CsvSource({"10000000, 2e-7", "100000000000, 3e-11"})
  void growthGivesLeaCoulson(long size, double u) {
    LowFidelity low = low(LineageSettings.of(1, new Mutation(u, 1)), Events.of(1, size - 1, 0));

    double m = u * (size - 1);
    double[] expected = new double[200];
    expected[0] = Math.exp(-m);
    for (int n = 1; n < expected.length; n++) {
      for (int j = 0; j < n; j++) {
        expected[n] += m / n * expected[j] / (n - j + 1);
      }
      assertThat(low.distribution()[n]).isCloseTo(expected[n], withinPercentage(0.01));
    }
    double exactlyNone = Math.exp((size - 1) * Math.log1p(-u));
    assertThat(low.probabilityAny()).isCloseTo(1 - exactlyNone, within(1e-9));
    assertThat(low.upperBound() - low.lowerBound()).isLessThan(1e-9);
    double harmonicFromTwo = Math.log((double) size) + 0.5772156649 - 1;
    assertThat(low.expectedMutants()).isCloseTo(u * size * harmonicFromTwo, withinPercentage(1e-3));
  }

  @Property(tries = 150, seed = "4")
  void equalsTheDenseChain(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int start,
      @ForAll @IntRange(max = 6) int rule) {
    Events events = Trajectories.random(seed, start, 150);
    double[] expected = dense(RULES.get(rule), start, events);

    LowFidelity low = low(LineageSettings.of(start, RULES.get(rule)), events);

    double[] actual = Arrays.copyOf(low.distribution(), expected.length);
    assertThat(low.distribution().length).isLessThanOrEqualTo(expected.length);
    for (int k = 0; k < expected.length; k++) {
      assertThat(actual[k])
          .isCloseTo(expected[k], within(1e-9 * expected[k] + 1e-15 * any(actual) + 1e-20));
    }
    assertThat(low.probabilityAny()).isCloseTo(any(expected), within(1e-10 * any(expected)));
  }

  @Property(tries = 150, seed = "4")
  void aCapGivesBoundsThatHold(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 30) int cap,
      @ForAll @IntRange(max = 6) int rule) {
    Events events = Trajectories.random(seed, 8, 200);
    double[] exact = dense(RULES.get(rule), 8, events);

    LowFidelity low = low(LineageSettings.of(8, RULES.get(rule)).withMaxMutants(cap), events);

    assertThat(any(exact))
        .isBetween(low.lowerBound() * (1 - 1e-10), low.upperBound() * (1 + 1e-10));
    double beyond = low.beyondCap().stream().mapToDouble(LowFidelity.Lump::probability).sum();
    assertThat(Arrays.stream(low.distribution()).sum() + beyond).isCloseTo(1, within(1e-10));
    if (rule == 0) {
      assertThat(low.expectedMutants()).isCloseTo(Trajectories.mean(exact), within(1e-9));
    }
  }

  @Property(tries = 60, seed = "4")
  void batchesAndCheckpointsChangeNoDigit(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 90) int size,
      @ForAll @IntRange(min = 5, max = 200) int cap,
      @ForAll boolean planted) {
    Events events = Trajectories.random(seed, 9, 300);
    LineageSettings plain = LineageSettings.of(9, new Mutation(1e-3, 1.1)).withMaxMutants(cap);
    LineageSettings settings = planted ? plain.withOneMutantAt(20) : plain;

    assertThat(inBatches(settings, events, size))
        .usingRecursiveComparison()
        .isEqualTo(low(settings, events));
  }

  private static LowFidelity inBatches(LineageSettings settings, Events events, int size) {
    MarkovChain chain = Checkpoint.Chain.start(AnalysisPlan.of(settings)).resume(settings.event());
    for (int from = 0; from < events.rows(); from += size) {
      chain.accept(Trajectories.slice(events, from, Math.min(events.rows(), from + size)));
      chain = chain.checkpoint().resume(settings.event());
    }
    chain.end();
    return chain.estimate();
  }

  /** Thousands of counts hold mass, so events are applied in runs, a block at a time. */
  @Property(tries = 12, seed = "4")
  void aWideWindowEqualsTheDenseChainInAnyBatches(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int start,
      @ForAll @IntRange(min = 1, max = 40) int size,
      @ForAll boolean fitter) {
    RandomStream random = RandomStream.of(seed);
    EventBuffer rows = new EventBuffer();
    rows.add(0, 2, 2);
    for (int row = 1; row < 300; row++) {
      int few = random.nextInt(6);
      int many = 5 + random.nextInt(40);
      rows.add(row, row < 200 ? many : few, row < 200 ? few : many);
    }
    Events events = rows.drain();
    Mutation mutation = new Mutation(0.01, fitter ? 1.1 : 1);
    LineageSettings settings = LineageSettings.of(start, mutation);

    LowFidelity low = low(settings, events);

    double[] expected = dense(mutation, start, events);
    assertThat(low.distribution().length).isBetween(MassTable.BLOCK, expected.length);
    double[] actual = Arrays.copyOf(low.distribution(), expected.length);
    for (int k = 0; k < expected.length; k++) {
      assertThat(actual[k]).isCloseTo(expected[k], within(1e-9 * expected[k] + 1e-17));
    }
    assertThat(inBatches(settings, events, size)).usingRecursiveComparison().isEqualTo(low);
  }

  @Test
  void leapsAgreeWithSingleSteps() {
    LineageSettings settings =
        LineageSettings.of(300_000, new Mutation(3e-6, 1.3, 0.8)).withMaxMutants(400);
    EventBuffer singles = new EventBuffer();
    for (int i = 0; i < 900_000; i++) {
      singles.add(1, i < 500_000 ? 1 : 0, i < 500_000 ? 0 : 1);
    }

    LowFidelity stepped = low(settings, singles.drain());
    LowFidelity leapt = low(settings, Events.of(1, 500_000, 400_000));

    for (int k = 0; k < 30; k++) {
      assertThat(leapt.distribution()[k]).isCloseTo(stepped.distribution()[k], ONE_IN_A_MILLION);
    }
    assertThat(leapt.expectedMutants()).isCloseTo(stepped.expectedMutants(), ONE_IN_A_MILLION);
  }

  @Property(tries = 10, seed = "4")
  void eachRowOfTheTimelineIsTheResultOfTheEventsUpToIt(@ForAll long seed) {
    Events events = Trajectories.random(seed, 20, 400);
    LineageSettings settings = LineageSettings.of(20, new Mutation(1e-4, 0.9));

    Timeline timeline = low(settings, events).timeline();

    assertThat(timeline.times().length).isBetween(128, 258);
    for (int i = 0; i < timeline.times().length; i += 7) {
      LowFidelity then = low(settings, Trajectories.upTo(events, timeline.times()[i]));
      assertThat(timeline.column("probability_any")[i]).isEqualTo(then.probabilityAny());
      assertThat(timeline.column("0")[i]).isCloseTo(then.distribution()[0], within(1e-15));
    }
  }

  @Property(tries = 40, seed = "4")
  void theBackwardPassEqualsAForwardPassForEachTime(
      @ForAll long seed, @ForAll @IntRange(max = 6) int rule) {
    Events events = Trajectories.random(seed, 4, 90);
    LineageSettings settings = LineageSettings.of(4, RULES.get(rule));

    Timeline timing = Timing.of(settings.event(), 4, events, true);

    for (double time = -2; time < 50; time += 1.7) {
      double forward = low(settings.withOneMutantAt(time), events).probabilityAny();
      assertThat(timing.at(time)[0]).isCloseTo(forward, within(1e-9 * forward + 1e-14));
    }
  }

  @Test
  void theBackwardPassMatchesTheReference() {
    Timeline timing = Timing.of(new Mutation(2e-12, 1), 10, GRANULOMA, false);

    assertThat(timing.at(5)[0]).isCloseTo(4.7586314807e-01, ONE_IN_A_MILLION);
    assertThat(timing.at(30)[0]).isCloseTo(2.6174542937e-03, ONE_IN_A_MILLION);
    assertThat(timing.at(100)[0]).isCloseTo(4.5948758384e-02, ONE_IN_A_MILLION);
  }

  @Test
  void extinctionLeavesNoMutant() {
    LowFidelity low = low(LineageSettings.of(3, new Mutation(0.1, 2)), Events.of(1, 40, 43));

    assertThat(low.probabilityAny()).isZero();
    assertThat(low.upperBound()).isZero();
    assertThat(low.runsToSeeOne(0.95)).isInfinite();
  }

  @Test
  void countsTheRunsNeededToSeeAMutant() {
    LowFidelity low = low(LineageSettings.of(1, new Mutation(0.01, 1)), Events.of(1, 1, 0));

    assertThat(low.runsToSeeOne(0.95)).isEqualTo(299);
  }

  @Test
  void refusesARuleThatIsNoProbability() {
    RareEvent broken =
        new RareEvent() {
          @Override
          public double gain(double rare, double population) {
            return 1.5;
          }

          @Override
          public double loss(double rare, double population) {
            return 0;
          }
        };

    assertThatThrownBy(() -> low(LineageSettings.of(5, broken), Events.of(1, 1, 0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("gain is 1.5");
  }
}
