package dev.forerun.actors.internal.infer;

import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An inference whose method hands seeded tasks to a pool, from one thread, and writes no file. */
public interface MethodRun {
  /**
   * Blocks until the run has ended. Once asked to stop it soon returns what it has, or throws a
   * {@code CancellationException} where that is nothing.
   */
  InferenceResult run(
      Engine engine, Consumer<InferenceProgress> progress, BooleanSupplier stopRequested);

  /**
   * Throws an {@code InputException} for what the method cannot take, and starts nothing. Null for
   * ABC, which runs under its supervisor.
   */
  static @Nullable MethodRun of(InferenceRequest request) {
    return switch (request.method()) {
      case ABC -> null;
      case TEMPERING -> new EmbeddedTempering(request);
      case NEURAL -> new EmbeddedNeural(NeuralStudy.of(request));
    };
  }

  /** What {@link #run} asks of its workers, for a node that a host program's study is sent to. */
  Workload<?, ?> workload();

  /** Runs on a thread of its own, and tells the host. The result asks the run to stop. */
  default Runnable start(Engine engine, Consumer<InferenceActor.Notice> host) {
    AtomicBoolean stop = new AtomicBoolean();
    Background.run(
        () -> {
          InferenceActor.Notice last;
          try {
            last =
                new InferenceActor.Finished(
                    run(engine, now -> host.accept(new InferenceActor.Progressed(now)), stop::get));
          } catch (RuntimeException failure) {
            last = new InferenceActor.Failed(failure);
          } catch (Error failure) {
            last =
                new InferenceActor.Failed(
                    new RunFailedException("the run failed: " + failure, failure));
          }
          host.accept(last);
        });
    return () -> stop.set(true);
  }
}
