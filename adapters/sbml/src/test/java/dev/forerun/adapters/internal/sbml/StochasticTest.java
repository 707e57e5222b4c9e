package dev.forerun.adapters.internal.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** Means are held to four standard errors, and variances to four of theirs. */
class StochasticTest {
  private static final int RUNS = 4000;

  @Test
  void aRateThatChangesWithTimeIsIntegrated() {
    Sbml model = new Sbml().species("X", 0).reaction("make", "", "X", "(times 3 time time)");
    assertPoisson(model.sample(Method.SSA, "X", 2, RUNS), 8);
  }

  @Test
  void aRateRuleDrivesTheReactions() {
    Sbml model =
        new Sbml()
            .species("X", 0)
            .parameter("k", 6)
            .rate("k", "(minus k)")
            .reaction("make", "", "X", "k");
    assertPoisson(model.sample(Method.SSA, "X", 1, RUNS), 6 * (1 - Math.exp(-1)));
  }

  @Test
  void aRateThatARateRuleTakesToZeroIsNotNegative() {
    Sbml model =
        new Sbml()
            .species("X", 0)
            .species("Y", 0)
            .parameter("D", 0)
            .rate("D", "(times 10 (minus 1 D))")
            .reaction("make", "", "X", "(times 50 (minus 1 D))")
            .reaction("other", "", "Y", "0.1");
    assertPoisson(model.sample(Method.SSA, "X", 20, RUNS), 5);
  }

  @Test
  void aRateThatDipsBelowZeroBetweenFiringsFails() {
    Sbml model = new Sbml().species("X", 0).reaction("r", "", "X", "(plus 0.5 (sin time))");
    // 7 pi / 6
    assertThatThrownBy(() -> model.sample(Method.SSA, "X", 7, 1))
        .hasMessageContaining("at time 3.6651")
        .hasMessageContaining("r has the rate -");
  }

  @Test
  void reportingARuleOfTimeDoesNotChangeTheRates() {
    Sbml model =
        new Sbml()
            .species("X", 0)
            .computed("clock", "time")
            .reaction("make", "", "X", "(piecewise (piece 1 (gt clock X)) (otherwise 0))");
    double[] times = OutputTimes.evenly(0, 30, 10);
    for (int seed = 0; seed < 10; seed++) {
      double[][] with =
          model
              .simulator(Method.SSA, "X", "clock")
              .table(new double[0], times, RandomStream.of(seed));
      double[][] without =
          model.simulator(Method.SSA, "X").table(new double[0], times, RandomStream.of(seed));
      assertThat(with[10][0]).isEqualTo(without[10][0]);
    }
  }

  @Test
  void aRateThatIsSwitchedOnLaterIsFollowed() {
    Sbml model =
        new Sbml()
            .species("X", 0)
            .computed("k", "(piecewise (piece 500 (lt 4 time 4.01)) (otherwise 0))")
            .reaction("make", "", "X", "k");
    assertPoisson(model.sample(Method.SSA, "X", 10, RUNS), 5);
  }

  @Test
  void aDelayedEventChangesTheRates() {
    Sbml model =
        new Sbml()
            .species("X", 0)
            .parameter("k", 2)
            .reaction("make", "", "X", "k")
            .event("(geq time 1)", "k", "0", "delay=2");
    assertPoisson(model.sample(Method.SSA, "X", 10, RUNS), 6);
  }

  @Test
  void aLargeModelUpdatesItsRatesThroughRules() {
    Sbml model = new Sbml().species("S0", 0).reaction("make", "", "S0", "20");
    for (int i = 1; i <= 300; i++) {
      model
          .species("S" + i, 0)
          .computed("k" + i, "(times 2 S" + (i - 1) + ")")
          .reaction("r" + i, "S" + (i - 1), "S" + i, "k" + i);
    }
    // An open chain of first-order steps: each count is Poisson, here with 10 P(Poisson(2) > 1).
    assertPoisson(model.sample(Method.SSA, "S1", 1, RUNS), 10 * (1 - 3 * Math.exp(-2)));
  }

  @Test
  void aLargeModelMixesTabulatedAndCompiledReactions() {
    Sbml model = new Sbml().species("X", 0).species("Y", 0).parameter("n", 0).rule("n", "1");
    model.reaction("make", "", "X", "10").reaction("decay", "X", "", "(times 0.5 X)");
    model
        .reaction("copy", "X", "Y", "decay")
        .reaction("lose", "Y", "", "(divide (times Y Y) (max Y 1))");
    for (int i = 0; i < 60; i++) {
      model.reaction("leak" + i, "X", "", "(divide X 60)");
    }
    model
        .raw(
            "Reactions",
            "<reaction id='add'><listOfProducts><speciesReference id='m' species='X'/></listOfProducts><kineticLaw>"
                + Sbml.math("10")
                + "</kineticLaw></reaction>")
        .rule("m", "n");
    // X arrives at 20 and leaves at 2 each; a quarter becomes Y, which leaves at 1 each.
    assertPoisson(model.sample(Method.SSA, "Y", 2, RUNS), 5 * Math.pow(1 - Math.exp(-2), 2));
  }

