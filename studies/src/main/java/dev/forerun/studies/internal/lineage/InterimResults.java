package dev.forerun.studies.internal.lineage;

import dev.forerun.adapters.internal.report.Report;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.internal.summary.Ensemble;
import dev.forerun.core.lineage.internal.summary.Findings;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.lineage.keys.LineageStudy;
import dev.forerun.studies.internal.lineage.report.LineageReport;
import dev.forerun.studies.internal.lineage.report.LineageSummary;
import dev.forerun.studies.internal.lineage.report.ResultFiles;
import dev.forerun.studies.internal.lineage.report.Results;
import dev.forerun.studies.internal.lineage.report.Results.Ending;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands, for the progress line, the live report and the files: the trajectories that
 * are done or, before there is one, the first one's latest estimate.
 */
final class InterimResults {
  private final LineageStudy study;
  private final RunContext context;
  private final List<String> names;
  private final Ensemble ensemble = new Ensemble();
  private final long start = System.nanoTime();
  private volatile @Nullable LineageEstimate latest;
  private volatile int done;
  private volatile boolean unsaved;
  private Ending ending = Ending.RUNNING;

  InterimResults(LineageStudy study, RunContext context, List<String> names) {
    this.study = study;
    this.context = context;
    this.names = names;
  }

  /** Takes no lock, since it is called on Akka's dispatcher. */
  void update(LineageEstimate estimate) {
    latest = estimate;
    changed();
  }

  synchronized void add(Findings findings) {
    ensemble.add(findings);
    done = ensemble.size();
    changed();
  }

  void changed() {
    unsaved = true;
    context.publish(this::report);
  }

  private Optional<Results> results() {
    if (done > 0) {
      return Optional.of(new Results(study, ensemble, names, ending));
    }
    LineageEstimate estimate = latest;
    if (estimate == null || estimate.events() == 0) {
      return Optional.empty();
    }
    Ensemble partial = new Ensemble();
    partial.add(Findings.of(List.of(estimate), List.of()));
    return Optional.of(new Results(study, partial, names, ending));
  }

  private synchronized Report report() {
    return results().map(LineageReport::of).orElseGet(LineageReport::waiting);
  }

  String progress() {
    LineageEstimate now = latest;
    if (names.size() > 1 || now == null) {
      return "%s of %s trajectories".formatted(Numbers.count(done), Numbers.count(names.size()));
    }
    return "time %s, %s events, %s cells, P(any mutant) %s"
        .formatted(
            Numbers.digits(now.time(), 6),
            Numbers.count(now.events()),
            Numbers.count(now.population()),
            Numbers.brief(now.probabilityAny()));
  }

  /** Writes the files if there is anything new, so that even a killed run leaves them. */
  synchronized void save() {
    if (unsaved) {
      unsaved = false;
      results().ifPresent(this::write);
    }
  }

  private void write(Results results) {
    ResultFiles.write(results, context.directory());
    context.writeSummary(
        LineageSummary.of(results).put("wall_seconds", (System.nanoTime() - start) / 1e9));
  }

  /** Writes the final files and gives the answer, which is empty if nothing was analysed. */
  synchronized List<String> conclude(Ending how) {
    ending = how;
    Optional<Results> last = results();
    last.ifPresent(results -> results.warnings().forEach(context::warn));
    last.ifPresent(this::write);
    changed();
    return last.map(LineageReport::answer).orElse(List.of());
  }
}
