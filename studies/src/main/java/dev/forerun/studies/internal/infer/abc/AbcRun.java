package dev.forerun.studies.internal.infer.abc;

import dev.forerun.adapters.internal.store.RunStore;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.result.AbcEnding;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.abc.internal.schedule.Status;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.Release;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.method.InferenceStore;
import dev.forerun.studies.internal.infer.report.InferOutput;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.List;
import java.util.Map;

/** One start of an inference in a run directory: stores it, shows it, and writes its results. */
final class AbcRun extends AwaitedRun {

  private final InferOutput output;
  private final AbcStudy abc;
  private final RunStore store;
  private AbcHistory committed = AbcHistory.NONE;
  private int writtenGeneration;

  private AbcRun(AbcStudy abc, RunContext context, RunStore store) {
    super(context);
    this.output = new InferOutput(context);
    this.abc = abc;
    this.store = store;
  }

  static void carryOn(InferDefinition definition, RunContext context) {
    try (RunStore store = open(definition.abc(), context)) {
      AbcHistory history = store.contents().history(definition.abc());
      if (history.last() == null && store.contents().journal().isEmpty()) {
        store.beginWith(KernelScale.SCORES);
      }
      AbcStudy abc = definition.abc().with(store.contents().kernelScale());
      new AbcRun(abc, context, store).run(Start.resuming(abc, history, store.contents().journal()));
    }
  }

  static AbcHistory replay(AbcStudy abc, RunContext context, Map<Integer, Start.Script> script) {
    try (RunStore store = open(abc, context)) {
      store.beginWith(abc.settings().kernelScale());
      return new AbcRun(abc, context, store).run(Start.replaying(abc, script));
    }
  }

  private static RunStore open(AbcStudy abc, RunContext context) {
    return InferenceStore.open(
        context, abc.problem(), Release.version() + " " + abc.targetSettings());
  }

  private AbcHistory run(Start start) {
    committed = start.history();
    Ending ending;
    try {
      ending = await(start);
    } catch (RuntimeException failure) {
      throw InferenceStore.keepOrDiscard(context, store, failure, this::saveWhatClosed);
    }
    context.progress("");
    Snapshot last = ending.snapshot();
    AbcHistory history = last.history();
    StopReason reason = ending.reason();
    output.finish(
        AbcFit.of(abc, history, reason), new AbcAccount(abc, history, null, last.timeline()));

    if (reason == StopReason.CANCELLED) {
      context.note("Stopped; carry on with: " + context.resumeCommand());
    } else if (history.closed().size() == start.history().closed().size()) {
      context.note(
          "No further generation closed. To extend the run, change a limit, as in: "
              + new AbcEnding(abc, history, reason)
                  .further()
                  .replace("forerun resume {run}", context.resumeCommand()));
    }
    return last.history();
  }

  private boolean saveWhatClosed() {
    if (committed.hasPosterior()) {
      saveCommitted();
    }
    return committed.last() != null || store.contents().hasAccepted();
  }

  @Override
  public void closed(AbcHistory history) {
    store.commit(history);
    committed = history;
    if (history.hasPosterior()) {
      Generation generation = history.lastGeneration();
      GenerationFigures figures = generation.figures();
      context.note(
          "generation %s closed: %s, %s accepted of %s simulations (%s), ESS %s"
              .formatted(
                  figures.number(),
                  generation.target().describe(),
                  figures.population(),
                  figures.simulations(),
                  Numbers.percent(figures.acceptanceRate()),
                  Math.round(figures.ess())));
    }
  }

  @Override
  public void journal(List<JournalEntry> entries, Totals totals) {
    store.journal(entries, totals);
  }

  @Override
  public void progress(Snapshot snapshot) {
    Status status = snapshot.status();
    if (status != null) {
      context.progress(status::describe);
    }
    output.publish(
        () -> AbcFit.of(abc, snapshot.history(), null),
        new AbcAccount(abc, snapshot.history(), status, snapshot.timeline()));
    boolean stale =
        committed.hasPosterior() && committed.lastGeneration().number() > writtenGeneration;
    if (stale && output.isSaveDue()) {
      saveCommitted();
    }
  }

  private void saveCommitted() {
    output.save(AbcFit.of(abc, committed, null), new AbcAccount(abc, committed, null, List.of()));
    writtenGeneration = committed.lastGeneration().number();
  }
}
