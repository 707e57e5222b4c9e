package dev.forerun.api;

import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.core.fidelity.FidelityProgress;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityStudy;
import dev.forerun.core.fidelity.internal.Evaluation;
import dev.forerun.core.model.InputException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs a fidelity study on this machine's processors, or on a cluster. */
public final class Fidelity {
  private final FidelityStudy study;
  private Supplier<Engine> workers = () -> Engine.local(Runtime.getRuntime().availableProcessors());
  private Consumer<FidelityProgress> listener = progress -> {};

  private Fidelity(FidelityStudy study) {
    this.study = study;
  }

  public static Fidelity of(FidelityStudy study) {
    return new Fidelity(study);
  }

  /** Runs the recipe's study on whichever worker nodes join the cluster. */
  public static Fidelity of(Recipe<FidelityStudy> recipe, WorkerCluster cluster) {
    Fidelity fidelity = new Fidelity(recipe.build());
    fidelity.workers = () -> cluster.open(() -> Evaluation.of(recipe.build()));
    return fidelity;
  }

  /** This many in this JVM, and no cluster. One for each processor unless set. */
  public Fidelity workers(int count) {
    if (count < 1) {
      throw new InputException("a study needs at least 1 worker, not " + count);
    }
    workers = () -> Engine.local(count);
    return this;
  }

  /** Called on the thread that leads the study. If it throws, the study fails. */
  public Fidelity onProgress(Consumer<FidelityProgress> progressListener) {
    listener = progressListener;
    return this;
  }

  /** Runs the study and waits. An interrupt stops it, with a {@code CancellationException}. */
  public FidelityResult run() {
    Evaluation evaluation = Evaluation.of(study);
    evaluation.check();
    try (Engine engine = workers.get();
        var pool = engine.open(evaluation)) {
      return evaluation.run(pool, listener);
    }
  }

  /** Runs the study on another thread. Cancelling the future stops it. */
  public CompletableFuture<FidelityResult> start() {
    return Background.supply("forerun-fidelity", this::run);
  }
}
