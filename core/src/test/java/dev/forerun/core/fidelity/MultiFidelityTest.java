package dev.forerun.core.fidelity;

import static dev.forerun.core.fidelity.Parts.IN;
import static dev.forerun.core.fidelity.Parts.OUT;
import static dev.forerun.core.fidelity.Parts.chain;
import static dev.forerun.core.fidelity.Parts.server;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.fidelity.Parts.Accumulator;
import dev.forerun.core.fidelity.Parts.Arrivals;
import dev.forerun.core.fidelity.Parts.Event;
import dev.forerun.core.fidelity.Parts.Log;
import dev.forerun.core.fidelity.Parts.Script;
import dev.forerun.core.fidelity.Parts.Server;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MultiFidelityTest {
  private static List<Event> served(Component server, Switching rule, long seed) {
    Log log = new Log("log");
    new Simulator(chain(new Arrivals(0.8), server, log), rule, RandomStream.of(seed)).runUntil(200);
    return log.events;
  }

  private static List<Event> served(boolean random, long seed) {
    return served(new Server(random), Switching.allHigh(), seed);
  }

  @Property(tries = 20, seed = "6")
  void theWholeRegionGivesTheOriginalAndTheEmptyOneTheVariant(@ForAll long seed) {
    for (String whole :
        List.of("everything", "queue >= 0 and job < inf", "time < 5 or time >= 5")) {
      assertThat(served(server(true, false), Switching.highIn(whole), seed))
          .isEqualTo(served(true, seed));
    }
    for (String empty : List.of("nothing", "queue < 0", "5 < job < 3")) {
      assertThat(served(server(false, true), Switching.highIn(empty), seed))
          .isEqualTo(served(true, seed));
    }
  }

  @Property(tries = 100, seed = "6")
  void switchingBetweenEqualVariantsLosesAndRepeatsNothing(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int limit, @ForAll boolean dwell) {
    Switching rule =
        Switching.highIn("queue >= " + limit + " or 40 < job < 50 or 90 < time < 99")
            .dwell(dwell ? 3 : 0);
    assertThat(served(server(true, true), rule, seed)).isEqualTo(served(true, seed));
  }

  @Test
  void aSwitchAtTheInstantOfAPendingEventKeepsIt() {
    List<Event> jobs =
        List.of(new Event(0, 1), new Event(1, -2), new Event(1.5, 3), new Event(2, -4));
    Log log = new Log("log");
    Simulator simulator =
        new Simulator(
            chain(new Script("jobs", jobs), server(false, false), log),
            Switching.highIn("job >= 0"),
            RandomStream.of(1));
    simulator.runUntil(Double.POSITIVE_INFINITY);

    assertThat(log.events)
        .containsExactly(new Event(1, 1), new Event(2, -2), new Event(3, 3), new Event(4, -4));
    assertThat(simulator.switches()).isEqualTo(3);
  }

  /** Three accumulators whose gains tell who made each step. The last keeps its sum negated. */
  private static MultiFidelity<Double> accumulators() {
    return MultiFidelity.of(
            "high",
            new Accumulator("sum", 1, 1),
            model -> model.sum,
            (model, sum) -> model.sum = sum)
        .variant("medium", () -> new Accumulator("sum", 1, 10))
        .variant(
            "low",
            () -> new Accumulator("sum", 1, -100),
            model -> -model.sum,
            (model, sum) -> model.sum = -sum)
        .state("sum", sum -> sum)
        .input("signal", IN, signal -> signal, 1)
        .build();
  }

  @Test
  void discreteTimeVariantsHandOverMappedState() {
    MultiFidelity<Double> model = accumulators();
    Switching rule =
        Switching.highIn("200 <= sum < 203").variantIn("medium", Region.between("sum", 150, 225));
    Simulator simulator = new Simulator(model, rule, RandomStream.of(1));
    List<Double> sums = new ArrayList<>();
    for (int time = 0; time < 9; time++) {
      simulator.runUntil(time);
      sums.add(model.state());
    }
    assertThat(sums).containsExactly(100.0, 200.0, 201.0, 202.0, 203.0, 213.0, 223.0, 233.0, 333.0);
  }

  private static List<Double> switchTimes(Switching rule, double... signal) {
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < signal.length; i++) {
      events.add(new Event(i + 1, signal[i]));
    }
    Switchboard board = new Switchboard(rule).keepingTimeline();
    new Simulator(chain(new Script("s", events), accumulators()), board, RandomStream.of(1))
        .runUntil(20);
    return board.timeline().stream().map(Switch::time).toList();
  }

  @Test
  void hysteresisAndDwellPreventChatter() {
    Switching rule = Switching.highIn("signal > 5");
    double[] signal = {5.1, 4.9, 5.1, 4.9, 5.1, 3};

    assertThat(switchTimes(rule, signal)).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    assertThat(switchTimes(rule.hysteresis("signal", 0.5), signal)).containsExactly(1.0, 6.0);
    assertThat(switchTimes(rule.dwell(8), signal)).containsExactly(1.0, 9.0);
    assertThat(switchTimes(rule.dwell(2), 6, 4, 4, 6)).containsExactly(1.0, 3.0, 4.0);
  }

  @Test
  void anyMessageInsideTheRegionGetsTheTarget() {
    for (double first : new double[] {6, 0}) {
      Coupled model = new Coupled("model");
      MultiFidelity<Double> sum = model.add(accumulators());
      model.connect(model.add(new Script("a", List.of(new Event(0.3, first)))), OUT, sum, IN);
      model.connect(model.add(new Script("b", List.of(new Event(0.6, 6 - first)))), OUT, sum, IN);
      Switchboard board = new Switchboard(Switching.highIn("signal > 5")).keepingTimeline();
      new Simulator(model, board, RandomStream.of(1)).runUntil(5);

      List<Switch> expected = new ArrayList<>(List.of(new Switch(1, "model.sum", "low", "high")));
      if (first == 6) {
        expected.add(new Switch(2, "model.sum", "high", "low"));
      }
      assertThat(board.timeline()).isEqualTo(expected);
    }
  }

  @Test
  void mistakesNameTheComponent() {
    assertThatThrownBy(() -> served(server(true, false), Switching.highIn("queu > 1"), 1))
        .isInstanceOf(InputException.class)
        .hasMessage(
            "model.server has no variable 'queu'; did you mean queue? it has queue, job, time");
    assertThatThrownBy(
            () -> switchTimes(Switching.highIn("nothing").variantIn("medum", Region.everything())))
        .hasMessageContaining("model.sum has no lower variant 'medum'; did you mean medium?");
    assertThatThrownBy(() -> served(new Server(true), Switching.highIn("nothing"), 1))
        .hasMessageContaining("'model' has no multi-fidelity component");
    assertThatThrownBy(() -> switchTimes(Switching.highIn("signal > 1"), Double.NaN))
        .hasMessageContainingAll("model.sum", "'signal' is NaN");
  }

  @Test
  void aVariantMustBeADropIn() {
    for (Component variant :
        List.of(new Log("log"), new Server(true), new Accumulator("a", 2, 1))) {
      Component model =
          MultiFidelity.<Component, Integer>of(
                  "high", new Accumulator("sum", 1, 1), m -> 0, (m, s) -> {})
              .variant("odd", () -> variant)
              .build();
      assertThatThrownBy(() -> served(model, Switching.highIn("everything"), 1))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("model.sum: the variant 'odd'");
    }
  }
}