  @Test
  void theListenerHearsEveryFiringInOrder() {
    SbmlModel model = SbmlModel.parse("m", birthAndDeath().xml());
    SbmlSimulator simulator =
        model.compile(Settings.of(Method.SSA), List.of("X"), List.of("X")).newSimulator();
    double[] count = simulator.initialOutputs(new double[] {49.7});
    assertThat(count).containsExactly(50);
    List<Double> times = new ArrayList<>();
    double[] last = new double[1];
    simulator.run(
        new double[] {49.7},
        new double[] {3},
        RandomStream.of(1),
        (row, x) -> last[0] = x[0],
        (time, reaction) -> {
          times.add(time);
          count[0] += model.change(model.reactions().get(reaction), "X");
        });
    assertThat(times).hasSizeGreaterThan(100).isSorted();
    assertThat(count).containsExactly(last);
  }

  @Test
  void theOutputTimesDoNotChangeATrajectory() {
    SbmlSimulator simulator = birthAndDeath().simulator(Method.SSA, "X");
    assertThat(simulator.table(new double[0], OutputTimes.evenly(0, 3, 30), RandomStream.of(5))[30])
        .isEqualTo(simulator.table(new double[0], new double[] {3}, RandomStream.of(5))[0]);
  }

  @Test
  void replicatesAreSummarisedByTheirSampleMoments() {
    Sbml model = birthAndDeath();
    CompiledModel compiled =
        SbmlModel.parse("m", model.xml()).compile(Settings.of(Method.SSA), List.of(), List.of("X"));
    TimeCourse.Summary summary =
        new TimeCourse(compiled, new double[0], new double[] {1}, 7).summarise(777);
    double[] same = model.sample(Method.SSA, "X", 1, 777);
    assertThat(summary.mean()[0][0]).isCloseTo(mean(same), within(1e-10));
    assertThat(summary.sd()[0][0]).isCloseTo(Math.sqrt(variance(same)), within(1e-10));
  }

  @Test
  void aRunawayPopulationHitsTheLimitOrAnInterrupt() {
    String xml = new Sbml().species("X", 1).reaction("grow", "X", "X X", "X").xml();
    SbmlSimulator simulator =
        Sbml.simulator(xml, Settings.of(Method.SSA).withMaxSteps(10_000), "X");
    Runnable run = () -> simulator.table(new double[0], new double[] {100}, RandomStream.of(1));
    assertThatThrownBy(run::run)
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("limit of 10000");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(run::run).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void whatHasNoStochasticMeaningIsRefused() {
    assertThatThrownBy(
            () ->
                new Sbml()
                    .species("X", 1)
                    .reaction("r", "X", "", "-1")
                    .sample(Method.SSA, "X", 1, 1))
        .hasMessageContaining("r has the rate -1");
    assertThatThrownBy(
            () ->
                new Sbml()
                    .species("X", 1)
                    .reaction("r", "X", "", "100")
                    .sample(Method.SSA, "X", 1, 1))
        .hasMessageContaining("r made a count negative");
    assertThatThrownBy(
            () ->
                new Sbml()
                    .species("X", 1e-6)
                    .reaction("r", "X", "", "X")
                    .simulator(Method.SSA, "X"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("counts molecules");
    String net =
        new Sbml()
            .species("A", 9)
            .species("B", 0)
            .reaction("r", "A", "B", "(times 2 (minus A B))")
            .xml()
            .replace("reversible='false'", "reversible='true'");
    assertThatThrownBy(() -> Sbml.simulator(net, Settings.of(Method.SSA), "A"))
        .hasMessageContaining("reversible reaction r");
  }

  private static Sbml birthAndDeath() {
    return new Sbml()
        .species("X", 30)
        .reaction("birth", "X", "X X", "X")
        .reaction("death", "X", "", "X");
  }

  private static void assertPoisson(double[] counts, double mean) {
    assertThat(mean(counts)).isCloseTo(mean, within(4 * Math.sqrt(mean / RUNS)));
    assertThat(variance(counts))
        .isCloseTo(mean, within(4 * Math.sqrt((mean + 2 * mean * mean) / RUNS)));
  }

  static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1);
  }
}
