package dev.forerun.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class TailTest {
  private static Tail hundredExponentials() {
    return Tail.of(Term.of(100, Distribution.exponential(1)));
  }

  @Test
  void oneSeedGivesOneResultOnAnyNumberOfWorkers() {
    List<TailEstimate> heard = new ArrayList<>();
    Tail tail = hundredExponentials().side(Side.LOWER).thresholds(50, 10).samples(50_000);

    List<TailEstimate> one = tail.workers(1).run();
    List<TailEstimate> five = tail.workers(5).onEstimate(heard::add).start().join();

    assertThat(five).isEqualTo(one).containsExactlyInAnyOrderElementsOf(heard);
    assertThat(one.get(1).probability())
        .isCloseTo(
            Distribution.gamma(100, 1).cumulative(10),
            withinPercentage(400 * one.get(1).relativeError()));
  }

  @Test
  void anInterruptEndsTheRunAndStaysSet() {
    Tail endless =
        hundredExponentials()
            .thresholds(0, 200)
            .targetRelativeError(1e-5, 1_000_000_000_000L)
            .onEstimate(first -> Thread.currentThread().interrupt());

    assertThatThrownBy(endless::run).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  /** Within four standard errors. */
  @Test
  void simpleSamplesFindACommonEvent() {
    TailEstimate estimate =
        hundredExponentials().thresholds(110).simpleSamples(20_000).run().get(0);

    TailEstimate.SimpleSample simple = estimate.simple();
    assertThat(simple.samples()).isEqualTo(20_000);
    assertThat(simple.probability())
        .isCloseTo(
            Distribution.gamma(100, 1).survival(110),
            withinPercentage(400 * simple.relativeError()));
  }

  @Test
  void aRefusalFailsTheFuture() {
    Tail undefined =
        Tail.of(Term.of(10, Distribution.normal(0, 1)).withTransform(Math::sqrt)).thresholds(100);
    assertThatThrownBy(undefined.start()::join).hasCauseInstanceOf(InputException.class);
  }
}
