package dev.forerun.api;

import akka.actor.typed.ActorRef;
import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.LatestPublisher;
import dev.forerun.actors.internal.infer.HostedRun;
import dev.forerun.actors.internal.infer.MethodRun;
import dev.forerun.actors.internal.infer.Notices;
import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A running inference, on workers in this JVM or a {@link WorkerCluster}. It writes no file. */
public final class Inference implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Inference.class.getName());

  private final Engine engine;
  private final Runnable canceller;
  private final Consumer<InferenceProgress> listener;
  private final CompletableFuture<InferenceResult> result = new CompletableFuture<>();
  private final LatestPublisher<InferenceProgress> progress = new LatestPublisher<>();

  private volatile @Nullable Thread listenerThread;

  private Inference(
      InferenceStudy study, Supplier<Engine> workers, Consumer<InferenceProgress> listener) {
    this.listener = listener;
    InferenceRequest request = InferenceRequest.of(study);
    MethodRun run = MethodRun.of(request);
    request.requireMemory();
    engine = workers.get();
    canceller = run == null ? supervise(request.abc()) : run.start(engine, this::take);
  }

  private Runnable supervise(AbcStudy abc) {
    ActorRef<InferenceActor.Command> supervisor =
        engine.spawn(
            HostedRun.create(Start.fresh(abc), engine.workers(), new Notices(abc, this::take)),
            "inference");
    return () -> supervisor.tell(InferenceActor.Command.CANCEL);
  }

  /** Runs a study with a worker for each core, and waits for it. */
  public static InferenceResult run(InferenceStudy study) {
    try (Inference inference = start(study, Runtime.getRuntime().availableProcessors())) {
      return inference.await();
    }
  }

  public static Inference start(InferenceStudy study, int workers) {
    return start(study, workers, progress -> {});
  }

  /** The listener is called a few times a second on one thread. If it throws, the run fails. */
  public static Inference start(
      InferenceStudy study, int workers, Consumer<InferenceProgress> listener) {
    return new Inference(study, () -> Engine.local(workers), listener);
  }

  /** Runs the recipe's study on whichever worker nodes join the cluster. */
  public static Inference start(Recipe<InferenceStudy> recipe, WorkerCluster cluster) {
    return start(recipe, cluster, progress -> {});
  }

  public static Inference start(
      Recipe<InferenceStudy> recipe, WorkerCluster cluster, Consumer<InferenceProgress> listener) {
    InferenceStudy study = recipe.build();
    String outline = InferenceRequest.of(study).outline();
    return new Inference(study, () -> cluster.open(() -> workload(recipe, outline)), listener);
  }

  /** On a worker node. */
  private static Workload<?, ?> workload(Recipe<InferenceStudy> recipe, String outline) {
    InferenceRequest request = InferenceRequest.of(recipe.build());
    if (!request.outline().equals(outline)) {
      throw new RunFailedException(
          "the recipe builds a study with another seed, priors or data here than in the host; work those out in the host, and let the recipe capture them");
    }
    MethodRun run = MethodRun.of(request);
    return run == null ? new InferenceWorkload(request.abc()) : run.workload();
  }

  /** A subscriber that falls behind misses updates, and never slows the run. */
  public Flow.Publisher<InferenceProgress> progress() {
    return progress;
  }

  /** Completes once the workers have stopped. */
  public CompletionStage<InferenceResult> result() {
    return result.minimalCompletionStage();
  }

  /**
   * Waits for the result. An interrupt cancels the run, and stays set.
   *
   * @throws RunFailedException if the run failed
   * @throws java.util.concurrent.CancellationException if cancelled before any generation closed
   */
  public InferenceResult await() {
    try {
      try {
        return result.get();
      } catch (InterruptedException interrupt) {
        cancel();
        Thread.currentThread().interrupt();
        return result.join();
      }
    } catch (ExecutionException | CompletionException failure) {
      throw failure.getCause() instanceof RuntimeException cause
          ? cause
          : new RunFailedException("the run failed", failure);
    }
  }

  /** Ends the run soon. Its result is then the last closed generation. */
  public void cancel() {
    canceller.run();
  }

  /** Cancels the run if it is still going, and waits for its workers to stop. */
  @Override
  public void close() {
    cancel();
    // The listener's own thread is the one that completes the result.
    if (!Thread.currentThread().equals(listenerThread)) {
      result.handle((value, failure) -> true).join();
    }
  }

  private void take(InferenceActor.Notice notice) {
    if (notice instanceof InferenceActor.Progressed progressed) {
      progress.publish(progressed.progress());
      listenerThread = Thread.currentThread();
      listener.accept(progressed.progress());
    } else if (notice instanceof InferenceActor.Warned warned) {
      LOG.log(System.Logger.Level.WARNING, warned.message());
    } else if (notice instanceof InferenceActor.Finished finished) {
      engine.close();
      progress.end(null, null);
      result.complete(finished.result());
    } else if (notice instanceof InferenceActor.Failed failed) {
      engine.close();
      progress.end(null, failed.cause());
      result.completeExceptionally(failed.cause());
    }
  }
}
