package dev.forerun.studies.internal.kind;

import dev.forerun.actors.internal.Engine;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.Sweeps;
import dev.forerun.core.internal.smc.pool.PoolWorkers;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.model.RunFailedException;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;

/** Runs each model of a problem once at a draw of its prior, for {@code forerun check}. */
public final class ModelTrial {
  /** A model may fail for some parameters, so a first failure is not the last word. */
  private static final int TRIES = 10;

  private ModelTrial() {}

  /** The outcome puts a score in words, as in "a log likelihood of -3". */
  public static void print(
      SmcWorkload workload, Terminal terminal, DoubleFunction<String> outcome) {
    Problem problem = workload.problem();
    terminal.progress(() -> "running the model once");
    try (Engine engine = Engine.local(1);
        var pool = engine.open(workload);
        PoolWorkers workers = new PoolWorkers(pool, new CompletableFuture<>())) {
      for (int model = 0; model < problem.models().size(); model++) {
        ParameterSpace space = problem.space(model);
        SmcReply run =
            firstSuccess(
                new Sweeps(workers, model, SmcWorkload.dimension(space), problem.seed()), terminal);
        terminal
            .out()
            .printf(
                "The model%s ran in %s at %s, with %s.%n",
                problem.modelChoice() ? " " + problem.models().get(model).name() : "",
                Numbers.duration(run.spent().seconds()),
                space.named(SmcWorkload.values(space, run.points()[0])),
                outcome.apply(run.scores()[0]));
      }
    } finally {
      terminal.endProgress();
    }
  }

  private static SmcReply firstSuccess(Sweeps sweeps, Terminal terminal) {
    for (int failed = 0; failed < TRIES; failed++) {
      SmcReply run = sweeps.drawPrior(1);
      if (run.spent().failures() == 0) {
        if (failed > 0) {
          terminal.warn(
              "%s of %s simulations failed, the first with: %s"
                  .formatted(failed, failed + 1, sweeps.spent().firstFailure()));
        }
        return run;
      }
    }
    throw new RunFailedException(
        "the model failed %s times out of %s, the first time with: %s"
            .formatted(TRIES, TRIES, sweeps.spent().firstFailure()));
  }
}
