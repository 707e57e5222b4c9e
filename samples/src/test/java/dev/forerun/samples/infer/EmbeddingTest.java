package dev.forerun.samples.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.api.Inference;
import dev.forerun.core.abc.GenerationSummary;
import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class EmbeddingTest {
  private static InferenceStudy.Builder study(Model model) {
    return InferenceStudy.of(model)
        .prior("x", Distribution.uniform(0, 1))
        .observed(0.5)
        .population(50);
  }

  private static double[] noisy(Parameters parameters, RandomStream random) {
    return new double[] {random.nextGaussian(parameters.get(0), 0.1)};
  }

  /** Six standard errors, since timing changes which proposals a look-ahead run draws from. */
  @Test
  void theExampleFindsTheConjugatePosterior() {
    Posterior.Marginal mu = InferenceExample.fit();
    assertThat(mu.mean()).isCloseTo(1.2, within(6 * mu.meanError()));
    assertThat(mu.sd()).isCloseTo(Math.sqrt(0.2), within(0.1));
  }

  @Test
  void aHostFollowsProgressAndCancels() throws Exception {
    CountDownLatch inSecondGeneration = new CountDownLatch(1);
    InferenceStudy endless = study(EmbeddingTest::noisy).thresholds(0.3, 0).build();
    try (Inference inference =
        Inference.start(
            endless,
            1,
            progress -> {
              if (progress.generation() == 2) {
                inSecondGeneration.countDown();
              }
            })) {
      inSecondGeneration.await();
      inference.cancel();
      InferenceResult result = inference.result().toCompletableFuture().get();
      assertThat(result.stoppedBy()).isEqualTo(StopReason.CANCELLED);
      assertThat(result.posterior().generation().threshold()).isEqualTo(0.3);
    }
  }

  @Test
  void aSubscriberHearsOfProgressAndOfTheEnd() throws Exception {
    BlockingQueue<InferenceProgress> heard = new LinkedBlockingQueue<>();
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    InferenceStudy endless = study(EmbeddingTest::noisy).thresholds(0.3, 0).build();
    try (Inference inference = Inference.start(endless, 1)) {
      inference.progress().subscribe(new Collecting(heard, ended));
      InferenceProgress progress = heard.take();
      while (progress.generation() < 2) {
        progress = heard.take();
      }
      assertThat(progress.threshold()).isZero();
      assertThat(progress.population()).isEqualTo(50);
      assertThat(progress.busyWorkers()).isBetween(0, 1);
      assertThat(ended).isNotDone();
      inference.cancel();
      assertThat(ended.get()).isTrue();
      assertThat(inference.await().generations())
          .extracting(GenerationSummary::number)
          .containsExactly(1);
    }
  }

  private record Collecting(
      BlockingQueue<InferenceProgress> heard, CompletableFuture<Boolean> ended)
      implements Flow.Subscriber<InferenceProgress> {
    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(InferenceProgress progress) {
      heard.add(progress);
    }

    @Override
    public void onError(Throwable cause) {
      ended.completeExceptionally(cause);
    }

    @Override
    public void onComplete() {
      ended.complete(true);
    }
  }

  @Test
  void aSimulationThatNeverReturnsTimesOutAndItsWorkerIsReplaced() {
    Semaphore never = new Semaphore(0);
    Model model =
        (parameters, random) -> {
          if (parameters.get(0) > 0.9) {
            never.acquireUninterruptibly();
          }
          return noisy(parameters, random);
        };
    try (Inference inference =
        Inference.start(study(model).thresholds(1).timeout(Duration.ofMillis(300)).build(), 4)) {
      InferenceResult result = inference.await();
      assertThat(result.failedSimulations()).isPositive();
      assertThat(result.firstFailure().orElseThrow()).contains("timeout of 300 ms");
      assertThat(result.posterior().marginal("x").quantile(1)).isLessThanOrEqualTo(0.9);
    } finally {
      never.release(1000);
    }
  }

  @Test
  void aModelThatAlwaysFailsThrowsItsOwnText() {
    Model broken =
        (parameters, random) -> {
          throw new IllegalStateException("no licence");
        };
    assertThatThrownBy(() -> Inference.run(study(broken).build()))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("no licence");
  }
}
