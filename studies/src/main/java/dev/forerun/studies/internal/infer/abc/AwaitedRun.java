package dev.forerun.studies.internal.infer.abc;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.infer.HostedRun;
import dev.forerun.actors.internal.infer.RunObserver;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Runs one inference on a command's engine, and waits for it. */
abstract class AwaitedRun implements RunObserver {
  final RunContext context;
  private final CompletableFuture<Ending> ending = new CompletableFuture<>();

  record Ending(Snapshot snapshot, StopReason reason) {}

  AwaitedRun(RunContext context) {
    this.context = context;
  }

  final Ending await(Start start) {
    Engine engine = context.engine();
    ActorRef<InferenceActor.Command> supervisor =
        engine.spawn(HostedRun.create(start, engine.workers(), this), "inference");
    context.onStop(() -> supervisor.tell(InferenceActor.Command.CANCEL));
    try {
      return ending.join();
    } catch (CompletionException failure) {
      throw (RuntimeException) requireNonNull(failure.getCause());
    }
  }

  @Override
  public final void warning(String message) {
    context.warn(message);
  }

  @Override
  public final void finished(Snapshot snapshot, StopReason reason) {
    ending.complete(new Ending(snapshot, reason));
  }

  @Override
  public final void failed(RuntimeException cause) {
    ending.completeExceptionally(cause);
  }
}
