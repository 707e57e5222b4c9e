package dev.forerun.actors.internal;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.ConfigFactory;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.actors.internal.pool.LocalWorkers;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.core.model.RunFailedException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

final class LocalEngine implements Engine {
  private final LocalWorkers workers;
  private final CompletableFuture<ActorSystem<Void>> system;
  private volatile boolean used;

  LocalEngine(int workerCount) {
    workers = new LocalWorkers(workerCount);
    system =
        CompletableFuture.supplyAsync(
            () -> ActorSystems.start(ConfigFactory.empty()), Background.EXECUTOR);
  }

  @Override
  public ActorSystem<Void> system() {
    used = true;
    try {
      return system.join();
    } catch (CompletionException failure) {
      throw new RunFailedException(
          "the actor system did not start: " + failure.getCause(), failure);
    }
  }

  @Override
  public WorkerSource workers() {
    return workers;
  }

  @Override
  public void close() {
    CompletableFuture<Void> stopped =
        system.thenAcceptAsync(ActorSystems::stop, Background.EXECUTOR);
    // A study refused for bad input should not wait for a system that it never used.
    if (used) {
      Background.await(stopped, 15);
    }
    workers.awaitRunnersClosed();
  }
}
