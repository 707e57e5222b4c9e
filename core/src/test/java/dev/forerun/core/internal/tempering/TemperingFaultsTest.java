package dev.forerun.core.internal.tempering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.coordination.virtual.VirtualPool;
import dev.forerun.core.internal.coordination.virtual.VirtualTime;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Tempering on the real supervisor and coordinators, in virtual time with seeded faults. */
class TemperingFaultsTest {
  /** Two mirrored modes, of which the positive one is a hundred times as slow. */
  private static Fit run(VirtualTime time, int workers, double crashesAbove) {
    Model model =
        (parameters, random) -> {
          time.sleep(parameters.get(0) > 0 ? 1 : 0.01);
          if (parameters.get(0) > crashesAbove) {
            time.crash();
          }
          return new double[] {Math.abs(parameters.get(0))};
        };
    InferenceRequest request =
        InferenceRequest.of(
            InferenceStudy.of(model)
                .prior("x", Distribution.uniform(-2, 2))
                .observed(1)
                .noise(Noise.normal(0.2))
                .method(Method.TEMPERING)
                .population(100)
                .stopAfterSimulations(8000)
                .build());
    try (var pool =
        new VirtualPool<>(
            time, SmcWorkload.ofLikelihood(request.problem(), time::nanos), workers)) {
      return new Tempering(request, pool, new CompletableFuture<>())
          .run(new Tempering.Observer() {})
          .fit();
    }
  }

  @Test
  void lostNodesAndFailingCoordinatorsChangeNoDrawOfTheSlowMode() {
    Fit undisturbed = run(new VirtualTime(), 1, 2);
    // About a hundred independent chains leave an error of 0.05.
    assertThat(undisturbed.draws().sampleOf(0, 0).shareBelow(0)).isCloseTo(0.5, within(0.2));

    for (int seed = 1; seed <= 3; seed++) {
      VirtualTime time =
          new VirtualTime()
              .withFaults(new VirtualTime.Faults(0.2, 0.02, 0.1, 0.02, 30, 0.005), seed);
      Fit disturbed = run(time, 12 * seed, 2);

      assertThat(disturbed.draws().values())
          .as("seed " + seed)
          .isDeepEqualTo(undisturbed.draws().values());
      assertThat(disturbed.totals().failures()).isZero();
    }
  }

  @Test
  void aSimulationThatCrashesItsProcessLeadsTheVerdict() {
    assertThat(run(new VirtualTime(), 8, 1.9).verdict().findings().get(0).code())
        .isEqualTo("set-aside");
  }
}
