package dev.forerun.studies.internal.infer.neural;

import dev.forerun.actors.internal.Engine;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.neural.NeuralWorkload;
import dev.forerun.core.internal.neural.RepeatedSimulations;
import dev.forerun.core.internal.neural.Simulation;
import dev.forerun.core.internal.neural.likelihood.LearnedLikelihood;
import dev.forerun.core.internal.neural.outputs.OutputEncoding;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.method.CalibrationRun;
import dev.forerun.studies.internal.infer.method.InferenceMethod;
import dev.forerun.studies.internal.kind.ModelTrial;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** {@code method: neural}. */
public final class NeuralMethod implements InferenceMethod {

  private final InferDefinition definition;
  private final StudyFile file;
  private final NeuralStudy study;

  public NeuralMethod(InferDefinition definition, StudyFile file) {
    this.definition = definition;
    this.file = file;
    study = file.top().check(() -> NeuralStudy.of(definition.request()));
    if (definition.calibrationRuns() > 0 && file.top().has(Reuse.KEY)) {
      throw new InputException(
          "a calibration's fits must not share simulations; add --set reuse= to leave that key out");
    }
  }

  @Override
  public void check(Terminal terminal) {
    Problem problem = study.problem();
    int reused = new Reuse(file, problem).read().size();
    double seconds;
    terminal.progress(() -> "running the model");
    try (Engine engine = Engine.local(1);
        var pool = engine.open(new NeuralWorkload(problem))) {
      seconds = tryModel(pool, terminal);
    } finally {
      terminal.endProgress();
    }
    int outputs = problem.comparison().size();
    boolean compressed =
        OutputEncoding.compresses(
            outputs, problem.space(0).size(), LearnedLikelihood.groupsOf(problem.comparison()));
    terminal
        .out()
        .printf(
            "A run would fit %s to %s observed values%s, by a likelihood learned in %s rounds.%n",
            String.join(", ", problem.parameterNames()),
            outputs,
            compressed ? ", compressed into learned summaries" : "",
            study.rounds());
    terminal
        .out()
        .printf(
            "It would make %s simulations (about %s on one worker), and keep %s of them to check the answer.%s%n",
            Numbers.count(study.budget()),
            Numbers.duration(seconds * study.budget()),
            Numbers.count(study.checks()),
            reused == 0
                ? ""
                : " It would also learn from " + Numbers.count(reused) + " earlier ones.");
  }

  /** Repeats a simulation only for as long as the model has shown no randomness. */
  private double tryModel(
      TaskPool<NeuralWorkload.Tickets, NeuralWorkload.Results> pool, Terminal terminal) {
    Problem problem = study.problem();
    List<Simulation> pairs = new ArrayList<>();
    String firstFailure = null;
    int failures = 0;
    while (pairs.size() < RepeatedSimulations.TICKETS && failures < ModelTrial.TRIES) {
      int ticket = pairs.size() + 2 * failures;
      double[] values = problem.space(0).sample(RandomStream.of(problem.seed(), 0, ticket));
      NeuralWorkload.Results results =
          Tasks.await(
              pool.submit(
                  new NeuralWorkload.Tickets(
                      problem.seed(), ticket, new double[][] {values, values})));
      if (results.firstFailure() != null) {
        firstFailure = firstFailure == null ? results.firstFailure() : firstFailure;
        failures++;
        continue;
      }
      List<Simulation> pair = results.simulations();
      pairs.addAll(pair);
      if (problem.comparison().noise() != null
          || !Arrays.equals(pair.get(0).outputs(), pair.get(1).outputs())) {
        break;
      }
      RepeatedSimulations.requireNoise(problem, pairs);
    }
    if (pairs.isEmpty()) {
      throw ModelTrial.neverWorked(firstFailure);
    }
    if (firstFailure != null) {
      terminal.warn("some simulations failed, the first with: " + firstFailure);
    }
    // The first may include the model's start.
    Simulation second = pairs.get(1);
    terminal
        .out()
        .printf(
            "The model ran in %s at %s.%n",
            Numbers.duration(second.seconds()), problem.space(0).named(second.values()));
    return second.seconds();
  }

  @Override
  public void fit(RunContext context) {
    NeuralRun.carryOn(study, context);
  }

  @Override
  public void calibrate(RunContext context) {
    try (var pool = context.engine().open(new NeuralWorkload(study.problem()))) {
      new CalibrationRun(definition, context, new NeuralCalibration(study, pool, context)).run();
    }
  }

  @Override
  public Predicate<RunContext> replayOf(StoredRun original) {
    return NeuralRun.replayOf(study, original);
  }

  @Override
  public Workload<?, ?> workload() {
    return new NeuralWorkload(study.problem());
  }
}
