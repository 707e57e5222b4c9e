package dev.forerun.actors.internal.infer;

import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.internal.tempering.TemperedFit;
import dev.forerun.core.internal.tempering.Tempering;
import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.model.RunFailedException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Tempering for a host program. */
record EmbeddedTempering(InferenceRequest request) implements MethodRun {
  private static final int POLL_MILLIS = 100;

  EmbeddedTempering {
    Tempering.check(request);
  }

  @Override
  public SmcWorkload workload() {
    return SmcWorkload.ofLikelihood(request.problem(), System::nanoTime);
  }

  /** The driver has a thread of its own, so that this one is free to report and to listen. */
  @Override
  public InferenceResult run(
      Engine engine, Consumer<InferenceProgress> progress, BooleanSupplier stopRequested) {
    CompletableFuture<StopReason> stop = Background.wallTimer(request.stop().wallSeconds());
    try (var pool = engine.open(workload())) {
      Tempering tempering = new Tempering(request, pool, stop);
      CompletableFuture<TemperedFit> run =
          Background.supply("forerun-tempering", () -> tempering.run(new Tempering.Observer() {}));
      while (!run.isDone()) {
        Tasks.await(
            run.handle((fit, failure) -> true)
                .completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS));
        progress.accept(tempering.progress());
        if (stopRequested.getAsBoolean()) {
          stop.complete(StopReason.CANCELLED);
        }
      }
      TemperedFit result = Tasks.await(run);
      if (result.fit().hasPosterior()) {
        return result.result();
      }
      throw result.fit().stoppedBy() == StopReason.CANCELLED
          ? new CancellationException("the run was cancelled before its first generation closed")
          : new RunFailedException(
              "the run ended before its first generation closed; raise its limits");
    } finally {
      stop.complete(StopReason.CANCELLED);
    }
  }
}
