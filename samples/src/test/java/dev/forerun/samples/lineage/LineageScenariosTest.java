package dev.forerun.samples.lineage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import akka.Done;
import akka.actor.PoisonPill;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.pattern.StatusReply;
import com.typesafe.config.ConfigFactory;
import dev.forerun.actors.lineage.EventSource;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Scenarios to copy, for a host that runs the event source in its own actor system. */
class LineageScenariosTest {
  private static final ActorTestKit KIT =
      ActorTestKit.create(
          ConfigFactory.parseString("akka.actor.testkit.typed.single-expect-default = 60s"));
  private static final Mutation MUTATION = new Mutation(1e-9, 1);

  private final TestProbe<StatusReply<Done>> room = KIT.createTestProbe();
  private final TestProbe<StatusReply<LineageEstimate>> answers = KIT.createTestProbe();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  @Test
  void aQueryInMidStreamCoversEveryRowBeforeIt() {
    var settings = LineageSettings.of(10, MUTATION);
    var source = KIT.spawn(EventSource.create(settings, 2));

    source.tell(new EventSource.Append(Events.of(1.0, 90, 0), room.ref()));
    source.tell(new EventSource.Query(answers.ref()));
    LineageEstimate soFar = answers.receiveMessage().getValue();

    assertThat(soFar.population()).isEqualTo(100);
    assertThat(soFar.probabilityAny()).isCloseTo(90e-9, withinPercentage(0.001));
    source.tell(new EventSource.Append(Events.of(2.0, 10, 0), room.ref()));
    assertThat(finish(source).probabilityAny()).isCloseTo(100e-9, withinPercentage(0.001));
  }

  @Test
  void slowAnalyzersHoldTheSenderBackAndNoEventIsDropped() {
    CompletableFuture<Boolean> gate = new CompletableFuture<>();
    var source = start(mutationAfter(gate::join), 0);
    int full = EventSource.MOST_WAITING_ROWS;

    source.tell(new EventSource.Append(turnover(1, 1), room.ref()));
    room.expectMessage(StatusReply.ack());
    source.tell(new EventSource.Append(turnover(2, full), room.ref()));
    room.expectNoMessage(Duration.ofMillis(300));

    gate.complete(true);
    room.expectMessage(StatusReply.ack());
    assertThat(finish(source).events()).isEqualTo(2L * (1 + full));
  }

  @Test
  void anAnalyzerThatCrashesIsRebuiltWithNothingMissedOrCountedTwice() {
    AtomicBoolean crashNext = new AtomicBoolean();
    RareEvent fragile =
        mutationAfter(
            () -> {
              if (crashNext.getAndSet(false)) {
                throw new IllegalStateException("a crash in the middle of a batch");
              }
            });

    LineageEstimate afterCrash = twoBatches(start(fragile, 500), () -> crashNext.set(true));

    assertThat(crashNext).isFalse();
    assertThat(afterCrash).usingRecursiveComparison().isEqualTo(undisturbed());
  }

  @Test
  void analyzersThatAreKilledAreRebuilt() {
    var source = start(mutationAfter(() -> {}), 500);
    Runnable killAnalyzers =
        () ->
            KIT.system()
                .classicSystem()
                .actorSelection(source.path().child("*"))
                .tell(PoisonPill.getInstance(), null);

    assertThat(twoBatches(source, killAnalyzers))
        .usingRecursiveComparison()
        .isEqualTo(undisturbed());
  }

  @Test
  void aSubscriberHearsEachEstimate() {
    TestProbe<LineageEstimate> subscriber = KIT.createTestProbe();
    var source = start(MUTATION, 0);

    source.tell(new EventSource.Subscribe(subscriber.ref()));
    source.tell(new EventSource.Append(Events.of(1.0, 5, 2), room.ref()));

    assertThat(subscriber.receiveMessage().population()).isEqualTo(13);
    source.tell(new EventSource.Cancel());
    subscriber.expectTerminated(source);
  }

  private static ActorRef<EventSource.Command> start(RareEvent event, int replicates) {
    var settings = LineageSettings.of(10, event).withReplicates(replicates);
    return KIT.spawn(EventSource.create(settings, 2));
  }

  private LineageEstimate twoBatches(ActorRef<EventSource.Command> source, Runnable between) {
    source.tell(new EventSource.Append(Events.of(1.0, 200, 50), room.ref()));
    source.tell(new EventSource.Query(answers.ref()));
    assertThat(answers.receiveMessage().isSuccess()).isTrue();
    between.run();
    source.tell(new EventSource.Append(turnover(2, 100), room.ref()));
    return finish(source);
  }

  private LineageEstimate undisturbed() {
    return twoBatches(start(mutationAfter(() -> {}), 500), () -> {});
  }

  private LineageEstimate finish(ActorRef<EventSource.Command> source) {
    source.tell(new EventSource.Finish(answers.ref()));
    return answers.receiveMessage().getValue();
  }

  /** So many rows at one time, each with a division and a death. */
  private static Events turnover(double time, int rows) {
    double[] times = new double[rows];
    long[] ones = new long[rows];
    Arrays.fill(times, time);
    Arrays.fill(ones, 1);
    return new Events(times, ones, ones);
  }

  /** The hook runs on the worker, which lets a test stall or break an analysis. */
  private static RareEvent mutationAfter(Runnable hook) {
    return new RareEvent() {
      @Override
      public double gain(double rare, double population) {
        hook.run();
        return MUTATION.gain(rare, population);
      }

      @Override
      public double loss(double rare, double population) {
        return MUTATION.loss(rare, population);
      }
    };
  }
}
