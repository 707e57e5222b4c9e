package dev.forerun.actors.internal.infer;

import dev.forerun.actors.internal.Engine;
import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.internal.neural.NeuralDriver;
import dev.forerun.core.internal.neural.NeuralListener;
import dev.forerun.core.internal.neural.NeuralProgress;
import dev.forerun.core.internal.neural.NeuralStart;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.neural.NeuralWorkload;
import dev.forerun.core.internal.posterior.Fit;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The neural method for a host program. */
record EmbeddedNeural(NeuralStudy study) implements MethodRun {
  private static final long PROGRESS_NANOS = 100_000_000;

  @Override
  public NeuralWorkload workload() {
    return new NeuralWorkload(study.problem());
  }

  @Override
  public InferenceResult run(
      Engine engine, Consumer<InferenceProgress> progress, BooleanSupplier stopRequested) {
    NeuralListener listener =
        new NeuralListener() {
          private long toldAt = System.nanoTime() - PROGRESS_NANOS;

          @Override
          public void progress(NeuralProgress now) {
            if (System.nanoTime() - toldAt >= PROGRESS_NANOS) {
              toldAt = System.nanoTime();
              progress.accept(now);
            }
          }

          @Override
          public boolean isStopRequested() {
            return stopRequested.getAsBoolean();
          }
        };
    try (var pool = engine.open(workload());
        TrainingThreads threads = new TrainingThreads()) {
      Fit fit = new NeuralDriver(study, NeuralStart.FRESH, pool, listener).run(threads).fit();
      if (!fit.hasPosterior()) {
        throw new CancellationException("the run was cancelled before its first round closed");
      }
      return fit.result();
    }
  }
}
