package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.MeanError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An ABC run in the form that every method returns. */
public final class AbcFit {
  private AbcFit() {}

  /** With the regression adjustment, if the study asks for it. The reason is null until the end. */
  public static Fit of(AbcStudy abc, AbcHistory history, @Nullable StopReason reason) {
    Draws draws = Draws.NONE;
    List<Finding> findings = List.of();
    if (history.hasPosterior()) {
      draws = history.presented(abc).lastGeneration().draws();
      if (reason != null) {
        findings = AbcFindings.about(abc, history.lastGeneration(), draws, reason);
      }
    }
    return new Fit(
        abc.problem(),
        draws,
        MeanError.INDEPENDENT,
        history.generations(),
        history.totals(),
        reason,
        findings);
  }
}
