package dev.forerun.core.internal.neural;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** Where networks are trained while the driver goes on handing out simulations. */
public interface Trainer {
  /** On the driver's own thread, and at once. */
  Trainer INLINE =
      new Trainer() {
        @Override
        public <T> CompletableFuture<T> start(Function<Executor, T> job) {
          return CompletableFuture.completedFuture(job.apply(Runnable::run));
        }
      };

  /** The job is given threads for its parts. Cancelling the future ends the job. */
  <T> CompletableFuture<T> start(Function<Executor, T> job);

  /** Completes in a moment, so that a waiting driver can store, report and be stopped. */
  default CompletableFuture<?> moment() {
    return new CompletableFuture<Void>();
  }
}
