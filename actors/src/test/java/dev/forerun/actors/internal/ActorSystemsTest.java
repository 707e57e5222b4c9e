package dev.forerun.actors.internal;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorRef;
import akka.actor.ExtendedActorSystem;
import akka.actor.SystemGuardian;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ActorSystemsTest {
  private final ActorSystem<Void> system = ActorSystems.start(ConfigFactory.empty());

  /** Artery is such a hook, and sometimes never answers. */
  @Test
  void aSystemStopsThoughATerminationHookNeverAnswers() {
    ActorRef mute =
        Adapter.toClassic(system.systemActorOf(Behaviors.ignore(), "mute", Props.empty()));
    ((ExtendedActorSystem) system.classicSystem())
        .systemGuardian()
        .tell(SystemGuardian.RegisterTerminationHook$.MODULE$, mute);
    ActorSystems.stop(system);
    assertThat(system.getWhenTerminated().toCompletableFuture()).isDone();
  }

  @Test
  void theProcessHearsOfAnActorThatRunsOutOfMemory() {
    Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
    CompletableFuture<Throwable> heard = new CompletableFuture<>();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> heard.complete(failure));
    try {
      ActorSystems.spawn(
          system,
          Behaviors.setup(
              context -> {
                throw new OutOfMemoryError("as this test pretends");
              }),
          "greedy");
      assertThat(heard.join()).isInstanceOf(OutOfMemoryError.class);
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(usual);
      ActorSystems.stop(system);
    }
  }
}
