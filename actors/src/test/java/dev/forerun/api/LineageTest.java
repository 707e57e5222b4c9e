package dev.forerun.api;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.Design;
import dev.forerun.core.lineage.internal.DirectAnalysis;
import dev.forerun.core.lineage.internal.summary.Findings;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LineageTest {
  private static final LineageSettings SETTINGS = LineageSettings.of(50, new Mutation(1e-6, 1));

  private static void turnOver(EventSink sink, int from, int to) {
    for (int i = from; i < to; i++) {
      sink.division(i);
      sink.death(i + 0.5);
    }
  }

  private static LineageSettings withGain(DoubleSupplier gain) {
    return LineageSettings.of(
        50,
        new RareEvent() {
          @Override
          public double gain(double rare, double population) {
            return gain.getAsDouble();
          }

          @Override
          public double loss(double rare, double population) {
            return 0;
          }
        });
  }

  @Test
  void aStreamWithQueriesEqualsOnePass() {
    LineageSettings settings = SETTINGS.withReplicates(200);
    DirectAnalysis direct = new DirectAnalysis(Design.of(settings), 0, 50);
    turnOver(direct, 0, 100_000);

    try (Lineage lineage = Lineage.open(settings)) {
      assertThat(lineage.estimate().probabilityAny()).isZero();
      turnOver(lineage, 0, 777);
      assertThat(lineage.estimate().events()).isEqualTo(2 * 777);
      turnOver(lineage, 777, 100_000);

      assertThat(Findings.of(List.of(lineage.finish()), List.of()))
          .usingRecursiveComparison()
          .isEqualTo(direct.finish());
      assertThat(lineage.estimate()).isSameAs(lineage.finish());
      assertThatThrownBy(() -> lineage.death(1e6)).hasMessageContaining("has ended");
    }
  }

  @Test
  void aSlowHostIsHeardWithoutAsking() throws Exception {
    try (Lineage lineage = Lineage.open(SETTINGS)) {
      CompletableFuture<LineageEstimate> heard = new CompletableFuture<>();
      lineage.onEstimate(heard::complete);

      lineage.events(1, 3, 0);

      assertThat(heard.get(100, SECONDS).probabilityAny()).isCloseTo(3e-6, withinPercentage(0.001));
      assertThat(lineage.latest()).containsSame(heard.get());
    }
  }

  @Test
  void aSubscriberThatAsksLateGetsTheFinalEstimate() throws Exception {
    BlockingQueue<Object> signals = new LinkedBlockingQueue<>();
    LineageEstimate last;
    try (Lineage lineage = Lineage.open(SETTINGS)) {
      lineage.estimates().subscribe(recorder(signals));
      turnOver(lineage, 0, 10_000);
      last = lineage.finish();
    }

    ((Flow.Subscription) signals.take()).request(1);

    assertThat(signals.take()).isSameAs(last);
    assertThat(signals.take()).isEqualTo("complete");
  }

  private static Flow.Subscriber<LineageEstimate> recorder(BlockingQueue<Object> signals) {
    return new Flow.Subscriber<>() {
      @Override
      public void onSubscribe(Flow.Subscription subscription) {
        signals.add(subscription);
      }

      @Override
      public void onNext(LineageEstimate estimate) {
        signals.add(estimate);
      }

      @Override
      public void onError(Throwable cause) {
        signals.add(cause);
      }

      @Override
      public void onComplete() {
        signals.add("complete");
      }
    };
  }

  @Test
  void aBadEventIsRefusedAndTheStreamGoesOn() {
    try (Lineage lineage = Lineage.open(SETTINGS)) {
      lineage.division(2);

      assertThatThrownBy(() -> lineage.death(1)).isInstanceOf(InputException.class);
      assertThatThrownBy(() -> lineage.events(3, 0, 52)).isInstanceOf(InputException.class);

      assertThat(lineage.finish().population()).isEqualTo(51);
    }
  }

  @Test
  void aFailedAnalysisReachesTheHost() {
    try (Lineage lineage = Lineage.open(withGain(() -> -1))) {
      assertThatThrownBy(() -> turnOver(lineage, 0, 10_000_000))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("gain is -1");
      assertThatThrownBy(lineage::finish).isInstanceOf(InputException.class);
    }
  }

  @Test
  void anAnalyzerThatAlwaysCrashesIsGivenUp() {
    DoubleSupplier broken =
        () -> {
          throw new ArithmeticException("no luck");
        };
    try (Lineage lineage = Lineage.open(withGain(broken))) {
      lineage.division(1);

      assertThatThrownBy(lineage::finish)
          .isInstanceOf(RunFailedException.class)
          .hasMessageContaining("no luck");
    }
  }

  @Test
  void closingLetsABlockedHostGo() {
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    CompletableFuture<Double> never = new CompletableFuture<>();
    Lineage lineage =
        Lineage.open(
            withGain(
                () -> {
                  started.complete(true);
                  return never.join();
                }));
    CompletableFuture<Void> host = CompletableFuture.runAsync(() -> turnOver(lineage, 0, 1 << 30));
    started.join();

    lineage.close();

    assertThatThrownBy(host::join).hasCauseInstanceOf(RuntimeException.class);
    never.complete(0.0);
  }
}
