package dev.forerun.adapters.internal.infer;

import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.Table;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.History;
import dev.forerun.core.abc.internal.Status;
import dev.forerun.core.abc.internal.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The report of an inference, finished or under way. */
public final class InferReport {
  private InferReport() {}

  /** The reason is null while the run goes on, and the status is null when it does not. */
  public static Report of(
      InferDefinition study,
      History history,
      @Nullable Status status,
      List<Timeline.Span> timeline,
      @Nullable StopReason reason) {
    Report report = Report.titled("Parameter inference");
    if (reason == null && status != null) {
      report.answer(status.describe());
    }
    if (history.hasPosterior()) {
      Posterior posterior = new Posterior(study.problem(), history.lastGeneration());
      Table table = Table.of("Posterior", "parameter", "median", "2.5%", "97.5%");
      for (String name : posterior.names()) {
        Posterior.Marginal marginal = posterior.marginal(name);
        table.row(name, marginal.median(), marginal.quantile(0.025), marginal.quantile(0.975));
      }
      report.answer("The posterior after " + posterior.generation().number() + " generations.");
      report.section("Posterior", table);
    }
    return report;
  }
}
