package dev.forerun.studies.internal.infer.neural;

import dev.forerun.actors.internal.infer.TrainingThreads;
import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.store.Population;
import dev.forerun.adapters.internal.store.RunStore;
import dev.forerun.adapters.internal.store.SimulationTable;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.neural.FitPlan;
import dev.forerun.core.internal.neural.NeuralDriver;
import dev.forerun.core.internal.neural.NeuralListener;
import dev.forerun.core.internal.neural.NeuralProgress;
import dev.forerun.core.internal.neural.NeuralResult;
import dev.forerun.core.internal.neural.NeuralStart;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.neural.NeuralWorkload;
import dev.forerun.core.internal.neural.RepeatedSimulations;
import dev.forerun.core.internal.neural.Round;
import dev.forerun.core.internal.neural.Simulation;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.infer.method.InferenceStore;
import dev.forerun.studies.internal.infer.report.InferOutput;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** One start of a neural run in a run directory: stores it, shows it, and writes its results. */
final class NeuralRun implements NeuralListener {
  private final NeuralStudy study;
  private final RunContext context;
  private final RunStore store;
  private final InferOutput output;
  private int reused;

  private NeuralRun(NeuralStudy study, RunContext context, RunStore store) {
    this.study = study;
    this.context = context;
    this.store = store;
    output = new InferOutput(context);
  }

  /** Goes on from whatever the directory already holds. */
  static void carryOn(NeuralStudy study, RunContext context) {
    run(study, context, new Reuse(context.study().file(), study.problem())::read, List.of());
  }

  static Predicate<RunContext> replayOf(NeuralStudy study, StoredRun stored) {
    List<Round> rounds = roundsIn(stored, study.problem());
    if (rounds.isEmpty() || !rounds.get(rounds.size() - 1).plan().last()) {
      throw new InputException(
          FileProblem.shown(stored.directory())
              + " has not finished; resume the run, and then replay it");
    }
    List<Simulation> reused = stored.simulations().reused();
    List<FitPlan> script = rounds.stream().map(Round::plan).toList();
    double[][] expected = rounds.get(rounds.size() - 1).draws().values();
    return context ->
        Arrays.deepEquals(expected, run(study, context, () -> reused, script).draws().values());
  }

  private static Fit run(
      NeuralStudy study,
      RunContext context,
      Supplier<List<Simulation>> toReuse,
      List<FitPlan> script) {
    StudyFile file = context.study().file();
    try (RunStore store = InferenceStore.open(context, study.problem())) {
      NeuralRun run = new NeuralRun(study, context, store);
      try {
        SimulationTable table = store.contents().simulations();
        if (table.simulator().isEmpty()) {
          table.begin(new Reuse(file, study.problem()).simulator(), toReuse.get());
        }
        return run.run(
            new NeuralStart(
                table.own(),
                roundsIn(store.contents(), study.problem()),
                store.contents().spent(),
                table.reused(),
                script));
      } catch (RuntimeException failure) {
        throw InferenceStore.keepOrDiscard(context, store, failure, () -> run.couldWork(failure));
      }
    }
  }

  private static List<Round> roundsIn(StoredRun stored, Problem problem) {
    return stored.generations(problem).stream()
        .map(
            figures ->
                new Round(
                    FitPlan.of(stored.state(figures.number())),
                    figures,
                    stored.population(figures.number()).draws(problem)))
        .toList();
  }

  private Fit run(NeuralStart start) {
    reused = start.reused().size();
    context.onStop(() -> {});
    NeuralResult result;
    try (var pool = context.engine().open(new NeuralWorkload(study.problem()));
        TrainingThreads threads = new TrainingThreads()) {
      result = new NeuralDriver(study, start, pool, this).run(threads);
    }
    context.progress("");
    output.finish(result.fit(), new NeuralAccount(study, result, reused));
    if (result.fit().stoppedBy() == StopReason.CANCELLED) {
      context.note(
          "Stopped, with %s simulations stored; carry on with: %s"
              .formatted(
                  Numbers.count(result.fit().totals().simulations()), context.resumeCommand()));
    }
    return result.fit();
  }

  private boolean couldWork(RuntimeException failure) {
    Totals spent = store.contents().spent();
    return !store.contents().generations().isEmpty()
        || (!(failure instanceof RepeatedSimulations.NoNoise)
            && spent.simulations() != spent.failures());
  }

  @Override
  public void simulated(List<Simulation> simulations, Totals totals) {
    store.add(simulations, totals);
  }

  @Override
  public void closed(Round round, Fit soFar) {
    GenerationFigures figures = round.figures();
    store.commit(
        figures,
        Population.of(study.problem(), round.draws()),
        round.plan().bytes(),
        soFar.totals());
    context.note(
        "round %s closed: %s trained on %s simulations"
            .formatted(
                figures.number(),
                round.plan().last() ? "the final networks" : "networks",
                Numbers.count(
                    (long) reused + round.plan().upTo() - round.plan().unfinished().length)));
    NeuralAccount account = new NeuralAccount(study, new NeuralResult(soFar, null), reused);
    output.publish(() -> soFar, account);
    if (!round.plan().last()) {
      output.save(soFar, account);
    }
  }

  @Override
  public void progress(NeuralProgress progress) {
    context.progress(progress::toString);
  }

  @Override
  public boolean isStopRequested() {
    return context.isStopRequested();
  }
}
