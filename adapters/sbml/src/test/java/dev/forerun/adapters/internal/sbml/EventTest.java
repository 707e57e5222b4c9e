package dev.forerun.adapters.internal.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.core.model.RunFailedException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventTest {
  private final Sbml model = new Sbml().parameter("x", 0);

  @Test
  void aRowAtTheTimeOfAnEventShowsItsEffectOnlyIfTheTriggerHolds() {
    model.parameter("y", 0).event("(geq time 0.3)", "x", "1").event("(gt time 0.3)", "y", "1");
    double[] times = OutputTimes.evenly(0.2, 0.4, 2);
    assertThat(model.solve("x", times)).containsExactly(0, 1, 1);
    assertThat(model.solve("y", times)).containsExactly(0, 0, 1);
  }

  @Test
  void onlyATriggerThatStartsFalseFiresAtTimeZero() {
    model.event("true", "x", "(plus x 1)").event("true", "x", "(plus x 10)", "initialValue");
    assertThat(model.solve("x", 0, 1)).containsExactly(10, 10);
  }

  @Test
  void anEqualityWithTimeIsNotSteppedOver() {
    assertThat(model.event("(eq time 0.7)", "x", "1").solve("x", 100)).containsExactly(1);
  }

  @Test
  void delaysOverlapAndKeepTheirOwnValues() {
    model.event("(gt (rem time 1) 0.5)", "x", "time", "delay=2.25");
    assertThat(model.solve("x", 2.7, 3, 4))
        .containsExactly(new double[] {0, 0.5, 1.5}, within(1e-12));
  }

  @Test
  void valuesMayBeTakenAtExecution() {
    model.event("(geq time 0.1)", "x", "time", "delay=0.2", "useValuesFromTriggerTime");
    assertThat(model.solve("x", 0.3)).containsExactly(0.3);
  }

  @Test
  void anEventThatIsNotPersistentLapsesWithItsTrigger() {
    model
        .event("(lt 1 time 2)", "x", "(plus x 1)", "delay=3", "persistent")
        .event("(lt 1 time 2)", "x", "(plus x 10)", "delay=3");
    assertThat(model.solve("x", 5)).containsExactly(10);
  }

  @Test
  void prioritiesAreEvaluatedAgainAfterEachEvent() {
    String late = "useValuesFromTriggerTime";
    model
        .event("(geq time 1)", "x", "(plus (times x 10) 3)", "priority=0.5", late)
        .event("(geq time 1)", "x", "(plus (times x 10) 2)", "priority=x", late)
        .event("(geq time 1)", "x", "1", "priority=9");
    assertThat(model.solve("x", 2)).containsExactly(123);
  }

  @Test
  void equalPrioritiesAreDrawnByLot() {
    for (int winner = 0; winner < 3; winner++) {
      model.event("(geq time 1)", "x", "" + winner, "priority=1");
    }
    double[] last = model.sample(Method.ODE, "x", 1, 900);
    for (double winner : new double[] {0, 1, 2}) {
      // Four standard deviations of a binomial(900, 1/3).
      assertThat(Arrays.stream(last).filter(x -> x == winner).count()).isBetween(243L, 357L);
    }
  }

  @Test
  void everyBriefPeakOfAWaveFiresThoughNothingIsIntegrated() {
    model.event("(gt (sin time) 0.995)", "x", "(plus x 1)");
    assertThat(model.solve("x", 2000 * Math.PI)).containsExactly(1000);
    assertThat(model.sample(Method.SSA, "x", 200 * Math.PI, 1)).containsExactly(100);
  }

  @Test
  void aBallBouncesAtTheExactTimes() {
    model
        .parameter("h", 1)
        .parameter("v", 0)
        .rate("h", "v")
        .rate("v", "-2")
        .event("(lt h 0)", "v", "(times -0.5 v)")
        .event("(lt h 0)", "x", "time");
    assertThat(model.solve("x", 1.5, 2.2, 2.6))
        .containsExactly(new double[] {1, 2, 2.5}, within(1e-9));
  }

  /** V follows I / (rate - 1) towards the floor, which only the solver's error lets it cross. */
  @ParameterizedTest
  @CsvSource({"1000, 0", "30, 0", "1e7, 0", "1000, 5"})
  void aClampThatOnlySolverErrorFiresDoesNotStopTheSimulation(double rate, double floor) {
    Sbml clamped =
        new Sbml()
            .parameter("V", floor + 1)
            .parameter("I", 1)
            .rate("I", "(times -1 I)")
            .rate("V", "(minus I (times %s (minus V %s)))".formatted(rate, floor))
            .event("(lt V %s)".formatted(floor), "V", String.valueOf(floor));
    double[] times = {5, 25, 50, 1000};
    assertThat(clamped.solve("V", times))
        .containsExactly(
            Arrays.stream(times).map(t -> floor + Math.exp(-t) / (rate - 1)).toArray(),
            within(1e-11 + 1e-9 * floor));
  }

  @Test
  void aClampThatTheModelItselfPushesAgainstIsReported() {
    Sbml pushed = new Sbml().parameter("V", 1).rate("V", "-1").event("(lt V 0)", "V", "0");
    assertThatThrownBy(() -> pushed.solve("V", 2)).hasMessageContaining("without end");
  }

  @Test
  void anEndlessCascadeIsReported() {
    model.event("(eq x 0)", "x", "1", "initialValue").event("(eq x 1)", "x", "0");
    assertThatThrownBy(() -> model.solve("x", 1))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("without end");
  }

  @Test
  void aNegativeDelayAndABrokenConstraintFailTheSimulation() {
    assertThatThrownBy(() -> model.event("(gt time 1)", "x", "1", "delay=-1").solve("x", 2))
        .hasMessageContaining("delay -1");
    Sbml bounded =
        new Sbml()
            .parameter("x", 0)
            .rate("x", "2")
            .raw("Constraints", "<constraint>" + Sbml.math("(lt x 3)") + "</constraint>");
    assertThat(bounded.solve("x", 1)[0]).isCloseTo(2, within(1e-9));
    assertThatThrownBy(() -> bounded.solve("x", 2))
        .hasMessageContaining("at time 1.5")
        .hasMessageContaining("constraint");
  }
}
