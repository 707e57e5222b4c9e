package dev.forerun.samples.colony;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.api.Fidelity;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityStudy;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.model.InputException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ColonyExampleTest {
  private static FidelityStudy study(String region) {
    return FidelityStudy.of(new ColonyScenario())
        .switching(Switching.highIn(region))
        .warmUp(Duration.ZERO);
  }

  @Test
  void switchingKeepsTheExtinctionsThatTheMeanFieldMisses() {
    FidelityResult result = ColonyExample.evaluate();

    assertThat(result.outputError().high()).isLessThan(0.01);
    assertThat(result.variantsAlone().get(0).error().low()).isGreaterThan(0.05);
    assertThat(result.switches()).isGreaterThan(100);
  }

  @Test
  void aMistakeFailsTheFuture() {
    assertThatThrownBy(Fidelity.of(study("cels < 5")).start()::join)
        .cause()
        .isInstanceOf(InputException.class)
        .hasMessageContaining("dish.colony has no variable 'cels'");
  }

  @Test
  void cancellingStopsTheStudy() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    AtomicReference<Thread> leader = new AtomicReference<>();
    CompletableFuture<FidelityResult> result =
        Fidelity.of(study("cells < 500").replicates(1_000_000))
            .workers(1)
            .onProgress(
                progress -> {
                  leader.set(Thread.currentThread());
                  started.countDown();
                })
            .start();
    started.await();
    result.cancel(true);
    leader.get().join(120_000);

    assertThat(leader.get().isAlive()).isFalse();
  }
}
