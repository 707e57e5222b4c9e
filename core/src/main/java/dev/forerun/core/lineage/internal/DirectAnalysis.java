package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.Timeline;
import dev.forerun.core.lineage.internal.events.Census;
import dev.forerun.core.lineage.internal.events.EventBuffer;
import dev.forerun.core.lineage.internal.summary.Findings;
import java.util.List;

/** A whole {@link Design} for one trajectory, on the thread that reports the events. */
public final class DirectAnalysis implements EventSink {
  private static final int BATCH_ROWS = 4096;

  private final Design design;
  private final long initialPopulation;
  private final List<List<Analyzer>> analyses;
  private final Census census;
  private final History history;
  private final EventBuffer buffer = new EventBuffer();

  public DirectAnalysis(Design design, long trajectory, long initialPopulation) {
    this.design = design;
    this.initialPopulation = initialPopulation;
    census = Census.start(initialPopulation);
    history = new History(design);
    analyses = design.plans(trajectory, initialPopulation).stream().map(this::start).toList();
  }

  private List<Analyzer> start(AnalysisPlan plan) {
    return Checkpoint.start(plan).stream()
        .map(checkpoint -> checkpoint.resume(design.events().get(plan.event())))
        .toList();
  }

  @Override
  public void events(double time, long divisions, long deaths) {
    census.count(time, divisions, deaths);
    history.events(time, divisions, deaths);
    buffer.add(time, divisions, deaths);
    if (buffer.rows() == BATCH_ROWS) {
      flush();
    }
  }

  private void flush() {
    Events batch = buffer.drain();
    analyses.forEach(analyzers -> analyzers.forEach(analyzer -> analyzer.accept(batch)));
  }

  public Findings finish() {
    flush();
    List<LineageEstimate> estimates = analyses.stream().map(this::finish).toList();
    List<Timeline> timing =
        history.drain().stream()
            .map(rows -> Timing.of(design.settings().event(), initialPopulation, rows, false))
            .toList();
    return Findings.of(estimates, timing);
  }

  private LineageEstimate finish(List<Analyzer> analyzers) {
    analyzers.forEach(Analyzer::end);
    return LineageResult.estimate(census, analyzers.stream().map(Analyzer::result).toList());
  }
}
