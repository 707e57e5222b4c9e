package dev.forerun.core.fidelity.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.fidelity.FidelityResult.Setting;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExplorerTest {
  @Test
  void theSearchClosesInOnTheEdgeOfTheBudget() {
    Explorer explorer =
        new Explorer(
            new SearchSpace(0.05, Map.of("x", new SearchSpace.Range(0, 1000)), 20),
            List.of(new Condition.Bound("x", true, false, 900)));
    for (int round = 0; round < Explorer.ROUNDS; round++) {
      for (double[] bounds : explorer.propose(round)) {
        double error = 0.05 * 321 / (1 + bounds[0]);
        double speedup = 2000 / (100 + bounds[0]);
        explorer.learn(
            bounds,
            new Setting("", new Estimate(speedup, 0, 0), new Estimate(error, error, error)));
      }
    }
    assertThat(explorer.finalists().get(0)[0]).isBetween(320.0, 340.0);
    assertThat(explorer.finalists().stream().map(bounds -> bounds[0]).toList())
        .hasSize(3)
        .isSorted();
  }
}
