package dev.forerun.core.fidelity;

import static dev.forerun.core.fidelity.Parts.chain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.fidelity.internal.Costs;
import dev.forerun.core.fidelity.internal.Profiles;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Meters a model on pretend clocks, so that every cost is known. */
class ProfilesTest {
  private static final long READING_NANOS = 25;

  private long cpu;
  private long stolen;

  private final class Costly extends DiscreteTime {
    private final long nanos;

    Costly(String name, long nanos) {
      super(name, 1, Parts.IN, Parts.OUT);
      this.nanos = nanos;
    }

    @Override
    protected void step(Inputs inputs) {
      cpu += nanos;
      stolen += now() == 50 ? 7_000_000 : 0;
    }
  }

  private Costs metered(Switchboard board) {
    Component target =
        MultiFidelity.of(
                "high", new Costly("engine", 9000), model -> 0, (model, state) -> cpu += 4500)
            .variant("low", () -> new Costly("engine", 900))
            .build();
    Meter meter = new Meter(() -> (cpu += READING_NANOS) + stolen, () -> cpu);
    Coupled model = chain(target, new Costly("wheel-1", 500), new Costly("wheel-2", 500));
    new Simulator(model, board.metered(meter), RandomStream.of(1)).runUntil(99);
    return meter.close(board.transitions());
  }

  @Test
  void recoversKnownCostsDespitePausesAndTheClocksOwnCost() {
    Switching rule = Switching.highIn("10 <= time < 30");
    Profiles profiles =
        new Profiles(
            List.of(metered(new Switchboard(rule).shadowing())),
            List.of(metered(new Switchboard(rule))));
    SpeedupIndex index = profiles.index(List.of("high", "low"));

    assertThat(profiles.shares().get(1).component()).isEqualTo("model.wheel-*");
    assertThat(profiles.shares().get(1).share()).isCloseTo(0.1, within(1e-3));
    assertThat(index.targetShare()).isCloseTo(0.9, within(1e-3));
    assertThat(index.variants().get(0).share()).isCloseTo(0.2, within(1e-3));
    assertThat(index.variants().get(1).relativeCost()).isCloseTo(0.1, within(1e-3));
    assertThat(index.exchangeOverhead()).isCloseTo(0.01, within(1e-4));
    double switchingNanos = 100 * 1000 + 20 * 9000 + 80 * 900 + 2 * 4500;
    assertThat(index.predictedSpeedup()).isCloseTo(1e6 / switchingNanos, within(0.01));
  }
}
