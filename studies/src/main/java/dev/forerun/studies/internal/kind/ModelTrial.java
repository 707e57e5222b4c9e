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
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs each model of a problem once at a draw of its prior, for {@code forerun check}. */
public final class ModelTrial {
  /** A model may fail for some parameters, so a first failure is not the last word. */
  public static final int TRIES = 10;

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
        Sweeps sweeps = new Sweeps(workers, model, SmcWorkload.dimension(space), problem.seed());
        SmcReply run =
            firstSuccess(
                attempt -> sweeps.drawPrior(1),
                tried -> tried.spent().failures() == 0 ? null : tried.spent().firstFailure(),
                terminal);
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

  /**
   * The first attempt that works, with a warning if others failed before it.
   *
   * @param failure gives the cause of an attempt that failed, and null otherwise
   */
  public static <T> T firstSuccess(
      IntFunction<T> attempt, Function<T, @Nullable String> failure, Terminal terminal) {
    String first = null;
    for (int failed = 0; failed < TRIES; failed++) {
      T run = attempt.apply(failed);
      String cause = failure.apply(run);
      if (cause == null) {
        if (failed > 0) {
          terminal.warn(
              "%s of %s simulations failed, the first with: %s"
                  .formatted(failed, failed + 1, first));
        }
        return run;
      }
      first = first == null ? cause : first;
    }
    throw neverWorked(first);
  }

  public static RunFailedException neverWorked(@Nullable String firstFailure) {
    return new RunFailedException(
        "the model failed %s times out of %s, the first time with: %s"
            .formatted(TRIES, TRIES, firstFailure));
  }
}
