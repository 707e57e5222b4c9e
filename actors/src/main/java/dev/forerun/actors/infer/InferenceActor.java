package dev.forerun.actors.infer;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import dev.forerun.actors.internal.infer.HostedRun;
import dev.forerun.actors.internal.pool.LocalWorkers;
import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.internal.AbcStudy;

/** An inference as a behaviour, for hosts that have an actor system of their own, and TestKit. */
public final class InferenceActor {
  /** What the actor takes. It stops by itself when the run has ended. */
  public enum Command {
    /** Ends the run with the last closed generation. */
    CANCEL
  }

  /** What the actor tells its listener. {@link Finished} or {@link Failed} comes last. */
  public interface Notice {}

  public record Progressed(InferenceProgress progress) implements Notice {}

  public record GenerationClosed(Posterior posterior) implements Notice {}

  public record Warned(String message) implements Notice {}

  public record Finished(InferenceResult result) implements Notice {}

  /** A CancellationException where the run was cancelled before any generation closed. */
  public record Failed(RuntimeException cause) implements Notice {}

  private InferenceActor() {}

  /** Runs the study on this many workers in this JVM, each with a thread of its own. */
  public static Behavior<Command> create(
      InferenceStudy study, int workers, ActorRef<Notice> listener) {
    return HostedRun.create(AbcStudy.of(study), new LocalWorkers(workers), listener);
  }
}
