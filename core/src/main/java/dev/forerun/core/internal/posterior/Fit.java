package dev.forerun.core.internal.posterior;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What any method of inference returns, finished or under way.
 *
 * @param draws {@link Draws#NONE} until a generation has closed
 * @param generations in order, without a sample of the prior; the draws belong to the last
 * @param stoppedBy null while the run goes on
 * @param checks the method's own, run for the verdict, which adds those that every method gets
 * @param fresh simulations made from the posterior after it was fitted, if the method paid for any
 */
public record Fit(
    Problem problem,
    Draws draws,
    MeanError meanError,
    List<GenerationFigures> generations,
    Totals totals,
    @Nullable StopReason stoppedBy,
    Supplier<List<Finding>> checks,
    Draws fresh) {

  public Fit(
      Problem problem,
      Draws draws,
      MeanError meanError,
      List<GenerationFigures> generations,
      Totals totals,
      @Nullable StopReason stoppedBy,
      List<Finding> findings,
      Draws fresh) {
    this(problem, draws, meanError, generations, totals, stoppedBy, () -> findings, fresh);
  }

  public Fit(
      Problem problem,
      Draws draws,
      MeanError meanError,
      List<GenerationFigures> generations,
      Totals totals,
      @Nullable StopReason stoppedBy,
      List<Finding> findings) {
    this(problem, draws, meanError, generations, totals, stoppedBy, findings, Draws.NONE);
  }

  public boolean hasPosterior() {
    return draws.size() > 0;
  }

  public GenerationFigures last() {
    return generations.get(generations.size() - 1);
  }

  /** Runs the diagnostics, so keep what it returns. */
  public Verdict verdict() {
    List<Finding> all = new ArrayList<>(checks.get());
    Diagnostics.addTo(all, this);
    return Verdict.of(problem.parameterNames(), all);
  }

  public Posterior posterior() {
    return new PosteriorView(this);
  }

  /** Only once the run has stopped. */
  public InferenceResult result() {
    return new InferenceResultView(this, requireNonNull(stoppedBy));
  }
}
