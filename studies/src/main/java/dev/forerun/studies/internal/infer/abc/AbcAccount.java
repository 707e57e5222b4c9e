package dev.forerun.studies.internal.infer.abc;

import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.schedule.Status;
import dev.forerun.core.abc.internal.schedule.WorkerTimeline;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.studies.internal.infer.report.MethodAccount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What ABC adds to an inference's results.
 *
 * @param status null unless the run goes on
 */
public record AbcAccount(
    AbcStudy abc, AbcHistory history, @Nullable Status status, List<WorkerTimeline.Span> timeline)
    implements MethodAccount {
  private static final String ADJUSTED =
      "The regression adjustment has been applied to them, unless a warning says otherwise.";
  private static final String TOO_EARLY =
      " While the threshold is high, it can give narrow intervals in the wrong place.";

  @Override
  public String name() {
    return "abc";
  }

  @Override
  public String stage(GenerationFigures last) {
    return "generation " + last.number() + ", " + level(last);
  }

  private static String level(GenerationFigures figures) {
    return GenerationCharts.levelName(figures)
        + " "
        + Numbers.digits(GenerationCharts.level(figures), 4);
  }

  @Override
  public void addTo(Summary summary) {
    summary.put("scheduling", abc.scheduling());
  }

  @Override
  public void addTo(Summary entry, GenerationFigures generation) {
    entry
        .put("acceptance_rate", generation.acceptanceRate())
        .put("preliminary_share", generation.preliminaryShare());
  }

  @Override
  public void addTo(Report report) {
    if (history.hasPosterior()) {
      GenerationFigures last = history.lastGeneration().figures();
      report.figure(
          "Generations",
          Numbers.count(last.number()),
          level(last) + ", " + abc.scheduling() + " scheduling");
      if (abc.settings().adjusts()) {
        report.answer(status == null ? ADJUSTED : ADJUSTED + TOO_EARLY);
      }
    }
    if (status != null) {
      report.answer("Now " + status.describe() + ".");
    }
    report.section("How the run went", GenerationCharts.of(history.generations(), timeline));
  }
}
